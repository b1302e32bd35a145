import {
  check,
  type Description,
  is,
  type Options,
  type Point,
  type Rect,
  type Rule,
} from '@mullion/core';
import { intersect, wholeOf } from './cell-grid.ts';
import type { Driver } from './driver.ts';
import { quote } from './explain.ts';
import { descendants, describeApp, findText, linesIn, listWidgets, type Pattern } from './find.ts';
import { type ClickOptions, clickAt, useMouse } from './mouse.ts';
import { patternRule, type WaitOptions, waitRule } from './options.ts';
import { formatSnapshot, type Snapshot } from './snapshot/format.ts';
import { collapseMasks } from './snapshot/masks.ts';
import { takeSnapshot } from './snapshot/take.ts';

/** Something on the screen. Text has no description. */
export interface Match {
  readonly bounds: Rect;
  readonly description?: Description | undefined;
  /** Text that the terminal has wrapped has a part in each row. `bounds` is the first. */
  readonly parts?: readonly Rect[];
}

export type SnapshotOptions = Options<{
  /** What changes from run to run, and is left out: rectangles, text, and all that locators find. */
  mask: readonly (Rect | string | RegExp | Locator)[];
  /** Leaves out colours and text styles. @defaultValue `false` */
  textOnly: boolean;
}>;

export type SnapshotTextOptions = SnapshotOptions &
  Options<{
    /**
     * Writes each mask as one cell, and closes up the padding in its row. The result is then the
     * same however long the masked text is. `toMatchScreen` has no need of this.
     * @defaultValue `false`
     */
    collapseMasks: boolean;
  }>;

export const DRIVER: unique symbol = Symbol('driver');
export const FIND: unique symbol = Symbol('find');
export const SNAPSHOT: unique symbol = Symbol('snapshot');

const rectFields = {
  x: is.integer(),
  y: is.integer(),
  width: is.integer({ min: 0 }),
  height: is.integer({ min: 0 }),
};
const rectRule = is.shape(rectFields, { required: Object.keys(rectFields) });
const locatorRule: Rule = { expected: 'a Locator', test: (value) => value instanceof Locator };

export const snapshotFields: Readonly<Record<string, Rule>> = {
  mask: is.array(is.either(patternRule, locatorRule, rectRule)),
  textOnly: is.boolean,
};

export const snapshotTextRule: Rule = is.shape({ ...snapshotFields, collapseMasks: is.boolean });

export function snapshotText(snapshot: Snapshot, options?: SnapshotTextOptions): string {
  return formatSnapshot(options?.collapseMasks ? collapseMasks(snapshot) : snapshot);
}

/** The whole screen or a part of it, in which things can be found. */
export abstract class Region {
  /** @internal */
  readonly [DRIVER]: Driver;

  /** @internal */
  constructor(driver: Driver) {
    this[DRIVER] = driver;
  }

  /** @internal Where it is at this moment. */
  abstract [FIND](): Promise<Match[]>;

  /**
   * Finds text in any program, within one row or in a line that the terminal has wrapped.
   *
   * @example await term.getByText('db-1').click();
   */
  getByText(text: string | RegExp): Locator {
    check('getByText: text', text, patternRule);

    const { emulator } = this[DRIVER];
    return this.#locator(`text ${quote(text)}`, async ({ bounds }) =>
      findText(emulator, bounds, text).map((parts) => ({ bounds: parts[0]!, parts })),
    );
  }

  /**
   * Finds a Mullion app's widgets by the role that they describe themselves with.
   *
   * @example term.getByRole('button', { label: 'Save' });
   */
  getByRole(role: string, options?: Options<{ label: string | RegExp }>): Locator {
    check('getByRole: role', role, is.string);
    check('getByRole: options', options ?? {}, is.shape({ label: patternRule }));

    const label = options?.label ?? undefined;
    return this.#described(
      `role ${quote(role)}${label === undefined ? '' : ` with label ${quote(label)}`}`,
      (each) => each.role === role && (label === undefined || hasLabel(each, label)),
    );
  }

  /** Finds widgets by their label, which is often their title. A string must be all of it. */
  getByLabel(label: string | RegExp): Locator {
    check('getByLabel: label', label, patternRule);
    return this.#described(`label ${quote(label)}`, (each) => hasLabel(each, label));
  }

  getById(id: string): Locator {
    check('getById: id', id, is.string);
    return this.#described(`id ${quote(id)}`, (each) => each.id === id);
  }

  /** @internal Without `unwrap`, masks find text only within a row. */
  async [SNAPSHOT](area: Rect, options: SnapshotOptions, unwrap = true): Promise<Snapshot> {
    const { emulator, secrets } = this[DRIVER];
    const masks = options.mask ?? [];
    const located = await Promise.all(
      masks.map((mask) => (mask instanceof Locator ? mask[FIND]() : [])),
    );

    // Text is looked for with no pause before the cells are read, since it may move.
    const hidden = masks.flatMap((mask, index): Rect[] => {
      if (typeof mask === 'string' || mask instanceof RegExp) {
        secrets.addPattern(mask);
        return findText(emulator, area, mask, unwrap).flat();
      }

      const areas =
        mask instanceof Locator
          ? located[index]!.flatMap((match) => match.parts ?? match.bounds)
          : [mask];
      for (const each of areas) secrets.addArea(each);
      return areas;
    });

    for (const each of hidden) {
      const lines = linesIn(emulator, intersect(each, wholeOf(emulator)));
      for (const line of lines) secrets.addMasked(line);
    }
    return takeSnapshot(emulator, area, hidden, options.textOnly ?? false);
  }

  #described(name: string, test: (description: Description) => boolean): Locator {
    const driver = this[DRIVER];

    return this.#locator(name, async (scope) => {
      const root = scope.description ?? (await describeApp(driver));
      return (root ? descendants(root) : [])
        .filter((each) => each.bounds && test(each))
        .map((description) => ({
          description,
          bounds: intersect(description.bounds!, scope.bounds),
        }))
        .filter(({ bounds }) => bounds.width > 0 && bounds.height > 0);
    });
  }

  #locator(name: string, findIn: (scope: Match) => Promise<Match[]>): Locator {
    return new Locator(
      this[DRIVER],
      this instanceof Locator ? `${name} in ${this}` : name,
      async () => {
        const found = (await Promise.all((await this[FIND]()).map(findIn))).flat();
        // Scopes that lie within each other find the same things.
        const keyOf = (match: Match): unknown =>
          match.description ?? `${match.bounds.x},${match.bounds.y}`;
        return [...new Map(found.map((match) => [keyOf(match), match])).values()];
      },
    );
  }
}

