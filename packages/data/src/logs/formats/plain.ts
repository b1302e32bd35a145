// Lines that begin with a time, and mostly have a level near it.
import { levelNamed } from '../levels.ts';
import { readTimestamp, type Timestamp, timeInLatestYear } from '../timestamps.ts';
import type { LogFormat, Pairs } from './format.ts';

/** What may stand before the time: a level, Redis's process and role, and a bracket. */
const PREFIX = /^(?:\[?([A-Za-z]{3,11}) {0,2}\]?:? {1,4}(?=[[\d])|(\d+):[MSCX] )?\[?/;
/** Kubernetes' own programs, as in `E0102 15:04:05.123456 1 main.go:7] message`. */
const KLOG = /^([IWEF])(\d\d)(\d\d) (\d\d):(\d\d):(\d\d)\.(\d+) +\d+ \S+\] ?/;
const KLOG_LEVELS = { I: 'info', W: 'warn', E: 'error', F: 'fatal' };
const REDIS_LEVELS = { '.': 'debug', '-': 'debug', '*': 'info', '#': 'warn' };

/** A level is looked for among so many words after the time. */
const MAX_WORDS = 6;
const WORD = /[\s|]*(\[[^\]]{0,60}\]:?|[^\s|]+)/y;
const MARKED_LEVEL = /^([[(<] *)?(?:\w+[:.])?([A-Za-z]{3,13}) *[\])>]?(:)?$/;

interface Head extends Timestamp {
  readonly level?: string | undefined;
}

export const plain: LogFormat = {
  name: 'plain',

  readTime: (line, now) => readHead(line, now)?.time,

  readFields(line, now) {
    const head = readHead(line, now);
    if (!head) return undefined;

    // A container's runtime writes the stream, and whether the line is whole, after the time.
    const rest = line.slice(head.length).replace(/^\]?:?\s*(?:std(?:out|err) [FP] )?/, '');
    const { level, end } = head.level ? { level: head.level, end: 0 } : findLevel(rest);
    const message: Pairs = [['message', rest.slice(end).replace(/^\s*(?:[-|:]+\s+)?/, '')]];
    return level ? [['level', level], ...message] : message;
  },
};

function readHead(line: string, now: number): Head | undefined {
  const klog = KLOG.exec(line);
  if (klog) {
    const time = timeInLatestYear(+klog[2]!, +klog[3]!, klog.slice(4), now);
    const level = KLOG_LEVELS[klog[1] as keyof typeof KLOG_LEVELS];
    return time === undefined ? undefined : { time, length: klog[0].length, level };
  }

  const [prefix, word, process] = PREFIX.exec(line)!;
  const level = word && levelNamed(word);
  const start = word && !level ? Number(line[0] === '[') : prefix.length;
  const stamp = readTimestamp(line.slice(start), now);
  if (!stamp) return undefined;

  const length = start + stamp.length;
  const marked = process && REDIS_LEVELS[line[length + 1] as keyof typeof REDIS_LEVELS];
  return { time: stamp.time, length: marked ? length + 2 : length, level: marked ?? level };
}

/** `end` is where the message begins. What stands before a level, such as a thread, stays in it. */
function findLevel(text: string): { level?: string; end: number } {
  let isInSentence = false;

  WORD.lastIndex = 0;
  for (let count = 0; count < MAX_WORDS; count++) {
    const word = WORD.exec(text)?.[1];
    if (word === undefined || /^[{"]|=/.test(word)) break;

    // In `no error found`, the word is no level.
    const [, bracket, name = '', colon] = MARKED_LEVEL.exec(word) ?? [];
    const level = levelNamed(name);
    const isMarked = bracket || name === name.toUpperCase() || (count === 0 && name !== 'log');
    if (level && (isMarked || (colon && count === 1))) {
      return { level, end: count === 0 ? WORD.lastIndex : 0 };
    }

    const isPlainWord = /^[A-Z]?[a-z]+$/.test(word);
    if (isPlainWord && isInSentence) break;
    isInSentence = isPlainWord;
  }
  return { end: 0 };
}
