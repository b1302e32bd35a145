import type { Dispose, Host } from '@mullion/core';
import { identityOf } from '@mullion/data/dataset/dataset.ts';
import {
  between,
  joined,
  type Points,
  pointAt,
  ratesOf,
  type Series,
} from '@mullion/data/dataset/series.ts';
import type { Reply } from '../prometheus/api.ts';
import { GRACE, type PrometheusSource } from '../prometheus/source.ts';
import type { Health } from './health.ts';
import { type Hold, type Question, Questions } from './questions.ts';
import { RecordedTap } from './recorded-tap.ts';
import { keyOf, selected } from './recordings.ts';
import { seriesQuestion } from './series-question.ts';
import type { Kept, SeriesRecording } from './series-recording.ts';
import type { Input, Sent, Sight } from './tap.ts';

/** How much is fetched around a moment that has no window, so that the next key needs no query. */
const AROUND_A_MOMENT = 300_000;
const RETRY_AFTER = 15_000;

/** History that was asked for: whole steps from `from`, and up to but without `to`. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly step: number;
  /** What to add to the server's times to have ours. */
  readonly skew: number;
}

type Need = Omit<Stretch, 'skew'>;
type Held = Stretch & { readonly hold: Hold<Reply<Series[]>> };
type Fetch = Question<Reply<Series[]>> & { readonly stretch: Stretch };

/** For a ranged source that is polled. What the polls do not hold of the time in view is fetched. */
export class FilledTap extends RecordedTap {
  readonly #source: PrometheusSource;
  readonly #plots: boolean;
  #questions: Questions | undefined;
  #changed = (): void => {};
  #held: (Held & { readonly series: readonly Kept[] }) | undefined;
  #wanted: Held | undefined;
  #refusal: { readonly cause: string; readonly until: number } | undefined;
  #grace: NodeJS.Timeout | 'over' | undefined;
  #fetches = 0;

  constructor(input: Input & { source: PrometheusSource }, plots: boolean) {
    super(input, { shape: 'series' });
    this.#source = input.source;
    this.#plots = plots;
  }

  override get firstTime(): number {
    return this.#source.range > 0 ? -Infinity : super.firstTime;
  }

  override get isLoading(): boolean {
    return this.#wanted !== undefined;
  }

  override get version(): unknown {
    return `${super.version} ${this.#fetches}`;
  }

  override start(app: Host, retention: number, changed: () => void): Dispose {
    this.#questions = Questions.of(app);
    this.#changed = changed;
    const stop = super.start(app, retention, changed);
    // The source's own `change` may wait for the past samples of a listener.
    const unfollow = this.#source.follow(changed);

    return () => {
      stop();
      unfollow();
      this.#endGrace();
      this.#wanted?.hold.release();
      this.#held?.hold.release();
    };
  }

