import type { Dispose, Host } from '@mullion/core';
import type { Dataset } from '@mullion/data/dataset/dataset.ts';
import { datasetOf, ratesOf, type Series } from '@mullion/data/dataset/series.ts';
import { messageOf } from '@mullion/data/read/quote.ts';
import { instantCall, type Reply, rangeCall } from '../prometheus/api.ts';
import type { PrometheusSource } from '../prometheus/source.ts';
import { stepped } from '../prometheus/steps.ts';
import type { Health } from './health.ts';
import { type Hold, Questions } from './questions.ts';
import { keyOf, selected } from './recordings.ts';
import { seriesQuestion } from './series-question.ts';
import type { Input, Sent, Sight, Tap } from './tap.ts';

type AskedInput = Input & { source: PrometheusSource; asking: NonNullable<Input['asking']> };

/** For a ranged source that is asked about the whole time range at each refresh, while it is in view. */
export class AskedTap implements Tap {
  readonly input: AskedInput;
  readonly firstTime: number = -Infinity;

  #questions: Questions | undefined;
  #changed = (): void => {};
  #asked: (Sent & { readonly time: number; readonly hold: Hold<Reply<Series[]>> }) | undefined;
  /** Why no question could be made. */
  #mistake: string | undefined;

  constructor(input: AskedInput) {
    this.input = input;
  }

  get isLoading(): boolean {
    return this.#asked !== undefined && !this.#asked.hold.outcome;
  }

  get version(): unknown {
    return this.#asked?.hold.outcome;
  }

  start(app: Host, _retention: number, changed: () => void): Dispose {
    this.#questions = Questions.of(app);
    this.#changed = changed;
    return () => this.#letGo();
  }

  look(sight: Sight): void {
    try {
      if (sight.isInView) this.#ask(sight);
      else if (this.isLoading) this.#letGo();
    } catch (error) {
      this.#mistake = messageOf(error);
    }
  }

  health(): Health {
    const { data, failure = this.#mistake } = this.#asked?.hold.outcome ?? {};
    if (failure !== undefined) return { status: 'failed', cause: failure };
    if (!data) return { status: 'waiting' };
    return {
      status: 'ok',
      dataTime: this.#asked!.time,
      note: data.warnings.join('; ') || undefined,
    };
  }

  read(): readonly Dataset[] {
    const { source, selection, id } = this.input;
    const all = selected(this.#asked?.hold.outcome?.data?.data ?? [], source, selection);

    return all.map((series) =>
      datasetOf(
        selection.counter ? { ...series, ...ratesOf(series) } : series,
        id,
        this.#asked!.step,
      ),
    );
  }

  sent(): Sent | undefined {
    const { query = this.input.asking.query, step, hold } = this.#asked ?? {};
    return { query, step, took: hold?.outcome?.took };
  }

  #ask({ timebase, round }: Sight): void {
    const { source, asking } = this.input;
    const { query, from, to, step } = stepped(asking.query, asking, timebase);
    const isInstant = asking.ask === 'instant';
    const call = isInstant
      ? instantCall(query, timebase.span.to)
      : rangeCall(query, from, to, step);
    const key = keyOf([source.server, call, round.serial]);
    if (key === this.#asked?.hold.key) return;

    const question = { ...seriesQuestion(source, call), key };
    const hold = this.#questions!.hold(question, () => this.#changed());
    this.#letGo();
    this.#asked = { query, step: isInstant ? undefined : step, time: timebase.span.to, hold };
  }

  #letGo(): void {
    this.#asked?.hold.release();
    this.#asked = undefined;
  }
}
