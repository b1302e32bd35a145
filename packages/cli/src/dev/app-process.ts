import { subscribe } from 'node:diagnostics_channel';
import { fileURLToPath } from 'node:url';
import type { App } from '@mullion/core';
import { type Failure, failureOf, isUsersFile } from './failure.ts';
import { FailurePanel } from './failure-panel.ts';
import { attachInspector } from './inspector/attach.ts';
import { KeptScreen } from './kept-screen.ts';
import { type DevState, RELOAD, type Report } from './messages.ts';
import { Transcript } from './transcript.ts';

/** Enough to get from a widget's own checks out to the user's code. */
const STACK_FRAMES = 30;
const OUTPUT_LINES = 8;

/** The supervisor's agent in the app's process. */
export class AppProcess {
  readonly #screen: KeptScreen;
  readonly #transcript = new Transcript();
  #inspecting: boolean;
  /** The app that ran last. */
  #app: App | undefined;

  constructor({ screenUp, inspecting }: DevState) {
    this.#screen = new KeptScreen(screenUp, (state) => report({ type: 'changed', state }));
    this.#inspecting = inspecting;
    Error.stackTraceLimit = STACK_FRAMES;

    this.#tap(process.stdout);
    this.#tap(process.stderr);
    subscribe('mullion:app', (app) => this.#adopt(app as App));

    process.on('message', (message) => message === RELOAD && this.#reload());
    process.on('disconnect', () => process.exit(1));
    process.on('uncaughtException', (error) => this.#crash(error));
    process.on('exit', (status) => this.#exit(status));
    process.channel?.unref();
  }

  imported(file: string): void {
    if (isUsersFile(file)) report({ type: 'imported', file });
  }

  #adopt(app: App): void {
    this.#screen.adopt(app);
    app.on('start', () => (this.#app = app));
    app.on('print', ({ text }) => this.#transcript.add(text));

    // The other widgets go on, so this error is shown over them, and only once.
    const shown = new Set<string>();
    app.on('error', ({ error, fatal }) => {
      if (fatal) return;

      const failure = failureOf(error);
      const key = JSON.stringify(failure.places?.[0] ?? failure.message);
      if (shown.has(key)) return;

      shown.add(key);
      app.after(0, () => app.open(new FailurePanel(failure, 'save to reload · esc close')));
    });

    attachInspector(app, {
      transcript: this.#transcript,
      open: this.#inspecting,
      toggled: (inspecting) => {
        this.#inspecting = inspecting;
        report({ type: 'changed', state: { inspecting } });
      },
    });
  }

  /** Records what is printed while no app runs, and keeps it off the last one's frame. */
  #tap(stream: NodeJS.WriteStream): void {
    const write = stream.write.bind(stream);

    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      const encoding = rest.find((each) => typeof each === 'string') as BufferEncoding | undefined;
      const bytes = typeof chunk === 'string' ? Buffer.from(chunk, encoding) : Buffer.from(chunk);
      this.#transcript.add(bytes.toString());
      this.#screen.onMainScreen(() => write(bytes));

      const done = rest.at(-1);
      if (typeof done === 'function') process.nextTick(done);
      return true;
    };
  }

  #reload(): void {
    this.#screen.keep = true;

    // A hand-over erases an inline app, so that the next takes its place.
    if (this.#app?.running && this.#app.mode === 'inline') this.#app.handOver(() => process.exit());
    else process.exit();
  }

  #crash(error: unknown): void {
    const handledByTheApp = process.listenerCount('uncaughtException') > 1;
    if (handledByTheApp) return;

    for (const file of missingFiles(error)) this.imported(file);
    this.#fail(failureOf(error));
    process.exit(1);
  }

  #exit(status: number): void {
    if (this.#app || this.#screen.keep) this.#screen.release();
    else this.#fail({ message: `The program ended with status ${status}, and ran no app.` });
  }

  #fail(failure: Failure): void {
    this.#screen.keep = true;
    for (const { file } of failure.places ?? []) this.imported(file);
    report({
      type: 'failed',
      failure: { ...failure, output: this.#transcript.tail(OUTPUT_LINES) },
    });
  }
}

function report(message: Report): void {
  // The callback takes the error if the supervisor has gone.
  process.send?.(message, undefined, undefined, () => {});
}

/** The files whose coming would mend a failed import. */
function missingFiles(error: unknown): string[] {
  const { code, url } = Object(error);
  if (code !== 'ERR_MODULE_NOT_FOUND' || !String(url).startsWith('file:')) return [];

  const file = fileURLToPath(url);
  return [file, `${file.replace(/\.js$/, '')}.ts`];
}
