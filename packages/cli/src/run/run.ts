import type { ControlOptions, DashboardFile, DashboardFolder } from '@mullion/dashboard';
import { printable } from '../report.ts';
import { controlsFor } from './controls.ts';
import type { DashboardFlags } from './flags.ts';
import { keepHeapSmall } from './heap.ts';
import { openDashboard } from './open.ts';
import { exitSoon, toJson, writeAll } from './output.ts';

/** A bad file or flag gives 1. */
const SOURCE_FAILED = 2;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

export async function run(
  argument: string | undefined,
  flags: DashboardFlags,
  command: string,
): Promise<void> {
  try {
    const { path, file } = await openDashboard(argument, flags, command);
    await runFile(path, file, flags);
  } finally {
    exitSoon();
  }
}

export async function runFile(
  path: string,
  file: DashboardFile | DashboardFolder,
  flags: DashboardFlags,
  controls: ControlOptions = controlsFor(flags),
): Promise<void> {
  // Without a terminal, nothing would be seen until the app was ended from outside.
  const hasScreen = process.stdout.isTTY && process.env.TERM !== 'dumb';
  if (hasScreen && !(flags.check || flags.once || flags.json)) {
    keepHeapSmall();
    return file.createApp(controls).run();
  }

  if ('dashboards' in file) return (await import('./folder.ts')).printFolder(path, file, flags);

  for (const warning of file.warnings) console.error(printable(`warning: ${warning}`));
  if (!flags.check) return printOnce(file, flags.json ?? false);

  console.log(printable(`${path} is valid.`));
  for (const { title, reason } of file.unsupported) {
    console.log(printable(`unsupported: ${title || 'A panel with no title'}: ${reason}`));
  }
}

async function printOnce(file: DashboardFile, asJson: boolean): Promise<void> {
  const { screen, panels } = await untilSignalled((signal) =>
    file.sampleOnce({
      width: firstCount(process.stdout.columns, process.env.COLUMNS),
      // The last row is left for the prompt.
      height: firstCount(process.stdout.rows - 1, process.env.LINES),
      inView: !asJson,
      signal,
    }),
  );
  await writeAll(`${asJson ? toJson({ panels }) : screen.trimEnd()}\n`);

  for (const [index, { title, status, error }] of panels.entries()) {
    if (status !== 'failed' && status !== 'stale') continue;
    console.error(printable(`mullion: ${title || `Panel ${index + 1}`}: ${error}`));
    process.exitCode = SOURCE_FAILED;
  }
}

/** Commands are in process groups of their own, which a signal to this one would leave running. */
export async function untilSignalled<Result>(
  task: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const stopListening = (): void => {
    for (const name of SIGNALS) process.off(name, end);
  };
  const end = (name: NodeJS.Signals): void => {
    controller.abort();
    stopListening();
    process.kill(process.pid, name);
  };

  for (const name of SIGNALS) process.on(name, end);
  return task(controller.signal).finally(stopListening);
}

function firstCount(...candidates: unknown[]): number | undefined {
  return candidates.map(Number).find((count) => Number.isInteger(count) && count > 0);
}
