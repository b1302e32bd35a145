import { check, is, type Options, type Point } from '@mullion/core';
import { encodeMouse, type MouseReport } from '@mullion/emulator';
import { contains, wholeOf } from './cell-grid.ts';
import type { Driver } from './driver.ts';

export type ModifierKeys = { ctrl: boolean; alt: boolean; shift: boolean };

export type DragOptions = Options<
  ModifierKeys & {
    /** @defaultValue `'left'` */
    button: 'left' | 'middle' | 'right';
  }
>;

export type ClickOptions = DragOptions &
  Options<{
    /** 2 is a double click. @defaultValue `1` */
    count: number;
  }>;

export type WheelOptions = Options<
  ModifierKeys & {
    /** Steps down, or up if negative. @defaultValue `1`, or `0` where `deltaX` is given */
    deltaY: number;
    /** Steps to the right, or left if negative. @defaultValue `0` */
    deltaX: number;
  }
>;

const heldFields = { ctrl: is.boolean, alt: is.boolean, shift: is.boolean };
const dragFields = { ...heldFields, button: is.oneOf('left', 'middle', 'right') };
const steps = is.integer({ min: -10_000, max: 10_000 });

const dragRule = is.shape(dragFields);
const clickRule = is.shape({ ...dragFields, count: is.integer({ min: 1, max: 10 }) });
const wheelRule = is.shape({ ...heldFields, deltaX: steps, deltaY: steps });

export function clickAt({ x, y }: Point, options: ClickOptions): MouseReport[] {
  check('click: options', options, clickRule);

  const report = { x, y, ...heldIn(options) };
  return Array.from({ length: (options.count ?? 1) * 2 }, (_, index) => ({
    ...report,
    action: index % 2 === 0 ? 'down' : 'up',
  }));
}

/** The pointer passes through every cell on the way. */
export function dragBetween(from: Point, to: Point, options: DragOptions): MouseReport[] {
  check('drag: options', options, dragRule);

  const length = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y));
  const at = (action: MouseReport['action'], part: number): MouseReport => ({
    action,
    x: Math.round(from.x + (to.x - from.x) * part),
    y: Math.round(from.y + (to.y - from.y) * part),
    ...heldIn(options),
  });
  const moves = Array.from({ length }, (_, step) => at('drag', (step + 1) / length));
  return [at('down', 0), ...moves, at('up', 1)];
}

export function wheelAt({ x, y }: Point, options: WheelOptions): MouseReport[] {
  check('wheel: options', options, wheelRule);

  const turn = (axis: 'deltaX' | 'deltaY', count: number): MouseReport[] =>
    Array(Math.abs(count)).fill({
      action: 'wheel',
      x,
      y,
      [axis]: Math.sign(count),
      ...heldIn(options),
    });
  const deltaY = options.deltaY ?? (options.deltaX == null ? 1 : 0);
  return [...turn('deltaY', deltaY), ...turn('deltaX', options.deltaX ?? 0)];
}

export function checkPoint(driver: Driver, point: Point): void {
  const { width, height } = driver.emulator;
  const { x, y } = point ?? {};
  check(
    'A point',
    { x, y },
    is.shape({ x: is.integer(), y: is.integer() }, { required: ['x', 'y'] }),
  );

  if (!contains(wholeOf(driver.emulator), x, y)) {
    throw new RangeError(`There is no cell at ${x}, ${y} on a screen of ${width}x${height}.`);
  }
}

/** Sends the reports one by one. A real terminal would drop them all if the mouse were off. */
export function useMouse(
  driver: Driver,
  name: string,
  reports: readonly MouseReport[],
): Promise<void> {
  const { emulator, link } = driver;
  const isTracking = (): boolean => emulator.modes().mouseTracking !== 'none';

  return driver.act(name, async () => {
    if (!(await driver.retry(isTracking, link.isOpen ? 0 : undefined))) {
      throw driver.error(`Cannot ${name}: the program has not asked for the mouse.`);
    }
    for (const report of reports) await driver.send(encodeMouse(report, emulator.modes()));
  });
}

function heldIn({
  button,
  ctrl,
  alt,
  shift,
}: DragOptions): Omit<MouseReport, 'action' | 'x' | 'y'> {
  return {
    button: button ?? 'left',
    ctrl: ctrl === true,
    alt: alt === true,
    shift: shift === true,
  };
}
