import { check, is, type Options } from '@mullion/core';
import { type Attempt, Source, type Timing, timingFields } from './source.ts';

const optionsRule = is.shape(timingFields);

/**
 * Calls a function at an interval. What it throws is shown as the cause. Its signal is aborted at the
 * timeout, and it is not called again until it has settled.
 *
 * @example fromFunction(() => os.loadavg()[0], { interval: 2000 });
 */
export function fromFunction<Value>(
  sample: (signal: AbortSignal) => Value | Promise<Value>,
  options?: Options<Timing>,
): Source<Value> {
  check('fromFunction: sample', sample, is.callback);
  check('fromFunction: options', options ?? {}, optionsRule);

  return polled(({ signal }) => sample(signal), options);
}

/** A source that takes one sample in each attempt. */
export function polled<Value>(
  sample: (attempt: Attempt<Value>) => Value | Promise<Value>,
  timing: Options<Timing> | undefined,
): Source<Value> {
  async function collect(attempt: Attempt<Value>): Promise<void> {
    const value = await sample(attempt);
    attempt.deliver([{ time: attempt.app.clock.now(), value }]);
  }
  return new Source({ kind: 'polled', collect }, timing);
}
