import { basename } from 'node:path';
import type { App } from '@mullion/core';
import type { SharedDashboard } from '@mullion/dashboard';
import { type ServeOptions, serve, type Viewer } from '@mullion/serve';
import type { DashboardFlags } from '../run/flags.ts';
import { keepHeapSmall } from '../run/heap.ts';
import { openDashboard } from '../run/open.ts';
import { exitSoon } from '../run/output.ts';
import { run } from '../run/run.ts';
import { announce, log, logViewers } from './log.ts';

interface Flags extends DashboardFlags {
  readonly port?: number;
  readonly authorizedKeys?: string;
  readonly sshPort?: number;
  readonly host?: string;
  readonly publicUrl?: string;
  readonly tokenFile?: string;
  readonly hostKey?: string;
  readonly maxViewers?: number;
}

export async function serveFile(argument: string | undefined, flags: Flags): Promise<void> {
  const options = optionsOf(flags);
  if (flags.check || flags.once || flags.json) return run(argument, flags, 'serve');

  try {
    await serveUntilStopped(argument, flags, options);
  } finally {
    exitSoon();
  }
}

async function serveUntilStopped(
  argument: string | undefined,
  flags: Flags,
  options: ServeOptions,
): Promise<void> {
  // No command runs until every port is had. A page that reconnects may come a moment before that.
  const { path, file } = await openDashboard(argument, flags, 'serve');
  let begin!: (shared: SharedDashboard) => void;
  const begun = new Promise<SharedDashboard>((resolve) => {
    begin = resolve;
  });
  const server = await serve(async (viewer) => createApp(await begun, viewer), {
    ...options,
    title: basename(path),
  }).catch(inTermsOfFlags);

  try {
    announce(server, path);
    logViewers(server);
    keepHeapSmall();

    const shared = file.share({ log });
    server.on('close', shared.stop);
    begin(shared);
    await shared.ended;
  } finally {
    await server.close();
  }
}

function createApp(shared: SharedDashboard, { device, via, tab }: Viewer): App {
  const app = shared.createApp({ device, tab });

  // In a browser, Ctrl+C is pressed in order to copy.
  app.on('beforeExit', (event) => {
    if (via === 'browser' && app.interrupted) event.preventDefault();
  });
  return app;
}

function optionsOf(flags: Flags): ServeOptions {
  const { host, port, publicUrl, tokenFile, authorizedKeys, sshPort, hostKey, maxViewers } = flags;
  const hasSsh = authorizedKeys !== undefined;

  if (!hasSsh && (sshPort ?? hostKey) !== undefined) {
    throw new Error(
      'SSH needs --authorized-keys, with a file of the public keys that may connect.',
    );
  }
  if (hasSsh && port === undefined && (publicUrl ?? tokenFile) !== undefined) {
    throw new Error(
      '--public-url and --token-file are for browsers. Beside SSH, they need --port.',
    );
  }

  const ssh = hasSsh ? { authorizedKeys, port: sshPort, hostKey } : undefined;
  return { host, port, publicUrl, tokenFile, ssh, limits: { viewers: maxViewers } };
}

function inTermsOfFlags(error: unknown): never {
  if (error instanceof TypeError) {
    error.message = error.message.replace(
      /^serve: options\.(?:ssh\.)?(\w+)/,
      (_, name: string) => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`,
    );
  }
  throw error;
}
