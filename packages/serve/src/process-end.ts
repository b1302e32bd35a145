import type { Dispose } from '@mullion/core';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/**
 * Calls `close` when the process is about to end. A signal waits for it, and then has its usual
 * effect unless the program listens for it too. `close` must call the result before it resolves.
 */
export function beforeProcessEnds(close: () => Promise<void>): Dispose {
  const onSignal = async (signal: NodeJS.Signals): Promise<void> => {
    await close();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };

  process.prependListener('exit', close);
  for (const signal of SIGNALS) process.prependListener(signal, onSignal);

  return () => {
    process.off('exit', close);
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
}
