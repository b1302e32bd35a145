import type { Description } from '@mullion/core';
import type { ScreenGrid } from '../cell-grid.ts';
import { plainLines } from '../crash.ts';
import type { Driver } from '../driver.ts';
import { crashIn, endingOf } from '../explain.ts';
import { markFor, noteDifferences } from '../snapshot/difference.ts';
import type { Snapshot } from '../snapshot/format.ts';
import { cellFrom } from '../snapshot/take.ts';
import { escapeHtml, screenHtml } from './html.ts';
import type { Redactor } from './redactor.ts';
import type { Moment, Timeline } from './timeline.ts';

/** What is known of one terminal when its test has failed. */
export interface Evidence {
  readonly driver: Driver;
  readonly timeline: Timeline;
  readonly widgets: Description | undefined;
}

const SCROLLBACK_SHOWN = 1000;
const LONGEST_VALUE = 300;
const STATES = ['focused', 'disabled', 'selected', 'expanded', 'required', 'busy'] as const;

/** One terminal's part of a failed test. All text goes through the redactor on its way in. */
export class TerminalSection {
  readonly #evidence: Evidence;
  readonly #redactor: Redactor;

  constructor(evidence: Evidence, redactor: Redactor) {
    this.#evidence = evidence;
    this.#redactor = redactor;
  }

  /** `id` is unique in the page, and `message` is that of the test's error. */
  toHtml(id: string, message: string): string {
    const { driver, timeline, widgets } = this.#evidence;
    const { mismatch, status, wasStopped } = driver;
    const state = status && !wasStopped ? endingOf(status) : 'was still running';
    const areas = [...driver.secrets.areas.values()];

    const parts = {
      'The program ended with': this.#block(crashIn(driver)),
      Snapshot: mismatch && message.includes(mismatch.title) && this.#comparison(mismatch),
      'Last screen': `${this.#screen(timeline.moments.at(-1)!)}<p class="muted">The program ${state}.</p>`,
      Timeline: `<input type="checkbox" id="${id}"> <label for="${id}">Full size</label>
<ol class="screens timeline">${timeline.moments.map((moment) => this.#moment(moment)).join('\n')}</ol>`,
      Widgets:
        widgets && `<ul class="tree">${this.#tree(this.#redactor.widget(widgets, areas))}</ul>`,
      Stderr: this.#stderr(),
      'Main screen, with its scrollback': this.#block(
        timeline.scrollback.slice(-SCROLLBACK_SHOWN).join('\n').trimEnd(),
      ),
    };
    const shown = Object.entries(parts).filter(([, html]) => html);
    return `<section>${shown.map(([title, html]) => `<h3>${title}</h3>\n${html}`).join('\n')}</section>`;
  }

  #text(text: string): string {
    return escapeHtml(this.#redactor.text(text));
  }

  #block(text: string): string {
    return text && `<pre class="text">${this.#text(text)}</pre>`;
  }

  #screen({ screen }: Moment): string {
    if (!screen) return '<p class="muted">This screen was not kept.</p>';

    const areas = [...this.#evidence.driver.secrets.areas.values()];
    return screenHtml(this.#redactor.screen(screen, areas));
  }

  #moment(moment: Moment): string {
    const time = `<time>${(moment.ms / 1000).toFixed(2)} s</time>`;
    const name = moment.isAction ? `<b>${this.#text(moment.name)}</b>` : this.#text(moment.name);
    return `<li><div class="caption">${time} ${name}</div>${this.#screen(moment)}</li>`;
  }

  #comparison({ expected, actual }: { expected: Snapshot; actual: Snapshot }): string {
    // The stored snapshot may be from before a mask was added.
    const masked = actual.rows.flatMap((row, y) =>
      row.flatMap(({ isMasked }, x) => (isMasked ? { x, y, width: 1, height: 1 } : [])),
    );
    const figure = (title: string, own: Snapshot, other: Snapshot): string => {
      const differs = (x: number, y: number): boolean =>
        markFor(other.rows[y]?.[x], own.rows[y]![x]!) !== ' ';
      const screen = screenHtml(this.#redactor.screen(gridOf(own), masked), differs);
      return `<figure><figcaption class="caption"><b>${title}</b></figcaption>${screen}</figure>`;
    };

    const notes = ['The cells that differ are outlined.', ...noteDifferences(expected, actual)];
    return `<div class="screens">${figure('Expected', expected, actual)}${figure('Actual', actual, expected)}</div>
${notes.map((note) => `<p class="muted">${this.#text(note)}</p>`).join('')}`;
  }

  #tree(widget: Description): string {
    const { role, label, id, bounds, error, children } = widget;
    const value = widget.valueText ?? (widget.value as string | undefined);
    const short =
      value && value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value;
    const details = [
      id && `#${id}`,
      ...STATES.filter((state) => widget[state]),
      error && `error: ${error}`,
      bounds && `${bounds.width}x${bounds.height} at ${bounds.x}, ${bounds.y}`,
    ];

    return [
      `<li><b>${this.#text(role)}</b>`,
      label === undefined ? '' : ` "${escapeHtml(label)}"`,
      short ? ` = ${escapeHtml(short)}` : '',
      ` <span class="muted">${this.#text(details.filter(Boolean).join(' · '))}</span>`,
      children.length > 0 ? `<ul>${children.map((child) => this.#tree(child)).join('')}</ul>` : '',
      '</li>',
    ].join('');
  }

  #stderr(): string {
    const { program } = this.#evidence.driver;
    if (program.pid === undefined) return '';

    const written = (program.stderr?.read() ?? []).map((entry) => entry.text).join('');
    const none = program.stderr
      ? 'No Node process wrote to stderr. What other programs write there is on the screen.'
      : 'With the handshake off, stderr is only on the screen.';
    return this.#block(plainLines(written).join('\n')) || `<p class="muted">${none}</p>`;
  }
}

function gridOf({ width, rows }: Snapshot): ScreenGrid {
  const cell = (x: number, y: number) => cellFrom(rows[y]![x] ?? { text: ' ', style: '' });
  return { width, height: rows.length, cell };
}
