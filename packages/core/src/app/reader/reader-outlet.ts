import type { Layer } from '../../arrange/layer.ts';
import type { Input } from '../../input/events.ts';
import { printable, withReturns } from '../../output/transcript.ts';
import type { Dispose } from '../../widget/emitter.ts';
import type { Widget } from '../../widget/widget.ts';
import type { Outlet, Wiring } from '../outlets/outlet.ts';
import { aboutFocus, added, changes, edit, gistOf, newNotices } from './news.ts';
import { type Line, scriptOf } from './script.ts';

/** How long the first reading waits for widgets that are loading. */
const LOADING_WAIT_MS = 2000;
/** An alert that comes and goes by itself is said once in this time. */
const QUIET_MS = 30_000;
/** Of what a key changes outside the focused widget, no more lines than this are said. */
const MAX_CHANGES = 10;

const READ_AGAIN = 'Ctrl+L or F12 reads it all again.';

/** All that there was to read at one moment. */
interface Moment {
  readonly layers: ReadonlyMap<Layer, readonly Line[]>;
  readonly lines: readonly Line[];
  readonly focused: Widget | undefined;
  readonly loading: number;
}

/** Writes an app as plain lines for a screen reader: all of it once, and then only what matters. */
export class ReaderOutlet implements Outlet {
  readonly printsAtOnce = true;

  readonly #wiring: Wiring;
  /** The last frame, unless all is still to be read. */
  #last: Moment | undefined;
  /** From just before the input that the next frame answers, to tell what it did from live data. */
  #beforeInput: Moment | undefined;
  /** Whether input has started a load, whose result is then its doing too. */
  #awaitsLoad = false;
  /** Stops the timer for which the first reading waits. */
  #patience: Dispose | 'over' | undefined;
  #isIntroduced = false;
  /** The lines of the last frame that have been said. */
  #heard = new Set<string>();
  readonly #quietUntil = new Map<string, number>();
  /** Whether typing has been echoed, on a line that has no end yet. */
  #midLine = false;

  constructor(wiring: Wiring) {
    this.#wiring = wiring;
  }

  enter(): void {
    this.#last = undefined;
  }

  hear(input: Input): Input {
    if (input.type !== 'key' && input.type !== 'paste') return input;

    this.#wiring.stage.layOut();
    this.#beforeInput ??= this.#look();
    this.#stopWaiting();
    // A widget that takes every key would leave no way to Ctrl+L.
    if (input.type === 'key' && input.key === 'f12') this.#last = undefined;
    return input;
  }

  unclaimed(key: string): void {
    if (key === 'ctrl+l') this.#last = undefined;
  }

  failed({ message }: Error): void {
    this.#say([`Error: ${message}`]);
  }

  print(lines: string): void {
    this.#send(this.#midLine ? `\n${lines}` : lines);
  }

