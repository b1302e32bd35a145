import type { Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Dispose } from '@mullion/core';
import { decodeText } from '@mullion/data/read/decode.ts';
import { isPacked, readHead, unpack } from './gzip.ts';
import { isAtBlockEnd, openFile } from './open-file.ts';
import { readAll } from './read-all.ts';

const MAX_MIB = 16;
const HEAD_BYTES = 65_536;

/** A file that was written less than so many real milliseconds ago may be in the middle of being saved. */
const SETTLING = 50;

/** Hears of a file at each look. */
interface FileFollower {
  /** Whether it wants all of a file that begins so. It is asked again when that changes. */
  wants(head: string): boolean;
  take(sample: { time: number; value: string }): void;
  refuse(time: number, cause: string): void;
}

interface Version {
  readonly stamp: string;
  readonly text: string;
  /** When it was first seen. */
  readonly time: number;
  /** It looks like a part of what is being written. */
  readonly isPartial: boolean;
}

/** A followed file, for those who read all of it and not line by line. */
export class WholeFile {
  readonly path: string;
  /** By gzip, so that its lines cannot be followed. */
  isPacked = false;

  readonly #patience: number;
  readonly #followers = new Map<FileFollower, { head?: string; wants?: boolean }>();
  #head: string | undefined;
  #version: Version | undefined;
  #sample: { time: number; value: string } | undefined;

  /** What looks half written is taken as it is once it has stood for `patience` milliseconds. */
  constructor(path: string, patience: number) {
    this.path = path;
    this.#patience = patience;
  }

  /** Whether it has been looked at, and has had nothing in it so far. */
  get isEmpty(): boolean {
    return this.#head === '';
  }

  follow(follower: FileFollower): Dispose {
    this.#followers.set(follower, {});
    if (this.#wanting([follower]).length > 0 && this.#sample) follower.take(this.#sample);
    return () => this.#followers.delete(follower);
  }

  async look(now: () => number): Promise<void> {
    if (this.#followers.size === 0) {
      this.#head = this.#version = this.#sample = undefined;
      return;
    }

    const { handle } = await openFile(this.path);
    try {
      const head = decodeText(await readHead(handle, this.path, HEAD_BYTES));
      this.isPacked = await isPacked(handle);
      this.#head = head.trim() === '' ? (this.#head ?? '') : head;
      // A follower that hears of the head may add others, and remove them.
      const wanting = this.#wanting(this.#followers.keys());
      const followers = wanting.filter((follower) => this.#followers.has(follower));
      const isRead = followers.length > 0 && (await this.#read(handle, now()));
      if (!isRead) this.#version = this.#sample = undefined;

      const limit = `${this.path} is over ${MAX_MIB} MiB. To follow its new lines, set 'format' to lines.`;
      for (const follower of followers) {
        if (!isRead) follower.refuse(now(), limit);
        else if (this.#sample) follower.take(this.#sample);
      }
    } finally {
      await handle.close();
    }
  }

  #wanting(followers: Iterable<FileFollower>): FileFollower[] {
    const head = this.#head;
    const wanting: FileFollower[] = [];

    for (const follower of followers) {
      const state = this.#followers.get(follower)!;
      if (head !== undefined && head !== state.head)
        Object.assign(state, { head, wants: follower.wants(head) });
      if (state.wants) wanting.push(follower);
    }
    return wanting;
  }

  /** It resolves with false if the file is too large. */
  async #read(handle: FileHandle, time: number): Promise<boolean> {
    const stats = await settled(handle);
    if (stats.size > MAX_MIB * 2 ** 20) return false;

    // A small file is always read, as those of /proc change with no sign. A large one is, at 1 MiB a second.
    const before = this.#version;
    const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
    const isLarge = stats.size > HEAD_BYTES;
    const isResting =
      before &&
      isLarge &&
      (stamp === before.stamp || time - before.time < Math.floor(stats.size / 2 ** 20) * 1000);

    if (!isResting) {
      const content = this.isPacked
        ? unpack(handle, this.path)
        : handle.createReadStream({ start: 0, autoClose: false });
      const bytes = await readAll(content, MAX_MIB);
      if (!bytes) return false;

      const text = decodeText(bytes);
      const isFresh = !this.isPacked && Date.now() - stats.mtimeMs < this.#patience;
      const isPartial = isFresh && isHalfWritten(text, before, stats.size);
      if (text !== before?.text) this.#version = { stamp, text, time, isPartial };
      else this.#version = { ...before, stamp };
    }

    const value = this.#usable(time);
    this.#sample = value === undefined ? undefined : { time, value };
    return true;
  }

  /** While a file is being written, what it said before stands, with any whole lines that it has gained. */
  #usable(now: number): string | undefined {
    const { text, time, isPartial } = this.#version!;
    if (!isPartial || now - time >= this.#patience) return text.replace(/\n$/, '');

    const before = this.#sample?.value;
    const whole = text.slice(0, Math.max(0, text.lastIndexOf('\n')));
    return whole !== '' && !isJson(text) && whole.startsWith(before ?? '') ? whole : before;
  }
}

async function settled(handle: FileHandle): Promise<Stats> {
  for (let tries = 1; ; tries++) {
    const stats = await handle.stat();
    const age = Date.now() - stats.mtimeMs;
    if (tries > 4 || Math.abs(age) >= SETTLING || stats.size === 0) return stats;
    await sleep(SETTLING - age);
  }
}

function isJson(text: string): boolean {
  return /^\s*(?:\{|\[\s*[[{"])/.test(text);
}

function isHalfWritten(text: string, before: Version | undefined, size: number): boolean {
  if (text === '') return true;
  if (isJson(text))
    return (
      before !== undefined &&
      !/(?:^[\]}]|^\S.*[\]}])\s*$/.test(text.slice(text.trimEnd().lastIndexOf('\n') + 1))
    );
  if (text.endsWith('\n')) return false;

  const hasGrown = before !== undefined && text.includes('\n') && text.startsWith(before.text);
  return isAtBlockEnd(size) || (hasGrown && (before.isPartial || before.text.endsWith('\n')));
}
