import { type Dataset, numbersOf, timeOf } from '@mullion/data/dataset/dataset.ts';
import { countUpTo } from '@mullion/data/dataset/series.ts';
import { settle } from '@mullion/data/display/settle.ts';
import type { Wish } from '@mullion/data/read/arrival.ts';
import { indexes, takeRows } from '@mullion/data/transform/columns.ts';
import { AskedTap } from '@mullion/sources/store/asked-tap.ts';
import { FilledTap } from '@mullion/sources/store/filled-tap.ts';
import { type Health, worstOf } from '@mullion/sources/store/health.ts';
import { RecordedTap } from '@mullion/sources/store/recorded-tap.ts';
import { isRanged } from '@mullion/sources/store/recordings.ts';
import { SeriesRecording } from '@mullion/sources/store/series-recording.ts';
import type { Input, Sight, Tap } from '@mullion/sources/store/tap.ts';
import { Namer } from '../present/naming.ts';
import type { Material, Presenter } from '../present/presenter.ts';
import { combined, type Part, tableOfSeries } from '../present/tabulate.ts';
import type { Plan } from './plan.ts';

/** A refresh that is quicker than this is not mentioned. */
const NOTICEABLE = 1000;

/** How all the taps stood at once. */
interface Standing {
  readonly sight: Sight;
  readonly healths: readonly Health[];
  /** If each is the same, so is the material. */
  readonly versions: readonly unknown[];
  /** Answers are kept here while the next are awaited. */
  readonly answers?: readonly (readonly Dataset[])[] | undefined;
}

/** Takes a panel's data from the store, through its transforms, to what its presenter is given. */
export class Supply {
  readonly taps: readonly Tap[];

  readonly #plan: Plan;
  readonly #presenter: Presenter;
  readonly #namers: readonly Namer[];
  readonly #isAsked: boolean;
  /** Whether it needs the time before the moment, though its widget may not plot it. */
  readonly #looksBack: boolean;
  #asked: Sight | undefined;
  #standing: Standing | undefined;
  #isPending = true;

