// The lines in one of Loki's answers.
import type { Labels } from '@mullion/data/dataset/dataset.ts';
import { selectorOf } from '@mullion/data/dataset/legend.ts';
import { type FieldPattern, LogEntry } from '@mullion/data/logs/entry.ts';
import type { Fields } from '@mullion/data/logs/fields.ts';
import { levelNamed, normalizeLevel } from '@mullion/data/logs/levels.ts';
import { isRecord } from '@mullion/data/read/selection.ts';
import { SourceError } from '../source/failure.ts';

export type Direction = 'backward' | 'forward';

/** Where the fields of a line come from, beside its labels. */
interface LineReading {
  /** None are read from its text. */
  readonly hasLabelsOnly: boolean;
  readonly fields: FieldPattern | undefined;
}

const LEVEL_WORD =
  /\b(?:emerg|fatal|alert|crit(?:ical)?|err|err?or|warn(?:ing)?|info|notice|de?bug|trace)\b/i;

/** A line from Loki. Its fields are its labels, and then those that can be read from its text. */
export class Line extends LogEntry {
  /** In nanoseconds, which a number is too small for. */
  readonly timestamp: bigint;

  readonly #labels: Labels;
  readonly #hasLabelsOnly: boolean;
  #fields: Fields | undefined;

  constructor(
    timestamp: bigint,
    text: string,
    labels: Labels,
    { hasLabelsOnly, fields }: LineReading,
  ) {
    super(text.split('\n', 1)[0]!, { now: Number(timestamp / 1_000_000n), fields });
    this.text = text.replace(/\r?\n$/, '');
    this.timestamp = timestamp;
    this.#labels = labels;
    this.#hasLabelsOnly = hasLabelsOnly;
  }

  override readTime(): number {
    return this.origin.now;
  }

  override readFields(): Fields {
    if (this.#fields) return this.#fields;

    const fields = new Map<string, string | number>();
    for (const [name, value] of Object.entries(this.#labels)) {
      fields.set(name === 'time' || name === 'line' ? `fields.${name}` : name, `${value}`);
    }
    for (const [name, value] of this.#hasLabelsOnly ? [] : super.readFields()) {
      if (!fields.has(name)) fields.set(name, value);
    }

    const level = this.#findLevel(fields);
    if (level) fields.set('level', level);
    this.#fields = fields;
    return fields;
  }

  /** A Loki that detects no levels leaves the guess from the words to its client. */
  #findLevel(fields: Fields): string | undefined {
    const detected = fields.get('detected_level');
    const given = detected && detected !== 'unknown' ? detected : fields.get('level');
    if (given) return normalizeLevel(given);
    return detected ? undefined : levelNamed(LEVEL_WORD.exec(this.firstLine)?.[0] ?? '');
  }
}

/** The lines of all streams, oldest first. Those of one instant are in the same order in every answer. */
export function readLines(data: unknown, direction: Direction, reading: LineReading): Line[] {
  const streams = isRecord(data) && data.resultType === 'streams' ? (data.result ?? []) : undefined;
  if (!Array.isArray(streams)) throw unreadable();

  return streams
    .map((each: unknown) => {
      const { stream, values } = isRecord(each) ? each : ({} as Record<string, unknown>);
      if (!isRecord(stream) || !Array.isArray(values)) throw unreadable();

      const lines = values.map((value) => readLine(value, stream as Labels, reading));
      if (direction === 'backward') lines.reverse();
      return { name: selectorOf(stream as Labels), lines };
    })
    .sort((a, b) => compare(a.name, b.name))
    .flatMap(({ lines }) => lines)
    .sort((a, b) => compare(a.timestamp, b.timestamp));
}

function readLine(value: unknown, stream: Labels, reading: LineReading): Line {
  const [time, text, own] = Array.isArray(value) ? value : [];
  if (typeof text !== 'string' || typeof time !== 'string' || !/^\d{1,20}$/.test(time)) {
    throw unreadable();
  }

  const labels = own ? { ...stream, ...own.structuredMetadata, ...own.parsed } : stream;
  return new Line(BigInt(time), text, labels, reading);
}

function compare<Value extends string | bigint>(a: Value, b: Value): number {
  return a < b ? -1 : Number(a > b);
}

function unreadable(): SourceError {
  return new SourceError(
    'unreadable',
    'The answer has no streams of lines, so it is not from Loki.',
  );
}