  override look(sight: Sight): void {
    const need = this.#needOf(sight);
    const covers = (stretch: Stretch | undefined): boolean =>
      !need || (!!stretch && fills(stretch, need));

    if (this.#wanted && (covers(this.#held) || !covers(this.#wanted))) {
      this.#wanted.hold.release();
      this.#wanted = undefined;
    }
    if (covers(this.#held)) this.#refusal = undefined;
    else if (!this.#wanted && sight.now >= (this.#refusal?.until ?? -Infinity))
      this.#fetch(need!, sight);
    this.#accept(sight.now);
  }

  override health(sight: Sight): Health {
    const { time } = sight;
    const polled = super.health(sight);
    const held = this.#held;
    const warnings = held?.hold.outcome?.data?.warnings ?? [];
    const missing = this.#refusal ? [`no history: ${sight.tell(this.#refusal.cause)}`] : [];
    const note =
      [...new Set([polled.note ?? [], ...warnings, ...missing].flat())].join('; ') || undefined;

    if (held && this.#isFetched(time)) {
      return { status: 'ok', dataTime: time - ((time - held.from) % held.step), note };
    }
    if (this.#refusal && polled.status === 'waiting')
      return { status: 'failed', cause: this.#refusal.cause };
    const isEarly = this.#wanted && this.#grace !== 'over' && polled.status === 'ok';
    return isEarly ? { status: 'waiting' } : { ...polled, note };
  }

  override sent(): Sent {
    const { step, hold } = this.#held ?? {};
    return { query: this.#source.query, step, took: hold?.outcome?.took };
  }

  protected override series(
    recording: SeriesRecording,
    sight: Sight,
    extent: 'past' | 'moment',
  ): Kept[] {
    const polled = super.series(recording, sight, extent);
    const held = this.#held;
    const isFetched = this.#isFetched(sight.time);
    if (!held || !(isFetched || this.#plots)) return polled;

    // Polls are finer, so they count from when they are whole.
    const seam = Math.min(held.to, recording.wholeSince);
    const start = Math.min(sight.time, sight.now) - (sight.window ?? Infinity);
    const recent = new Map(polled.map((series) => [series.id, series]));
    const all = new Map<string, Kept>(isFetched && extent === 'moment' ? [] : recent);

    for (const series of held.series) {
      const older = between(series, -Infinity, Math.min(sight.time, seam - 1));
      const isThere =
        extent === 'past'
          ? recent.has(series.id) || between(older, start, Infinity).values.some(Number.isFinite)
          : isFetched
            ? isCurrent(series, sight.time, held.step)
            : recent.has(series.id);
      if (!isThere) continue;

      const newer = isFetched ? undefined : recent.get(series.id);
      const rest = newer ? between(newer, seam - 1, Infinity) : undefined;
      const end = isFetched || rest?.times.length ? undefined : pointAt(seam, Number.NaN);
      all.set(series.id, { ...series, ...joined([older, rest ?? end]) });
    }
    return [...all.values()];
  }

  /** Whether a moment is shown from fetched history, and not from polls. */
  #isFetched(time: number): boolean {
    const held = this.#held;
    return !!held && time >= held.from && time < Math.min(held.to, this.recording.wholeSince);
  }

  /** The part of the time in view that the polls lack. */
  #needOf({ time, now, window }: Sight): Need | undefined {
    const source = this.#source;
    const { wholeSince, firstTime } = this.recording;
    const isLive = time === Infinity;
    if (source.range === 0 || (isLive && (wholeSince === Infinity || !this.#plots)))
      return undefined;

    const end = Math.min(time, now);
    const length = this.#plots ? (window ?? source.range) : 0;
    const from = (window === undefined && this.#plots ? Math.min(end, firstTime) : end) - length;
    if (from >= wholeSince) return undefined;
    return { from, to: Math.min(end + 1, wholeSince, now), step: source.stepFor(end - from) };
  }

  /** What another panel or viewer holds of the same query is not fetched again. */
  #fetch(need: Need, sight: Sight): void {
    const questions = this.#questions!;
    const topic = keyOf(['history', this.#source.server, this.#source.query]);
    const question = questions.on<Fetch>(topic).find(({ stretch }) => fills(stretch, need)) ?? {
      ...this.#questionFor(need, sight),
      topic,
    };

    this.#wanted = { ...question.stretch, hold: questions.hold(question, () => this.#changed()) };
    this.#grace ??= setTimeout(() => {
      this.#endGrace();
      this.#changed();
    }, GRACE);
  }

  #questionFor(need: Need, { time, now, window }: Sight): Fetch {
    const source = this.#source;
    const { step } = need;
    const margin = time === Infinity ? 0 : Math.max((window ?? 0) / 2, AROUND_A_MOMENT);
    const latest = time === Infinity ? (source.lastPoll?.time ?? now) : now;
    const to = time === Infinity ? latest : Math.min(latest, need.to + margin);
    const steps = Math.max(1, Math.ceil((to - need.from + margin) / step));
    const call = source.historyCall(to, steps, step);

    const stretch = { from: to - steps * step, to, step, skew: source.skew };
    return { ...seriesQuestion(source, call), stretch };
  }

  #accept(now: number): void {
    const wanted = this.#wanted;
    const { data, failure } = wanted?.hold.outcome ?? {};
    if (!wanted?.hold.outcome) return;

    this.#wanted = undefined;
    this.#endGrace();
    this.#refusal = data ? undefined : { cause: failure!, until: now + RETRY_AFTER };
    (data ? this.#held : wanted)?.hold.release();
    if (!data) return;

    const { selection } = this.input;
    const series = selected(data.data, this.#source, selection).map(({ heading, ...points }) => {
      const ours = { ...points, times: points.times.map((time) => time + wanted.skew) };
      return {
        id: identityOf(heading),
        heading,
        ...withGaps(selection.counter ? ratesOf(ours) : ours, wanted),
      };
    });
    this.#held = { ...wanted, series };
    this.#fetches++;
  }

  #endGrace(): void {
    if (this.#grace !== 'over') clearTimeout(this.#grace);
    this.#grace = 'over';
  }
}

function fills({ from, to, step }: Stretch, need: Need): boolean {
  return from <= need.from && to >= need.to && step <= 2 * need.step;
}

/** Whether a series has a point, and not a gap, at the step that a time falls in. */
function isCurrent(series: Points, time: number, step: number): boolean {
  return between(series, time - step, time).values.some((value) => !Number.isNaN(value));
}

/** With a gap after each point that the next step does not follow. */
function withGaps(points: Points, { to, step }: Stretch): Points {
  const parts: Points[] = [];
  let after = -Infinity;

  for (const [index, time] of points.times.entries()) {
    if ((points.times[index + 1] ?? to) - time < 1.5 * step) continue;

    parts.push(between(points, after, time), pointAt(time + step, Number.NaN));
    after = time;
  }
  return joined([...parts, between(points, after, Infinity)]);
}