  constructor(plan: Plan, presenter: Presenter) {
    const { inputs, presentation } = plan;
    this.#plan = plan;
    this.#presenter = presenter;
    this.#looksBack = presenter.plots || presentation.reduce != null;
    this.#isAsked = inputs.some(({ asking }) => asking);
    this.#namers = inputs.map((input) => new Namer(input));
    this.taps = inputs.map((input) =>
      tapOf(input, presenter.wish, this.#looksBack || !!presenter.trails),
    );
  }

  /** The same array for as long as the material is. */
  get version(): unknown {
    return this.#standing?.versions;
  }

  /** Whether a source has yet to give data or to fail. */
  get isPending(): boolean {
    return this.#isPending;
  }

  /** Transforms that lack one of their sources would give figures that are wrong. */
  get hasData(): boolean {
    const has = this.#standing?.healths.map(({ dataTime }) => dataTime !== undefined) ?? [false];
    return this.#plan.transforms.length > 0 ? has.every(Boolean) : has.some(Boolean);
  }

  get isLoading(): boolean {
    return this.#isAsked || this.taps.some((tap) => tap.isLoading);
  }

  /** `others` are the taps that are only judged. It returns the worst health of them all. */
  look(wanted: Sight, others: readonly Tap[]): Health {
    const sight = this.#isAsked ? this.#toAsk(wanted) : wanted;
    for (const tap of this.taps) tap.look(sight);

    const healthOf = (tap: Tap): Health => {
      const health = tap.health(sight);
      return health.cause ? { ...health, cause: sight.tell(health.cause) } : health;
    };
    const healths = this.taps.map(healthOf);
    const judged = others.filter(
      ({ recording }) => !this.taps.some((tap) => tap.recording === recording),
    );
    const more = judged.map((tap) => ({ ...healthOf(tap), label: tap.input.selection.label }));
    const isWaiting = [...healths, ...more].some(({ status }) => status === 'waiting');
    this.#isPending =
      (isWaiting || this.taps.some((tap) => tap.isLoading)) && (!this.#isAsked || sight.isInView);

    // The answers of one refresh are shown together.
    if (!(this.#isAsked && isWaiting)) this.#stand(sight, healths);
    if (!this.#standing) return { status: 'waiting' };

    const own = this.#standing.healths.map((health, index) => ({
      ...health,
      label: this.#labelOf(index),
    }));
    const health = worstOf([...own, ...more]);
    const isBehind = this.#isAsked
      ? sight.subject !== this.#standing.sight.subject || wanted.now - sight.now >= NOTICEABLE
      : this.hasData && (sight.time === Infinity || this.isLoading);
    return isWaiting && isBehind ? { ...health, isLoading: true } : health;
  }

  /** `'moment'` leaves out the series that have gone. It throws what a transform does. */
  material(extent: 'drawn' | 'moment', isZoomed: boolean): Material {
    const { sight, answers } = this.#standing!;
    const {
      transforms,
      settings = {},
      overrides = [],
      substitute = String,
      presentation,
    } = this.#plan;
    const isPast = presentation.reduce != null || (extent === 'drawn' && this.#presenter.plots);
    const read = answers ?? this.taps.map((tap) => tap.read(sight, isPast ? 'past' : 'moment'));

    const datasets = transforms.reduce((data, step) => step(data), this.#shaped(read, sight));
    const { span, timeZone } = sight.timebase;
    const moment = sight.time === Infinity ? undefined : sight.time;
    return {
      datasets: settle(datasets, settings, overrides, substitute),
      end: answers ? span.to : moment,
      window: answers ? Math.max(1, span.to - span.from) : sight.isRange ? sight.window : undefined,
      isLone: this.#isLone(read),
      taps: this.taps,
      timeZone,
      settings,
      isZoomed,
    };
  }

  /** A refresh waits for the one before it, which may be slower than the refreshes come. */
  #toAsk(wanted: Sight): Sight {
    const asked = this.#asked;
    const isBusy = asked?.subject === wanted.subject && this.taps.some((tap) => tap.isLoading);
    if (!asked || (wanted.isInView && !isBusy)) this.#asked = wanted;
    return { ...this.#asked!, isInView: wanted.isInView };
  }

  #stand(sight: Sight, healths: readonly Health[]): void {
    const when = this.#isAsked ? Object.values(sight.timebase.span) : [sight.time, sight.window];
    const latest = [...when, ...this.taps.map((tap) => tap.version)];
    const before = this.#standing;
    const isSame = before?.versions.every((version, index) => version === latest[index]);

    this.#standing = isSame
      ? { ...before!, sight, healths }
      : {
          sight,
          healths,
          versions: latest,
          answers: this.#isAsked ? this.taps.map((tap) => tap.read(sight, 'past')) : undefined,
        };
  }

  /** Series get their names. For a table, all that is sampled becomes one dataset. */
  #shaped(read: readonly (readonly Dataset[])[], sight: Sight): readonly Dataset[] {
    const { transforms, presentation, inputs } = this.#plan;
    const isTable = this.#presenter.wish.shape === 'table' && !this.#isAsked;
    const start = Math.min(sight.time, sight.now) - (sight.window ?? Infinity);
    const isCut = !this.#isAsked && (presentation.reduce != null || transforms.length > 0);

    const all = read.map((datasets, index) => {
      if (!hasSeries(this.taps[index]!)) return datasets;
      return this.#namers[index]!.titled(
        isCut ? datasets.map((each) => after(each, start)) : datasets,
      );
    });
    if (!isTable) return all.flat();

    const parts = all.flatMap((datasets, index): Part[] => {
      const input = inputs[index]!;
      const { label } = input.selection;
      if (!isRanged(input)) return datasets.map((table) => ({ table, label }));

      const reducer = presentation.reduce ?? 'last';
      const legend = input.legend ?? input.source.options.legend;
      return [{ table: tableOfSeries(input.id, datasets, reducer), label, naming: { legend } }];
    });
    return parts.length > 0 ? [combined(parts, this.#presenter.wantsValue ?? false)] : [];
  }

  #isLone([datasets = [], ...others]: readonly (readonly Dataset[])[]): boolean {
    if (others.length > 0 || datasets.length !== 1) return false;
    return this.#namers[0]!.namesOf(numbersOf(datasets[0]!))[0] === '';
  }

  #labelOf(index: number): string | null | undefined {
    const { selection, id } = this.#plan.inputs[index]!;
    return selection.label ?? (this.#isAsked ? `Query ${id}` : undefined);
  }
}

function tapOf(input: Input, wish: Wish, looksBack: boolean): Tap {
  const { asking } = input;
  const takesSamples = wish.shape === 'lines' || wish.shape === 'value';
  if (takesSamples || !isRanged(input)) return new RecordedTap(input, wish);
  return asking ? new AskedTap({ ...input, asking }) : new FilledTap(input, looksBack);
}

function hasSeries(tap: Tap): boolean {
  return tap instanceof AskedTap || tap.recording instanceof SeriesRecording;
}

/** A series without its points up to a time. It keeps its last. */
function after(dataset: Dataset, time: number): Dataset {
  const times = timeOf(dataset)!.values;
  const count = Math.min(countUpTo(times, time), times.length - 1);
  return count > 0 ? takeRows(dataset, indexes(times.length).slice(count)) : dataset;
}
