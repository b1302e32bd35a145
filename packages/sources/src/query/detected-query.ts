import type { Dispose } from '@mullion/core';
import { detectReading, type ReadingKind } from '@mullion/data/logs/classify.ts';
import { textOf } from '@mullion/data/read/selection.ts';
import type { Source } from '../source/source.ts';
import type { Recording } from '../store/recording.ts';
import { LogQuery } from './log-query.ts';
import type { DataNeeds, Query, QueryHost, QuerySpec, QueryState, TimeContext } from './query.ts';
import { RecordedQuery } from './recorded-query.ts';

/** So many lines settle what a stream or a command prints. */
const HEAD_LINES = 30;
const HEAD_LENGTH = 65_536;

/** The first lines of each stream. They outlast its panels, since they do not come again. */
const heads = new WeakMap<Source, string[]>();

/** Reads a file, a stream or a command as a log, as a table or as its panel wishes, by how its text begins. */
export class DetectedQuery implements Query {
  readonly spec: QuerySpec;

  readonly #needs: DataNeeds;
  readonly #running = new Map<ReadingKind, { readonly query: Query; readonly stop: Dispose }>();
  #host!: QueryHost;
  #kind: ReadingKind | undefined;
  #head: string | undefined;
  #isSettled = false;

  constructor(spec: QuerySpec, needs: DataNeeds) {
    this.spec = spec;
    this.#needs = needs;
  }

  get recording(): Recording | undefined {
    return this.#current?.recording;
  }

  get firstTime(): number {
    return this.#current?.firstTime ?? Infinity;
  }

  start(host: QueryHost): Dispose {
    const source = this.spec.source!;
    this.#host = host;
    const undo = source.file
      ? this.#watchFile(source)
      : source.kind === 'polled'
        ? this.#watchPolls(source)
        : this.#watchStream(source);
    undo.push(source.start(host.app));

    return () => {
      for (const dispose of undo) dispose();
      for (const { stop } of this.#running.values()) stop();
    };
  }

  update(context: TimeContext): QueryState {
    const state = this.#current?.update(context);
    if (!state)
      return { health: { status: 'waiting' }, isPending: true, version: 0, read: () => [] };
    return { ...state, version: [this.#kind, state.version].flat() };
  }

  get #current(): Query | undefined {
    return this.#kind && this.#running.get(this.#kind)?.query;
  }

  #watchFile(source: Source): Dispose[] {
    const wants = (head: string): boolean => {
      // A line that the head cuts short is none.
      const end = head.length > HEAD_LENGTH / 4 ? head.lastIndexOf('\n') : -1;
      this.#detect(end > 0 ? head.slice(0, end) : head);
      return false;
    };

    // A file that cannot be read has no head, and any query can say why.
    const report = (): void => {
      if (!this.#kind && source.error) this.#detect('');
    };
    report();
    return [source.file!.follow({ wants, take() {}, refuse() {} }), source.on('change', report)];
  }

  #watchPolls(source: Source): Dispose[] {
    const look = (): void => {
      if (this.#isSettled) return;

      const text = source.latest ? textOf(source.latest.value) : '';
      const lines = text.slice(0, HEAD_LENGTH).split('\n', HEAD_LINES);
      this.#detect(lines.join('\n'));
      this.#isSettled = lines.length === HEAD_LINES || text.length > HEAD_LENGTH;
    };
    look();
    return [source.on('sample', look)];
  }

  /** Its lines do not come twice, so they are read in every way until it is clear which is right. */
  #watchStream(source: Source): Dispose[] {
    const head = heads.get(source) ?? (source.latest ? [`${source.latest.value}`] : []);
    const isFirst = !heads.has(source);
    heads.set(source, head);
    if (isFirst) {
      const stop = source.on('sample', ({ value }) => {
        if (head.push(`${value}`) === HEAD_LINES) stop();
      });
    }

    const look = (): void => {
      if (this.#isSettled) return;

      this.#isSettled = head.length >= HEAD_LINES;
      this.#detect(head.join('\n'));
    };
    const stopLooking = source.on('print', look);

    if (head.length < HEAD_LINES) {
      const mayBeTable = this.#needs.shape !== 'table';
      for (const kind of ['asked', 'log', ...(mayBeTable ? ['table' as const] : [])] as const) {
        this.#run(kind);
      }
    }
    look();
    return [stopLooking];
  }

  #detect(head: string): void {
    if (head === this.#head) return;

    const source = this.spec.source!;
    const { shape, readsRows } = this.#needs;
    const isPolled = source.kind === 'polled';
    const found = detectReading(head, this.#host.app.clock.now(), { shape, readsRows, isPolled });

    // One column of a table would lack its times.
    const kind = found === 'table' && this.spec.selection.field != null ? 'asked' : found;
    this.#head = head;
    this.#run(kind);
    this.#kind = kind;
    if (!source.file && !isPolled && !this.#isSettled) return;

    for (const [other, { stop }] of this.#running) {
      if (other !== kind && this.#running.delete(other)) stop();
    }
  }

  #run(kind: ReadingKind): void {
    if (this.#running.has(kind)) return;

    const { spec } = this;
    const query =
      kind === 'log'
        ? new LogQuery(spec, this.#needs)
        : new RecordedQuery(spec, kind === 'table' ? { shape: 'table' } : this.#needs);
    const changed = (): void => {
      if (this.#kind === kind) this.#host.changed();
    };
    this.#running.set(kind, { query, stop: query.start({ ...this.#host, changed }) });
  }
}
