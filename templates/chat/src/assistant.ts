import { setTimeout as sleep } from 'node:timers/promises';

/** Stands in for a language model. Put yours here, and yield its text as it comes. */
export async function* answer(question: string, signal: AbortSignal): AsyncGenerator<string> {
  const text = `## A made-up answer

Your question has **${question.split(/\s+/).length}** words. Here is where to begin:

1. Group the latency by route.
2. Read the traces of the ten slowest requests.

\`\`\`sql
select route, max(ms) from requests group by route;
\`\`\`

That is all.`;

  for (const [piece] of text.matchAll(/.{1,4}/gsu)) {
    await sleep(20);
    if (signal.aborted) return;
    yield piece;
  }
}
