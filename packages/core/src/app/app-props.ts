import * as is from '../checks/is.ts';
import type { Rule } from '../checks/rule.ts';
import { systemClock } from '../device/clocks.ts';
import type { Device } from '../device/device.ts';
import { ProcessDevice } from '../device/process-device.ts';
import { type Theme, themeRule, themes } from '../screen/theme.ts';
import type { Clock } from '../widget/clock.ts';
import type { NoDetails } from '../widget/emitter.ts';
import type { InputEvents } from '../widget/events.ts';
import type { Property } from '../widget/properties.ts';
import { type Widget, widgetRule } from '../widget/widget.ts';

export interface AppProps {
  /** The base layer's widget. It can be replaced while the app runs. */
  root: Widget;
  /**
   * It can be replaced while the app runs.
   * @defaultValue `themes.terminal`
   */
  theme: Theme;
  /** The title of the terminal's window. It can be replaced while the app runs, and the old one is given back. */
  windowTitle: string | undefined;
  /**
   * `'inline'` draws under the prompt, as tall as the content, and leaves its last frame there.
   * @defaultValue `'fullscreen'`
   */
  mode: 'fullscreen' | 'inline';
  /**
   * `'auto'` takes the mouse on a full screen, and leaves it to the terminal inline.
   * @defaultValue `'auto'`
   */
  mouse: 'auto' | 'on' | 'off';
  /**
   * Limits bursts of frames. `Infinity` lifts the limit.
   * @defaultValue `60`
   */
  maxFps: number;
  /**
   * The milliseconds that a lone ESC waits for the rest of a sequence before it is the Escape key.
   * @defaultValue `50`
   */
  escapeTimeout: number;
  /** @defaultValue this process's terminal */
  device: Device;
  /** @defaultValue the system's clock */
  clock: Clock;
}

function implementing(name: string, methods: readonly string[]): Rule {
  return {
    expected: `a ${name}, with the methods ${methods.join(', ')}`,
    test: (value) =>
      methods.every((method) => typeof (value as Record<string, unknown>)[method] === 'function'),
  };
}

export const appProperties: Readonly<Record<keyof AppProps, Property>> = {
  root: { rule: widgetRule },
  theme: { rule: themeRule, default: themes.terminal },
  windowTitle: { rule: is.string },
  mode: { rule: is.oneOf('fullscreen', 'inline'), default: 'fullscreen' },
  mouse: { rule: is.oneOf('auto', 'on', 'off'), default: 'auto' },
  maxFps: { rule: is.number({ min: 0.01, max: Infinity }), default: 60 },
  escapeTimeout: { rule: is.number({ min: 0 }), default: 50 },
  device: {
    rule: implementing('Device', ['size', 'open', 'write', 'close']),
    default: new ProcessDevice(),
  },
  clock: { rule: implementing('Clock', ['now', 'after', 'soon']), default: systemClock },
};

export interface AppEvents extends InputEvents {
  /** The widgets are mounted, and the first frame is about to be made. */
  start: NoDetails;
  /** The terminal has a new size. */
  resize: { readonly width: number; readonly height: number };
  /** A frame was made. `bytes` is 0 if the screen was the same. */
  frame: { readonly bytes: number; readonly ms: number };
  /** A key, a paste or a mouse report has been handled. The next may follow before any frame is made. */
  afterInput: NoDetails;
  /** What `bindings()` returns may have changed. */
  bindingsChange: NoDetails;
  /** The process printed something. It is shown when it can be, unless this is cancelled. */
  print: { readonly text: string; readonly stream: 'stdout' | 'stderr' };
  /**
   * Something threw. If it was a widget's `draw` or `measure`, the widget shows the error and the
   * others go on. A handler, a timer or a promise is `fatal`: it ends the app unless this is
   * cancelled, and `widget` is then the root.
   */
  error: { readonly error: Error; readonly widget: Widget; readonly fatal: boolean };
  /** `exit` was called. Can be cancelled. */
  beforeExit: NoDetails;
  /** The app has ended, for whatever reason. The process may be ending too: act synchronously. */
  exit: NoDetails;
}
