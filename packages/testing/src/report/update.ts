import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { inspect, stripVTControlCharacters } from 'node:util';
import type { Driver } from '../driver.ts';
import { withoutExplanation } from '../explain.ts';
import { describeApp } from '../find.ts';
import { escapeHtml } from './html.ts';
import type { Section } from './page.ts';
import { Redactor } from './redactor.ts';
import { setSection } from './report-file.ts';
import { type Evidence, TerminalSection } from './terminal-section.ts';
import { timelineOf } from './timeline.ts';

/** How a test ended, in any runner. */
export interface TestOutcome {
  /** The same at each retry, and different for each test of a file. */
  readonly id: string;
  readonly file: string;
  readonly name: string;
  /** What it threw, if it failed. */
  readonly error: unknown;
}

/** Taken at the start, since a test may change the working folder. */
export const REPORT_PATH: string = resolve('test-results/mullion/index.html');

/** An app that is stuck must not hold up the tests that follow. */
const DESCRIBE_MS = 2000;

/** Adds a test that has failed to the report, and takes out one that has passed. */
export async function updateReport(
  outcome: TestOutcome,
  drivers: readonly Driver[],
): Promise<void> {
  const id = `t${Buffer.from(`${relative('', outcome.file)} ${outcome.id}`).toString('hex')}`;

  if (outcome.error != null) {
    const evidence = await Promise.all(drivers.map(evidenceOf));
    await setSection(REPORT_PATH, id, sectionOf(id, outcome, evidence));
  } else if (existsSync(REPORT_PATH)) {
    await setSection(REPORT_PATH, id);
  }
}

async function evidenceOf(driver: Driver): Promise<Evidence> {
  const widgets = await describeApp(driver, DESCRIBE_MS).catch(() => undefined);
  return { driver, timeline: timelineOf(driver), widgets: widgets ?? driver.link.lastDescription };
}

function sectionOf(id: string, outcome: TestOutcome, evidence: readonly Evidence[]): Section {
  const redactor = new Redactor(evidence.map(({ driver }) => driver));
  for (const line of evidence.flatMap(({ timeline }) => timeline.unseen)) redactor.add(line);

  const error = outcome.error as Partial<Error>;
  const thrown = typeof error.message === 'string' ? error.message : inspect(error);
  const message = withoutExplanation(stripVTControlCharacters(thrown));
  const name = redactor.text(outcome.name);
  const file = relative('', outcome.file);
  const terminals = evidence.map((each, index) =>
    new TerminalSection(each, redactor).toHtml(`${id}-${index}`, message),
  );

  const html = `<article id="${id}">
<h2>${escapeHtml(name)}</h2>
<p class="muted">${escapeHtml(file)}</p>
<pre class="text error">${escapeHtml(redactor.text(message))}</pre>
${terminals.join('\n')}
</article>`;
  return { id, file, name, html };
}
