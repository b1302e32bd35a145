// A `/metrics` page, in the text formats of Prometheus and of OpenMetrics.
import type { Column, Dataset, Labels } from '../dataset/dataset.ts';
import type { Reading, Wish } from './arrival.ts';
import { nearest } from './nearest.ts';
import { withoutEscapes } from './plain-lines.ts';
import { quote } from './quote.ts';
import { Absent, type Selection } from './selection.ts';
import { keysOf } from './sheet.ts';
import { checkSize, holdsForMost, MAX_ROWS, SAMPLE_ROWS } from './tables/grid.ts';

const STRING = String.raw`"([^"\\]*(?:\\.[^"\\]*)*)"`;
const NAME = /[a-zA-Z_:][\w:]*[ \t]*(?=\{)|[a-zA-Z_:][\w:]*|(?=\{)/y;
/** A name with other characters is in quotes. With no value after it, it is the metric's. */
const LABEL = new RegExp(
  String.raw`\s*(?:(\w+)|${STRING})\s*(?:=\s*${STRING}\s*)?(?:,|(?=\}))`,
  'y',
);
const CLOSE = /\s*\}/y;
/** A time and an exemplar may follow. */
const VALUE =
  /[ \t]+([-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan))(?:\s+-?[\d.e+]+)?(?:\s+#.*)?$/iy;
const DESCRIPTION =
  /^# (?:HELP \S+ |TYPE \S+ (?:counter|gauge|histogram|summary|untyped|unknown|info|stateset)|EOF$)/;

const HEAD_LENGTH = 20_000;

interface Metric {
  readonly name: string;
  readonly labels: Labels;
}

interface Sample extends Metric {
  readonly value: number;
}

/** Lines of a bare name and a number are left to be read as a table. */
export function isMetricsPage(text: string): boolean {
  const head = text.slice(0, HEAD_LENGTH);
  if (!head.includes('# ') && !head.includes('="')) return false;

  const lines = linesOf(head).slice(0, SAMPLE_ROWS);
  const others = lines.filter((line) => line[0] !== '#');
  const isMarked = lines.some((line) => DESCRIPTION.test(line) || /^[\w:]+\{/.test(line));
  return isMarked && (others.length === 0 || holdsForMost(others, parseSample));
}

/** `field` is a metric's name, and may have labels that its series must have: `up{job="api"}`. */
export function readMetricsPage(
  text: string,
  { field, multiply }: Selection,
  { shape }: Wish,
): Reading | Absent {
  const lines = linesOf(text).filter((line) => line[0] !== '#');
  checkSize(lines.length, 0);

  const parsed = lines.map(parseSample);
  const all = parsed.filter((sample) => sample !== undefined);
  const picked = field == null ? all : pick(all, field);
  if (picked instanceof Absent) return picked;

  const samples = picked.map((each) => ({ ...each, value: each.value * (multiply ?? 1) }));
  const datasets =
    shape === 'table' ? [createTable(samples)] : samples.map((each) => createSeries(each, !!field));

  const unread = lines.filter((_, index) => !parsed[index]);
  if (unread[0] && datasets[0]) {
    const notice = `${unread.length} of ${lines.length} lines could not be read, such as ${quote(unread[0])}.`;
    datasets[0] = { ...datasets[0], notices: [notice] };
  }
  return { datasets, value: samples.length === 1 ? samples[0]!.value : samples };
}

function linesOf(text: string): string[] {
  return text
    .split(/[\r\n]+/, 4 * MAX_ROWS)
    .map((line) => withoutEscapes(line).trim())
    .filter((line) => line !== '');
}

function matchAt(form: RegExp, text: string, index: number): RegExpExecArray | null {
  form.lastIndex = index;
  return form.exec(text);
}

function unescaped(text: string): string {
  return text.replace(/\\([\\"n])/g, (_, letter) => (letter === 'n' ? '\n' : letter));
}

/** `end` is where the name and the labels end. */
function parseMetric(text: string): (Metric & { end: number }) | undefined {
  const start = matchAt(NAME, text, 0)?.[0];
  if (start === undefined) return undefined;

  let name = start.trim();
  if (text[start.length] !== '{') return { name, labels: {}, end: start.length };

  const pairs: [string, string][] = [];
  let end = start.length + 1;
  for (let label = matchAt(LABEL, text, end); label; label = matchAt(LABEL, text, end)) {
    const [whole, bare, quoted, value] = label;
    if (value !== undefined) pairs.push([bare ?? unescaped(quoted!), unescaped(value)]);
    else if (quoted && !name) name = unescaped(quoted);
    else return undefined;
    end += whole.length;
  }

  const close = matchAt(CLOSE, text, end)?.[0];
  if (!close || !name) return undefined;
  return { name, labels: Object.fromEntries(pairs), end: end + close.length };
}

function parseSample(line: string): Sample | undefined {
  const metric = parseMetric(line);
  const value = metric && matchAt(VALUE, line, metric.end)?.[1];
  if (!value) return undefined;

  const { name, labels } = metric;
  return { name, labels, value: Number(value.replace(/inf(?:inity)?/i, 'Infinity')) };
}

function pick(samples: readonly Sample[], field: string): Sample[] | Absent {
  const parsed = parseMetric(field);
  const wanted = parsed?.end === field.length ? parsed : { name: field, labels: {} };
  const named = samples.filter(({ name }) => name === wanted.name);
  const picked = named.filter(({ labels }) =>
    Object.entries(wanted.labels).every(([key, value]) => (labels[key] ?? '') === value),
  );
  if (picked.length > 0) return picked;
  if (named.length > 0) return new Absent(`No series of ${quote(wanted.name)} has those labels.`);

  const likely = nearest(wanted.name, [...new Set(samples.map(({ name }) => name))].slice(0, 2000));
  const advice = likely ? ` Did you mean ${quote(likely)}?` : '';
  return new Absent(`There is no metric ${quote(field)}.${advice}`);
}

/** The series of one metric are told apart by the values of their labels alone. */
function createSeries({ name, labels, value }: Sample, isPicked: boolean): Dataset {
  const pairs = Object.entries(labels).map(([key, each]) => `${key}=${JSON.stringify(each)}`);
  const heading = isPicked
    ? { name: '', title: Object.values(labels).filter(Boolean).join(' ') }
    : { name, title: pairs.length > 0 ? `${name}{${pairs.join(',')}}` : name };
  return { query: '', columns: [{ type: 'number', ...heading, labels, values: [value] }] };
}

/** A label that is called as one of our columns is renamed as Prometheus would rename it. */
function createTable(samples: readonly Sample[]): Dataset {
  const keyOf = (label: string): string =>
    label === 'name' || label === 'value' ? `exported_${label}` : label;
  const records = samples.map(({ name, labels, value }) => ({
    name,
    value,
    ...Object.fromEntries(Object.entries(labels).map(([key, each]) => [keyOf(key), each])),
  }));

  const columns = keysOf(records).map((name): Column => {
    if (name === 'value') {
      return { type: 'number', name, labels: {}, values: samples.map(({ value }) => value) };
    }
    const values = records.map((record: Record<string, unknown>) =>
      Object.hasOwn(record, name) ? String(record[name]) : null,
    );
    return { type: 'text', name, labels: {}, values };
  });
  return { query: '', columns, records };
}
