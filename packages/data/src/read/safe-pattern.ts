// A regular expression from a file may backtrack for years, and only V8 can stop one that has begun.
import { type Context, createContext, Script } from 'node:vm';
import { messageOf, quote } from './quote.ts';

/** Milliseconds of work that one pattern gets in a turn of the event loop, and that all get together. */
const TIME_LIMIT = 160;
const TURN_LIMIT = 1000;
/** A match that cannot take more steps than this runs unwatched, since watching starts a thread. */
const FEW_STEPS = 1e6;
/** The lines of a log are matched so many characters at a time, and may take so many milliseconds more for each. */
const BATCH_LENGTH = 65_536;
const TIME_PER_CHARACTER = 0.00025;
const MAX_SOURCE = 100_000;
const MAX_REPLACED = 10_000;
const MAX_CACHED = 2000;

const cache = new Map<string, Pattern>();
const refused = new Set<string>();
const spent = new Map<Pattern, number>();
let watcher: { script: Script; context: Context } | undefined;

function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** What `work` gives, or `undefined` if it was stopped. */
function watched<T>(work: () => T, timeout: number): T | undefined {
  watcher ??= { script: new Script('work()'), context: createContext({}) };
  watcher.context.work = work;
  try {
    return watcher.script.runInContext(watcher.context, { timeout });
  } catch (error) {
    if ((error as { code?: string }).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  } finally {
    watcher.context.work = undefined;
  }
}

/** A bound on the steps that a match takes, by the length of the text. It errs on the high side. */
function stepsFor(source: string): (length: number) => number {
  if (/\)[*+{]|\\[1-9k]/.test(source)) return () => Infinity;

  const count = (marks: RegExp): number => source.match(marks)?.length ?? 0;
  const loops = count(/[*+{]/g);
  const forks = count(/[?|]/g);
  return (length) => source.length * (length + 1) ** (loops + 1) * 2 ** forks;
}

/** A regular expression that throws rather than hang. One that has taken too long stays refused. */
export class Pattern {
  readonly #regex: RegExp;
  readonly #steps: (length: number) => number;
  readonly #tested = new Map<string, boolean>();

  constructor(regex: RegExp) {
    this.#regex = regex;
    this.#steps = stepsFor(regex.source);
  }

  test(text: string): boolean {
    let found = this.#tested.get(text);
    if (found === undefined) {
      found = this.#run([text], () => text.search(this.#regex) >= 0);
      if (this.#tested.size >= MAX_CACHED) this.#tested.clear();
      this.#tested.set(text, found);
    }
    return found;
  }

  /** The matches in each text: the first, or all of them with the flag `g`. */
  matchesIn(texts: readonly string[]): RegExpMatchArray[][] {
    const regex = this.#regex;
    return this.#run(texts, () =>
      texts.map((text) => {
        regex.lastIndex = 0;
        if (regex.global) return [...text.matchAll(regex)];
        const match = regex.exec(text);
        return match ? [match] : [];
      }),
    );
  }

  /** The first match in each line of a log. A long log is given the time that its length needs. */
  matchLines(lines: readonly string[]): (RegExpExecArray | null)[] {
    const matches: (RegExpExecArray | null)[] = [];

    while (matches.length < lines.length) {
      let [end, length] = [matches.length, 0];
      while (end < lines.length && length < BATCH_LENGTH) length += lines[end++]!.length + 1;

      const batch = lines.slice(matches.length, end);
      const work = () => batch.map((line) => this.#regex.exec(line));
      for (const match of this.#run(batch, work, length * TIME_PER_CHARACTER)) matches.push(match);
    }
    return matches;
  }

  /** As `String.replace`, so `$1` stands for the first group. */
  replace(text: string, replacement: string): string {
    this.#regex.lastIndex = 0;
    const result = this.#run([text], () => text.replace(this.#regex, replacement));
    if (result.length <= Math.max(MAX_REPLACED, text.length)) return result;
    throw new Error(`${this.#name} makes a text of over ${MAX_REPLACED} characters.`);
  }

  get #name(): string {
    return `The regular expression ${quote(this.#regex.source)}`;
  }

  #run<T>(texts: readonly string[], work: () => T, allowance = 0): T {
    const key = String(this.#regex);
    const steps = texts.reduce((sum, text) => sum + this.#steps(text.length), 0);

    // The watcher counts the clock's time. On a busy machine that is no proof, so it tries again.
    while (!refused.has(key)) {
      if ([...spent.values()].reduce((sum, each) => sum + each, 0) > TURN_LIMIT) {
        throw new Error(`${this.#name} was not tried, since others have taken too long.`);
      }

      const start = cpuTime();
      const timeLeft = Math.ceil(TIME_LIMIT - (spent.get(this) ?? 0));
      const result = steps <= FEW_STEPS ? work() : watched(work, timeLeft);
      const taken = cpuTime() - start - (result === undefined ? 0 : allowance);
      if (taken > 2 || result === undefined) this.#charge(key, Math.max(taken, 2));
      if (result !== undefined) return result;
    }
    throw new Error(`${this.#name} takes too long to match.`);
  }

  #charge(key: string, time: number): void {
    if (spent.size === 0) setImmediate(() => spent.clear()).unref();

    const total = (spent.get(this) ?? 0) + time;
    spent.set(this, total);
    if (total > TIME_LIMIT * 0.9) refused.add(key);
  }
}

/** A pattern that matches anywhere in a text, as JavaScript's do. It throws if it is not valid. */
export function safePattern(source: string, flags = ''): Pattern {
  const key = `${flags}/${source}`;
  let pattern = cache.get(key);
  if (pattern) return pattern;

  if (source.length > MAX_SOURCE) {
    throw new Error(`A regular expression can have at most ${MAX_SOURCE} characters.`);
  }
  try {
    pattern = new Pattern(new RegExp(source, flags));
  } catch (error) {
    const reason = messageOf(error).split(': ').at(-1);
    throw new Error(`${quote(source)} is not a regular expression: ${reason}.`);
  }

  if (cache.size >= MAX_CACHED) cache.clear();
  cache.set(key, pattern);
  return pattern;
}

/** `/text/flags` matches anywhere. Without slashes, it is anchored at both ends. */
export function patternOf(text: string): Pattern {
  if (!text.startsWith('/')) return safePattern(`^${text}$`);

  const end = text.lastIndexOf('/');
  if (end === 0) throw new Error(`The regular expression ${quote(text)} lacks its closing slash.`);
  return safePattern(text.slice(1, end), text.slice(end + 1));
}