/**
 * A way to find something on the screen. It looks anew each time that it is used, and waits until
 * it finds exactly one thing.
 *
 * @example await term.getByRole('dialog').getByText('Yes').click();
 */
export class Locator extends Region {
  readonly #name: string;
  readonly #find: () => Promise<Match[]>;

  /** @internal */
  constructor(driver: Driver, name: string, find: () => Promise<Match[]>) {
    super(driver);
    this.#name = name;
    this.#find = find;
  }

  /** @internal */
  [FIND](): Promise<Match[]> {
    return this.#find();
  }

  /** One of several matches, counted from 0, or from the end if negative. */
  nth(index: number): Locator {
    check('nth: index', index, is.integer());
    return new Locator(this[DRIVER], `match ${index} of ${this}`, async () => {
      const match = (await this.#find()).at(index);
      return match ? [match] : [];
    });
  }

  /** How many things it finds now. This does not wait. */
  async count(): Promise<number> {
    return (await this.#find()).length;
  }

  async bounds(options?: WaitOptions): Promise<Rect> {
    check('bounds: options', options ?? {}, waitRule);
    return (await this.#only(options?.timeout)).bounds;
  }

  async lines(): Promise<string[]> {
    return linesIn(this[DRIVER].emulator, await this.bounds());
  }

  /** What the widget says of itself. */
  async describe(): Promise<Description> {
    const { description } = await this.#only();
    if (!description) throw new Error(`The ${this} is not a widget, and has no description.`);
    return description;
  }

  /** Clicks its middle. */
  async click(options?: ClickOptions): Promise<void> {
    const reports = clickAt(middleOf(await this.bounds()), options ?? {});
    await useMouse(this[DRIVER], `click ${this}`, reports);
  }

  /** Its cells alone, in the format of `toMatchScreen`. */
  async snapshot(options?: SnapshotTextOptions): Promise<string> {
    check('snapshot: options', options ?? {}, snapshotTextRule);
    return snapshotText(await this[SNAPSHOT](await this.bounds(), options ?? {}), options);
  }

  override toString(): string {
    return this.#name;
  }

  async #only(timeout?: number | null): Promise<Match> {
    const driver = this[DRIVER];
    let matches: Match[] = [];
    const isFound = async (): Promise<boolean> => {
      matches = await this.#find();
      return matches.length > 0;
    };

    if (!(await driver.retry(isFound, timeout))) {
      driver.addCheck(`wait for ${this}`);
      throw driver.error(driver.waitedFor(String(this), timeout) + (await listWidgets(driver)));
    }
    if (matches.length > 1) throw driver.error(ambiguity(this, matches));
    return { ...matches[0]!, bounds: intersect(matches[0]!.bounds, wholeOf(driver.emulator)) };
  }
}

export function ambiguity(region: Region, matches: readonly Match[]): string {
  const places = matches.slice(0, 5).map(({ bounds }) => `(${bounds.x}, ${bounds.y})`);
  const at = places.join(', ') + (matches.length > places.length ? '...' : '');
  return `There are ${matches.length} matches for ${region}, at ${at}. Choose one with nth().`;
}

export function middleOf({ x, y, width, height }: Rect): Point {
  return { x: x + ((width - 1) >> 1), y: y + ((height - 1) >> 1) };
}

function hasLabel({ label }: Description, wanted: Pattern): boolean {
  return typeof wanted === 'string'
    ? label === wanted
    : (label ?? '').search(wanted) >= 0 && label != null;
}
