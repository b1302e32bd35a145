import { Text, themes, type Widget } from 'mullion';
import { Code, Diff, Grid, Help, Markdown, ScrollView } from 'mullion/widgets';
import { panel } from '../panel.ts';

const RUNBOOK = `# When checkout is slow

Look at **p99** first. If only one region is slow, the fault is rarely in \`checkout\` itself.

1. Compare the regions on the *Charts* page.
2. Find the busiest pod on the *Data* page.
3. Drain it:

\`\`\`sh
deploy drain api-3 --wait 30s
\`\`\`

| region | 名前 | p99 |
|---|---|--:|
| eu-west | 欧州 | 212 ms |
| ap-east | 東京 | 1,480 ms |

> Tell support before you roll back. 🚀
`;

const SOURCE = `/** Waits longer after each failure. */
export async function retry(task: Task) {
  for (let attempt = 1; ; attempt++) {
    if (await task()) return 'done';
    await sleep(100 * 2 ** attempt);
  }
}
`;

const PATCH = `--- a/checkout.yaml
+++ b/checkout.yaml
@@ -3,3 +3,4 @@ service:
   name: checkout
-  replicas: 4 # for each region
+  replicas: 12 # for each region
+  drain: 30s
   public: true
`;

export function textPage(): Widget {
  const roles = Object.keys(themes.dark) as (keyof typeof themes.dark)[];
  const swatches = roles.map((role) => new Text({ content: [{ text: '███ ', fg: role }, role] }));

  return new Grid({
    columns: ['3fr', '3fr', '2fr'],
    areas: ['runbook code colours', 'runbook diff keys'],
    shareBorders: true,
    children: [
      new Markdown({ ...panel('Markdown'), id: 'runbook', content: RUNBOOK }),
      new Code({ ...panel('Code'), id: 'code', content: SOURCE, language: 'ts' }),
      new Diff({ ...panel('Diff'), id: 'diff', patch: PATCH }),
      new ScrollView({ ...panel('ScrollView'), id: 'colours', children: swatches }),
      new Help({ ...panel('Help'), id: 'keys' }),
    ],
  });
}
