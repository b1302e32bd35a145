import type { Dispose } from '@mullion/core';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/**
 * Calls `close` when the process is about to end. A signal waits for it, and then has its usual
 * effect, unless the program listens for it too. A second signal does not wait.
 */
export function beforeProcessEnds(close: () => Promise<void>): Dispose {
  const stopListening = (): void => {
    process.off('exit', close);
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
  const onSignal = async (signal: NodeJS.Signals): Promise<void> => {
    stopListening();
    const isHeard = process.listenerCount(signal) > 0;
    await close();
    if (!isHeard) process.kill(process.pid, signal);
  };

  process.prependListener('exit', close);
  for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  return stopListening;
}

/** An error on stderr would end the process. A log on a full disk or a closed pipe must not. */
export function outliveLog(): void {
  process.stderr.off('error', ignore).on('error', ignore);
}

function ignore(): void {}
