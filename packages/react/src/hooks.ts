import { type App, type AppEvents, check, is, type Size } from '@mullion/core';
import type { Source } from '@mullion/dashboard';
import { React } from './peers.ts';
import type { ListenerEvent } from './props.ts';
import { type Root, RootContext } from './root.ts';

function useRoot(): Root {
  const root = React.useContext(RootContext);
  if (!root) throw new Error("Mullion's hooks work only in an element given to createApp().");
  return root;
}

/** Holds the value of the last render that was committed, so that an effect need not start again for it. */
export function useLatest<T>(value: T): { readonly current: T } {
  const latest = React.useRef(value);
  React.useInsertionEffect(() => {
    latest.current = value;
  });
  return latest;
}

/** The app that the component is in. */
export function useApp(): App {
  return useRoot().app;
}

/**
 * Listens to an event of the app, such as a key or a paste that no widget took.
 *
 * @example useAppEvent('key', ({ key, text }) => setLast(text || key));
 */
export function useAppEvent<Type extends keyof AppEvents>(
  type: Type,
  listener: (event: ListenerEvent<AppEvents[Type], App>) => unknown,
): void {
  check('useAppEvent: listener', listener, is.callback);
  const app = useApp();
  const latest = useLatest(listener);
  React.useLayoutEffect(() => app.on(type, (event) => latest.current(event as never)), [app, type]);
}

/** The size of the terminal. For that of a widget, give it `onResize`. */
export function useSize(): Size {
  const app = useApp();
  const subscribe = React.useCallback((changed: () => void) => app.on('resize', changed), [app]);
  const width = React.useSyncExternalStore(subscribe, () => app.device.size().width);
  const height = React.useSyncExternalStore(subscribe, () => app.device.size().height);
  return React.useMemo(() => ({ width, height }), [width, height]);
}

function useTimer(kind: 'every' | 'after', ms: number | null, callback: () => unknown): void {
  check("A timer's callback", callback, is.callback);
  const root = useRoot();
  const latest = useLatest(callback);

  React.useEffect(() => {
    if (ms == null) return;
    return root.app[kind](ms, () => {
      const result = latest.current();
      // A clock that is moved in one step calls back many times, and each must see the last one's state.
      root.settle();
      return result;
    });
  }, [root, kind, ms]);
}

/**
 * Calls back at an interval on the app's clock, which tests can move. `null` stops it.
 *
 * @example useEvery(paused ? null : 1000, () => setSeconds(seconds + 1));
 */
export function useEvery(ms: number | null, callback: () => unknown): void {
  useTimer('every', ms, callback);
}

/** Calls back once on the app's clock, so long after mounting or after `ms` changed. `null` cancels it. */
export function useAfter(ms: number | null, callback: () => unknown): void {
  useTimer('after', ms, callback);
}

export interface SourceState<Value> {
  /** That of the latest sample. It stays while the source fails. */
  readonly value: Value | undefined;
  /** When that sample was taken, by the app's clock. */
  readonly time: number | undefined;
  /** Why the last attempt failed, until one succeeds. */
  readonly failure: string | undefined;
}

const sourceRule = {
  expected: "a source from 'mullion/dashboard'",
  test: (value: unknown) => typeof (value as Source | undefined)?.start === 'function',
};

/**
 * Runs a data source while the component is mounted. Make the source once, outside the component
 * or in `useMemo`.
 *
 * @example const { value, failure } = useSource(uptime);
 */
export function useSource<Value>(source: Source<Value>): SourceState<Value> {
  check('useSource: source', source, sourceRule);
  const app = useApp();
  const subscribe = React.useCallback(
    (changed: () => void) => source.on('change', changed),
    [source],
  );
  const latest = React.useSyncExternalStore(subscribe, () => source.latest);
  const failure = React.useSyncExternalStore(subscribe, () => source.failure);

  React.useEffect(() => source.start(app), [source, app]);
  return React.useMemo(
    () => ({ value: latest?.value, time: latest?.time, failure }),
    [latest, failure],
  );
}
