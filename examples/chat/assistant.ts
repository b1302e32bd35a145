// Stands in for a language model: made-up answers, a few characters at a time.
import type { App } from 'mullion';

const ANSWERS = [
  `## Finding a slow endpoint

Start from the **99th percentile**, since a mean hides the requests that hurt.

1. Group the latency by route.
2. Compare the worst route with the same hour of last week.
3. Read the traces of its ten slowest requests.

\`\`\`sql
select route, percentile_cont(0.99) within group (order by ms) as p99
from requests group by route order by p99 desc;
\`\`\`

| route | p50 | p99 |
|---|--:|--:|
| \`/search\` | 41 ms | 2,300 ms |
| \`/cart\` | 12 ms | 95 ms |

> A wide gap between the two often means a lock, or a cold cache.`,
  `This one is *taller than most windows*. Scroll up afterwards: each line is there once.

${Array.from({ length: 60 }, (_, at) => `- [x] \`web-${at + 1}\` is healthy`).join('\n')}

That is all **60** hosts.`,
];

const PIECE = /.{1,5}/gsu;
const PAUSE_MS = 12;

/** The pieces of an answer, paced by the app's clock so that a test can move it. */
export async function* answer(turn: number, app: App): AsyncGenerator<string> {
  for (const [piece] of ANSWERS[turn % ANSWERS.length]!.matchAll(PIECE)) {
    await new Promise<void>((resolve) => app.after(PAUSE_MS, resolve));
    yield piece;
  }
}
