// A table as series: its times are the axis, its words are labels, and each column of numbers is a figure.
import type { Unit } from '@mullion/widgets';
import type { Dataset, NumberColumn } from '../dataset/dataset.ts';
import type { Reading } from './arrival.ts';
import { cellReader } from './cells.ts';
import { holdsIdentifiers } from './identifiers.ts';
import type { Unread } from './number.ts';
import { quote } from './quote.ts';
import type { Layout, Selection } from './selection.ts';
import { type Sheet, type Strip, stripNamed } from './sheet.ts';
import { isMeasure } from './suffixes.ts';
import { holdsForMost, SAMPLE_ROWS } from './tables/grid.ts';
import { isFigure, isPlaceholder } from './tables/header.ts';
import { isClock, isDate, isEpoch, readTimes } from './times.ts';

const TIME_TITLE =
  /^(?:@?time(?:[ _]?stamp)?|ts|t|date(?:[ _]?time)?|day|epoch|unix|when|datum|zeit)(?:[ _(].*)?$|_at$/i;
/** Numbers under these name a thing, and measure nothing. */
const NAME_TITLE =
  /^(?:[pug]?id|ppid|port|year|month|week|code|status|le|bucket|quantile|version|index)$|[ _](?:id|code)$/i;
/** After other figures, as `vmstat` has it, this is no name. */
const IDLE = 'id';
const REMARK_TITLE = /^(?:note|comment|remark|message|msg|description)s?$/i;
const TOTAL = /^(?:grand |sub)?(?:total|sum|average|mean)s?:?$/i;

interface Figures {
  readonly name: string;
  readonly values: readonly (number | null)[];
  /** The first cell that is no number. */
  readonly unread: Unread | undefined;
}

/** It is `undefined` if the table has nothing like a number. */
export function seriesOfSheet(
  sheet: Sheet,
  selection: Selection & Layout,
  unit: Unit | undefined,
): Reading | undefined {
  const picked = selection.field == null ? undefined : stripNamed(sheet, 'field', selection.field);
  const axis = axisOf(
    sheet.filter((strip) => strip !== picked),
    selection,
  );
  const rest = sheet.filter((strip) => !axis?.strips.includes(strip));
  if (!sheet[0]?.cells.length) return { datasets: [] };

  const numeric = rest.filter((strip) => !strip.isName && holdsForMost(sampleOf(strip), isAmount));
  const measures = numeric.filter(
    ({ name, cells }, index) =>
      (!NAME_TITLE.test(name) || (name === IDLE && index > 0)) && !holdsIdentifiers(name, cells),
  );
  const candidates = picked ? [picked] : measures.length > 0 ? measures : numeric.slice(-1);
  const labels = rest.filter(
    (strip) => !candidates.includes(strip) && isLabel(strip, measures, rest[0]!),
  );
  if (candidates.length === 0) return undefined;

  const read = candidates.map((strip) => figuresOf(strip, selection.multiply ?? 1, unit));
  const figures = read.filter(({ values, unread }) => !unread || isMostlyRead(values));
  if (figures.length === 0) throw new Error(read[0]!.unread!.reason());

  const flawed = read.find(({ unread }) => unread);
  const rows = sheet[0].cells.map((_, row) => row).filter((row) => axis?.times[row] !== null);
  const lost = sheet[0].cells.find((cell, row) => axis?.times[row] === null && !TOTAL.test(cell));
  const notes = [
    flawed && `In ${quote(flawed.name)}, ${flawed.unread!.reason()}`,
    lost !== undefined &&
      `${sheet[0].cells.length - rows.length} of ${sheet[0].cells.length} rows have no time`,
    !axis && labels.length === 0 && rows.length > 1 && `the last of ${rows.length} rows`,
  ];

  const isLone =
    figures.length === 1 &&
    (picked !== undefined || labels.length > 0 || !candidates[0]!.isTitled || !axis);
  const groups = axis
    ? grouped(rows, labels)
    : (labels.length > 0 ? rows : rows.slice(-1)).map((row) => [row]);
  const datasets = groups.map((group) => datasetOf(group, axis?.times, labels, figures, isLone));
  return { datasets, note: notes.filter(Boolean).join('; ') || undefined };
}

/** Some cells that say something, from both ends. */
function sampleOf({ cells }: Strip): string[] {
  const filled = cells.filter((cell) => !isPlaceholder(cell));
  return filled.length > SAMPLE_ROWS
    ? [...filled.slice(0, SAMPLE_ROWS / 2), ...filled.slice(-SAMPLE_ROWS / 2)]
    : filled;
}

const readLoosely = cellReader('either', 'seconds');

function isAmount(cell: string): boolean {
  if (typeof readLoosely(cell) === 'number') return true;
  return isFigure(cell) && !/\d[-/:]\d|\d\.\d+\.\d+\.|^\D{3}/.test(cell) && !isDate(cell);
}

function isLabel(strip: Strip, measures: Sheet, first: Strip): boolean {
  if (strip.isName) return true;

  const isFilled = holdsForMost(strip.cells, (cell) => cell !== '');
  // Such as `2 hours ago` would make a new series of each sample.
  const isChanging =
    strip !== first && holdsForMost(sampleOf(strip), (cell) => /^\d\S* /.test(cell));
  return isFilled && !isChanging && !measures.includes(strip) && !REMARK_TITLE.test(strip.name);
}

function isMostlyRead(values: Figures['values']): boolean {
  return 2 * values.filter((value) => value !== null).length >= values.length;
}

function axisOf(
  sheet: Sheet,
  { time, dateOrder }: Layout,
): { strips: Sheet; times: (number | null)[] } | undefined {
  if (time === false) return undefined;

  const strip = time == null ? sheet.find(holdsTimes) : stripNamed(sheet, 'time', time);
  if (!strip) return undefined;

  // A spreadsheet often has the day in one column and the hour in the next.
  const next = sheet[sheet.indexOf(strip) + 1];
  const isSplit =
    next &&
    holdsForMost(sampleOf(next), isClock) &&
    !sampleOf(strip).some((cell) => cell.includes(':'));
  const cells = isSplit
    ? strip.cells.map((cell, row) => `${cell} ${next.cells[row]}`)
    : strip.cells;
  const times = readTimes(cells, dateOrder);
  if (cells.length > 0 && times.every((each) => each === null)) {
    throw new Error(
      `${quote(cells[0]!)} in ${quote(strip.name)} is not a date or a time since 1970.`,
    );
  }
  return { strips: isSplit ? [strip, next] : [strip], times };
}

function holdsTimes(strip: Strip, index: number): boolean {
  const sample = sampleOf(strip).filter((cell) => !TOTAL.test(cell));
  const isNamed = TIME_TITLE.test(strip.name);
  if (!isNamed && !strip.isTitled && index > 0) return false;

  // A bare `time` may be a duration, but none has as many decimals as an hour's share of a day.
  const isDated =
    isNamed &&
    (/date|day|datum|stamp/i.test(strip.name) || sample.some((cell) => /[.,]\d{5}/.test(cell)));
  const isSerial = (cell: string): boolean => /^(?:[34]\d{4}(?:[.,]\d+)?|20\d{6})$/.test(cell);
  const isCount = (cell: string): boolean => isEpoch(cell) || /^1\.\d{6,}e/i.test(cell);
  return holdsForMost(sample, (cell) => {
    if (isDate(cell)) return isNamed || !/^\d\d?\.\d\d?\.\d\d$/.test(cell);
    // The TIME of `ps` is a duration.
    if (isClock(cell)) return index === 0 && isNamed && strip.name !== 'TIME';
    if (isCount(cell)) return isNamed || (index === 0 && !strip.isTitled);
    return isDated && isSerial(cell);
  });
}

function figuresOf(
  { name, cells, decimal }: Strip,
  factor: number,
  unit: Unit | undefined,
): Figures {
  const read = cellReader(decimal, unit);
  const takesShares = !isMeasure(unit);
  let unread: Unread | undefined;

  const values = cells.map((cell) => {
    const isShare = !takesShares && cell.endsWith('%');
    const value = isShare
      ? { reason: () => `${quote(cell)} is not in the panel's unit.` }
      : read(cell);
    if (typeof value === 'number') return value * factor;
    if (value?.isAmbiguous) throw new Error(value.reason());

    unread ??= value ?? undefined;
    return null;
  });
  return { name, values, unread };
}

function grouped(rows: readonly number[], labels: Sheet): number[][] {
  const groups = new Map<string, number[]>();
  for (const row of rows) {
    const key = labels
      .map(({ cells }) => cells[row])
      .join('\0')
      .replaceAll('\u00a0', ' ');
    groups.get(key)?.push(row) ?? groups.set(key, [row]);
  }
  return [...groups.values()];
}

function datasetOf(
  rows: number[],
  times: readonly (number | null)[] | undefined,
  strips: Sheet,
  figures: readonly Figures[],
  isLone: boolean,
): Dataset {
  if (times) rows.sort((a, b) => times[a]! - times[b]!);
  const labels = Object.fromEntries(strips.map(({ name, cells }) => [name, cells[rows[0]!]!]));
  const words = strips.map(({ name }) => labels[name]!.replace(/:$/, ''));
  const pick = (values: readonly (number | null)[]) => rows.map((row) => values[row]!);

  const columns = figures.map(({ name, values }): NumberColumn => {
    const title = [...words, isLone ? '' : name].filter(Boolean).join(' ');
    return { type: 'number', name: isLone ? '' : name, labels, title, values: pick(values) };
  });
  if (times) columns.unshift({ type: 'time', name: 'time', labels: {}, values: pick(times) });
  return { query: '', columns };
}