  frame(): void {
    const now = this.#look();
    if (now.loading > 0 && this.#patience !== 'over') {
      this.#patience ??= this.#wiring.stage.host.after(LOADING_WAIT_MS, () => this.#stopWaiting());
      return;
    }

    if (this.#patience !== 'over') this.#stopWaiting();
    this.#heard = new Set(
      now.lines.map(({ text }) => text).filter((text) => this.#heard.has(text)),
    );

    if (this.#last) this.#tellNews(this.#last, now);
    else this.#readAll(now);
    this.#last = now;
    this.#beforeInput = undefined;
  }

  /** An inline app's last frame is its result, so what has not been said of it is said now. */
  lastFrame(): void {
    const now = this.#look();
    if (this.#wiring.inline) {
      this.#tell(now.lines.filter(({ text, kind }) => kind !== 'key' && !this.#heard.has(text)));
    } else {
      this.#tell(newNotices(this.#last?.lines ?? [], now.lines));
    }
  }

  leave(): void {
    this.print('');
  }

  #stopWaiting(): void {
    if (typeof this.#patience === 'function') this.#patience();
    this.#patience = 'over';
    this.#wiring.requestFrame();
  }

  #look(): Moment {
    const { stack, focus } = this.#wiring.stage;
    const layers = new Map(stack.shown.map((layer) => [layer, scriptOf(layer.root.widget)]));
    const lines = [...layers.values()].flat();
    const loading = lines.filter(({ path }) => path[0].busy).length;
    return { layers, lines, focused: focus.current?.widget, loading };
  }

  /** What is under a dialog is out of reach, and so left out. */
  #readAll(now: Moment): void {
    const layers = [...now.layers];
    const top = layers.findLastIndex(([{ kind }]) => kind === 'modal');
    const lines = layers.slice(Math.max(0, top)).flatMap(([, own]) => own);

    this.#tell(lines);
    if (!this.#isIntroduced && !this.#wiring.inline) this.#say([READ_AGAIN]);
    this.#isIntroduced = true;
    this.#tellFocus(now, lines);
  }

  #tellNews(last: Moment, now: Moment): void {
    const opened = [...now.layers].flatMap(([layer, own]) => (last.layers.has(layer) ? [] : own));
    const hasMoved = now.focused !== last.focused;
    const apart = new Set([...opened, ...(hasMoved ? aboutFocus(now.lines) : [])]);

    const hasLoaded = this.#awaitsLoad && now.loading < last.loading;
    const before = this.#beforeInput ?? (hasLoaded ? last : undefined);
    this.#awaitsLoad =
      now.loading > 0 && (this.#awaitsLoad || now.loading > (before ?? now).loading);

    const done = before ? changes(before.lines, now.lines).filter((line) => !apart.has(line)) : [];
    const notices = newNotices(last.lines, now.lines).filter(
      (line) => !apart.has(line) && !done.includes(line) && this.#isDue(line),
    );

    const isTyping = !hasMoved && before !== undefined && this.#echo(before, now);
    this.#tell(notices);
    this.#tellChanges(isTyping ? done.filter(({ path }) => !path[0].focused) : done);
    this.#tell(opened);
    // Coming back from a layer that has closed is going into nothing new.
    if (hasMoved) this.#tellFocus(now, opened, now.layers.size < last.layers.size ? now : last);
  }

  #tellChanges(lines: readonly Line[]): void {
    const elsewhere = lines.filter(
      ({ path, kind }) => kind === 'plain' && !path.some((part) => part.focused),
    );
    const left = new Set(elsewhere.slice(MAX_CHANGES));

    this.#tell(lines.filter((line) => !left.has(line)));
    if (left.size > 0) this.#say([`And ${left.size} more. ${READ_AGAIN}`]);
  }

  /** Says where the focus is, after the named groups that it has gone into, unless `read` was just that. */
  #tellFocus(now: Moment, read: readonly Line[], last?: Moment): void {
    const lines = aboutFocus(now.lines);
    const [first, ...others] = lines;
    if (!first || (read.length > 0 && added(lines, read).length === 0)) return;

    const around = ({ lines: all }: Moment): Line[] => {
      const outer = aboutFocus(all)[0]?.path.slice(1) ?? [];
      return all.filter(({ path }) => path[0].label && outer.includes(path[0]));
    };
    if (last)
      this.#tell(added([...around(last), ...read], around(now), ({ path }) => path[0].label!));

    this.#heard.add(first.text);
    this.#say([`Focus: ${first.text}`]);
    this.#tell(others);
  }

  /** Echoes an edit of the focused field as a plain terminal would, and returns whether it is one. */
  #echo(before: Moment, now: Moment): boolean {
    const [was, is] = [before, now].map(
      ({ lines }) => lines.find(({ path }) => path[0].focused)?.path[0],
    );
    if (is?.role !== 'textbox' || typeof is.value !== 'string' || typeof was?.value !== 'string')
      return false;

    const { inserted, deleted } = edit(was.value, is.value);
    if (deleted !== '' && inserted === '' && is.value !== '')
      this.#say([`deleted ${deleted.trim() || 'space'}`]);
    else if (deleted !== '' && is.value === '') this.#say(['blank']);
    else if (deleted !== '') this.print(printable(is.value, this.#wiring.features.charset));
    else this.#send(printable(inserted, this.#wiring.features.charset));
    return true;
  }

  #isDue(line: Line): boolean {
    const now = this.#wiring.stage.host.clock.now();
    for (const [gist, until] of this.#quietUntil) if (until <= now) this.#quietUntil.delete(gist);

    const gist = gistOf(line);
    if (this.#quietUntil.has(gist)) return false;

    this.#quietUntil.set(gist, now + QUIET_MS);
    return true;
  }

  #tell(lines: readonly Line[]): void {
    for (const { text } of lines) this.#heard.add(text);
    this.#say(lines.map(({ text }) => text));
  }

  #say(texts: readonly string[]): void {
    if (texts.length > 0)
      this.print(printable(`${texts.join('\n')}\n`, this.#wiring.features.charset));
  }

  #send(text: string): void {
    if (text === '') return;

    this.#midLine = !text.endsWith('\n');
    this.#wiring.write(Buffer.from(withReturns(text)));
  }
}
