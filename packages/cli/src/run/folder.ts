// What `--check`, `--once` and `--json` print for a folder. None of them runs a dashboard.
import { join } from 'node:path';
import { textWidth } from '@mullion/core';
import type { DashboardFolder } from '@mullion/dashboard';
import { printable } from '../report.ts';
import type { DashboardFlags } from './flags.ts';
import { toJson, writeAll } from './output.ts';

export async function printFolder(
  path: string,
  folder: DashboardFolder,
  flags: DashboardFlags,
): Promise<void> {
  const { dashboards, otherFiles } = folder;
  const good = dashboards.filter(({ problem }) => !problem);

  for (const warning of dashboards.flatMap(({ warnings }) => warnings))
    console.error(printable(`warning: ${warning}`));

  if (flags.check) {
    await writeLines([
      ...good.map(({ file }) => `${join(path, file)} is valid.`),
      ...otherFiles.map((file) => `${join(path, file)} is not a dashboard, and is left out.`),
    ]);
  } else if (flags.json) {
    const listed = dashboards.map(({ file, title, tags, problem = null }) => ({
      file,
      title,
      tags,
      problem,
    }));
    await writeAll(`${toJson({ dashboards: listed })}\n`);
  } else {
    const rows = dashboards.map(({ file, title, tags, problem }) => [
      title,
      tags.join(', '),
      problem ? `${file} has a mistake` : file,
    ]);
    await writeLines(aligned(rows));
  }

  for (const { problem } of dashboards) if (problem) console.error(printable(problem));
  if (good.length < dashboards.length) process.exitCode = 1;
}

function writeLines(lines: readonly string[]): Promise<void> {
  return writeAll(lines.map((line) => `${printable(line)}\n`).join(''));
}

function aligned(given: readonly (readonly string[])[]): string[] {
  const rows = given.map((row) => row.map((cell) => printable(cell.replace(/\s+/g, ' '))));
  const widths = rows[0]!.map((_, index) => Math.max(...rows.map((row) => textWidth(row[index]!))));
  const pad = (cell: string, index: number): string =>
    widths[index] ? cell + ' '.repeat(widths[index] - textWidth(cell) + 2) : '';
  return rows.map((row) => row.map(pad).join('').trimEnd());
}
