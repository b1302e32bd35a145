import { lengthOf } from '@mullion/data/dataset/dataset.ts';
import { withoutEscapes } from '@mullion/data/read/plain-lines.ts';
import { quote } from '@mullion/data/read/quote.ts';
import { Log } from '@mullion/widgets';
import * as v from 'valibot';
import { format } from '../schema/format-schema.ts';
import {
  either,
  filledText,
  flag,
  integer,
  list,
  map,
  oneOf,
  optional,
  text,
} from '../schema/values.ts';
import { type BuiltInType, cells, textAlign, wrap } from './fields.ts';
import { colorByLevel, type LaidRow, layRows, styleRow } from './log-layout.ts';
import { columnNamed, rowsOf, screenEntries } from './log-rows.ts';
import type { PanelData, PanelRemarks, Presentation, TableColumn } from './panel-type.ts';

/** How many lines of a log are in its value. */
const REPORTED_LINES = 100;

const column = either<TableColumn>(
  (input) => typeof input === 'object',
  map<TableColumn>({
    key: filledText,
    width: cells,
    textAlign,
    unit: format.unit,
    decimals: format.decimals,
  } as never),
  v.pipe(
    filledText,
    v.transform((key) => ({ key })),
  ),
);

/** The rows that each log has, so that the same entry in the next answer is the same object to it. */
const shownRows = new WeakMap<Log, Map<string, LaidRow>>();

/** A log that needs no fields has only the lines in sight parsed, for their levels. */
export const log: BuiltInType<Log> = {
  widget: Log,
  create: (options) => new Log(options),
  fields: {
    maxLines: optional(integer({ min: 1, max: 1_000_000 })),
    ansi: optional(flag, 'Shows the colours in the lines.'),
    search: optional(text, 'Text to mark.'),
    filter: optional(text, 'Shows only the entries that have this text.'),
    wrap,
  },
  panelFields: {
    columns: optional(list(column), 'Fields to show side by side, in place of each line.'),
    newestFirst: optional(flag, 'Puts the newest entry at the top.'),
    showTime: optional(flag, "Writes each entry's time before it."),
    showLabels: optional(flag, "Writes each entry's labels, or else its fields, before it."),
    dedup: optional(
      oneOf(['none', 'exact', 'numbers', 'signature']),
      'Shows entries that follow each other as one, if they are alike in this way.',
    ),
  },
  translate: ({ columns, newestFirst, showTime, showLabels, dedup }: Presentation) => ({
    presentation: { columns, newestFirst, showTime, showLabels, dedup },
  }),
  release: (widget) => shownRows.delete(widget),

  needs(widget, { columns, newestFirst, showTime, showLabels, dedup }, hasTransforms) {
    const isArranged = columns?.length || newestFirst || showTime || showLabels;
    const isPlain = !hasTransforms && !isArranged && (dedup ?? 'none') === 'none';
    return { shape: 'lines', history: 'none', screenLines: isPlain ? widget.maxLines : undefined };
  },

  report(_widget, data) {
    const screen = screenEntries(data, REPORTED_LINES);
    const texts =
      screen?.entries.map(screen.textOf) ?? rowsOf(data, REPORTED_LINES).map((row) => row.text);
    const lines = texts.flatMap((each) => each.split('\n'));
    const newest = data.presentation.newestFirst
      ? lines.slice(0, REPORTED_LINES)
      : lines.slice(-REPORTED_LINES);
    return newest.map(withoutEscapes);
  },

  show(widget, data) {
    const screen = screenEntries(data, widget.maxLines);
    if (screen) {
      widget.setEntries(screen.entries, {
        text: screen.textOf,
        style: (entry, line) => colorByLevel(line, entry.readFields().get('level')),
      });
    } else {
      showRows(widget, data);
    }
    return remarksOn(widget, data);
  },
};

function showRows(widget: Log, data: PanelData): void {
  const known = shownRows.get(widget);
  const byKey = new Map<string, LaidRow>();
  const counts = new Map<string, number>();

  const laid = layRows(rowsOf(data, widget.maxLines), data).map((fresh) => {
    const content = `${fresh.row.time} ${fresh.row.text}`;
    const count = (counts.get(content) ?? 0) + 1;
    const key = `${count} ${content}`;
    const row = Object.assign(known?.get(key) ?? fresh, fresh);
    counts.set(content, count);
    byKey.set(key, row);
    return row;
  });

  const fits = widget.following && widget.lineCount <= widget.contentBounds.height;
  const isAtTop = widget.scrollY === 0 || fits;
  const shown = data.presentation.newestFirst ? withinLines(laid, widget.maxLines) : laid;
  shownRows.set(widget, byKey);
  widget.setEntries(shown, { text: (row) => row.text, style: styleRow });
  if (data.presentation.newestFirst && isAtTop) widget.scrollY = 0;
}

/** The widget would drop the first lines, which here are the newest. */
function withinLines(rows: readonly LaidRow[], maxLines: number): readonly LaidRow[] {
  let lines = 0;
  return rows.filter(({ text }, index) => {
    lines += text.split('\n').length;
    return index === 0 || lines <= maxLines;
  });
}

function remarksOn(widget: Log, { datasets, presentation, notices }: PanelData): PanelRemarks {
  if (widget.lineCount === 0) return notices.length > 0 ? { empty: notices.join(' ') } : {};

  const isKnown = (key: string): boolean =>
    datasets.some((each) => columnNamed(each, key) ?? columnNamed(each, 'line')?.labels[key]);
  const unknown = presentation.columns?.find(({ key }) => !isKnown(key));
  return unknown && datasets.some(lengthOf)
    ? { warning: `The log has no field ${quote(unknown.key)}.` }
    : {};
}
