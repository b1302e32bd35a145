// Turns the keys of a session into the few steps that a person would have written.
import type { Action, Entry } from './actions.ts';
import type { Capture } from './capture.ts';
import type { Session } from './recorder.ts';

export type Step =
  | Exclude<Action, { kind: 'press' | 'snapshot' | 'paste' }>
  | { readonly kind: 'press'; readonly keys: readonly string[] }
  | { readonly kind: 'type' | 'paste' | 'wait' | 'output'; readonly text: string }
  | { readonly kind: 'secret'; readonly text: string; readonly prompt: string }
  | { readonly kind: 'snapshot'; readonly screen: Capture }
  | { readonly kind: 'exit' };

type Lines = readonly string[];

/** Entries that become one step. */
interface Group {
  readonly entries: Entry[];
  /** The screen when the next group began. */
  end: Lines;
}

const BULLET = /[*•●·∙]/g;
const SECRET_PROMPT = /(?:pass(?:word|phrase|code)|secret|token|\bpin\b|\bkey\b).*[:?›>][\s─-▟]*$/i;

/** Where the program does not say, fewer keys than this are commands, such as one that stars an item. */
const SHORTEST_SECRET = 3;
const LONGEST_PHRASE = 50;

export function stepsOf(session: Session): Step[] {
  const entries = withoutIdleTicks(session.entries, session);
  const leaving = session.status && entries.at(-1);
  const groups = groupsOf(entries, session.finalScreen.lines, leaving);
  const actions = groups.map(stepOf);

  const secrets = actions.flatMap((step) => (step.kind === 'secret' ? step.text : []));
  const newPhrase = (before: Lines, after: Lines, lasting: Lines = after): string | undefined =>
    phrasesIn(after, secrets, session.moving).findLast(
      (phrase) => !has(before, phrase) && has(lasting, phrase),
    );

  const steps: Step[] = [];
  for (const [index, group] of groups.entries()) {
    const first = group.entries[0]!;
    const previous = groups[index - 1];
    let phrase: string | undefined;

    if (first === leaving && first.action.kind !== 'snapshot') {
      if (!isBlank(first.before)) steps.push({ kind: 'snapshot', screen: first.screen! });
    } else if (first.action.kind === 'advance') {
      // What the clock brought needs no wait, and what soon went again may be missed by one.
      const next = groups.slice(index).find(({ entries }) => entries[0]!.action.kind !== 'advance');
      const lasting = next?.entries[0]?.before ?? session.finalScreen.lines;
      phrase = newPhrase(previous?.entries.at(-1)?.after ?? [], first.before, lasting);
    } else if (first.action.kind !== 'snapshot') {
      phrase = newPhrase(previous?.entries[0]?.before ?? [], first.before);
    }

    // Nothing is learnt by waiting for what was just typed.
    const typed = actions[index - 1];
    const isEcho =
      typed?.kind === 'type' && typed.text.length > 1 && phrase?.endsWith(typed.text.trim());
    if (phrase && !isEcho) steps.push({ kind: 'wait', text: phrase });
    append(steps, actions[index]!);
  }

  if (!session.status) return [...steps, { kind: 'snapshot', screen: session.finalScreen }];

  steps.push({ kind: 'exit' });
  const parting = newPhrase(entries.at(-1)?.before ?? [], session.partingLines, [session.output]);
  if (parting) steps.push({ kind: 'output', text: parting });
  if (!isBlank(session.finalScreen.lines))
    steps.push({ kind: 'snapshot', screen: session.finalScreen });
  return steps;
}

/**
 * An app that shows a spinner while it works, and then ends, did not need its clock for that. A test
 * that moved the clock would be racing with the work.
 */
function withoutIdleTicks(entries: readonly Entry[], { status }: Session): readonly Entry[] {
  const start = entries.findLastIndex(({ action }) => action.kind !== 'advance') + 1;
  const ticks = entries.slice(start);
  if (!status || !ticks.at(-1)?.isAppOpen) return entries;

  const wordsOf = (lines: Lines): string => lines.join('').replace(/\P{L}/gu, '');
  const idle = ticks.filter(
    ({ before, after }) =>
      before.join('\n') !== after.join('\n') && wordsOf(before) === wordsOf(after),
  );
  return idle.length > ticks.length / 2 ? entries.slice(0, start) : entries;
}

/** The entry that ended the program stands alone, so that the screen before it can be checked. */
function groupsOf(
  entries: readonly Entry[],
  finalLines: Lines,
  leaving: Entry | undefined,
): Group[] {
  const groups: Group[] = [];

  for (const [index, entry] of entries.entries()) {
    const group = groups.at(-1);
    const end = entries[index + 1]?.before ?? finalLines;
    if (group && entry !== leaving && continues(group, entry)) {
      group.entries.push(entry);
      group.end = end;
    } else {
      groups.push({ entries: [entry], end });
    }
  }
  return groups;
}

/** Whether an entry adds to the text that a group types. */
function continues(group: Group, { action, secrecy }: Entry): boolean {
  const first = group.entries[0]!;
  const isErasing = action.kind === 'press' && action.key === 'backspace';
  if (!isText(first.action) || !(isText(action) || isErasing)) return false;
  if (isSecret(group)) return isErasing || secrecy === first.secrecy;
  if (isErasing || secrecy === 'secret' || action.kind === 'paste' || first.action.kind === 'paste')
    return false;

  return isEchoed(group) || first.before.join('\n') === group.end.join('\n');
}

function isText(action: Action): boolean {
  return 'text' in action && action.text !== '';
}

/** What a group has typed, without what it erased. */
function textOf({ entries }: Group): string {
  const parts: string[] = [];
  for (const { action } of entries) {
    if (!('text' in action)) continue;
    if (action.text === '') parts.pop();
    else parts.push(...action.text);
  }
  return parts.join('');
}

function isEchoed(group: Group): boolean {
  const text = textOf(group).trim();
  const count = (lines: Lines): number => lines.join('').split(text).length;
  const { before } = group.entries[0]!;

  // A placeholder that has gone may have had the same letters.
  const isAtEnd = (line: string, y: number): boolean =>
    line !== before[y] && line.replace(/[\s─-▟]+$/, '').endsWith(text);
  return text !== '' && (count(group.end) > count(before) || group.end.some(isAtEnd));
}

/** Where the program does not say, a secret is text that is shown as bullets, or not shown at such a prompt. */
function isSecret(group: Group): boolean {
  const { secrecy, before, prompt } = group.entries[0]!;
  if (secrecy !== 'unknown') return secrecy === 'secret';

  const bullets = (lines: Lines): number => lines.join('').match(BULLET)?.length ?? 0;
  const text = textOf(group);
  const hasBullets = bullets(group.end) - bullets(before) >= Math.max(1, [...text].length);
  if (hasBullets && !has(group.end, text.length > 1 ? text : '\0')) return true;
  return SECRET_PROMPT.test(prompt) && !isEchoed(group);
}

function stepOf(group: Group): Step {
  const { action, screen, prompt, secrecy } = group.entries[0]!;
  if (action.kind === 'snapshot') return { kind: 'snapshot', screen: screen! };
  if (action.kind !== 'press' && action.kind !== 'paste') return action;

  const text = textOf(group);
  const isLongEnough = secrecy === 'secret' || text.length >= SHORTEST_SECRET;
  if (isText(action) && isLongEnough && isSecret(group)) return { kind: 'secret', text, prompt };
  if (action.kind === 'paste') return { kind: 'paste', text };

  const keys = group.entries.map((entry) => (entry.action as typeof action).key);
  const isWord = isText(action) && text.trim() !== '' && keys.length > 1;
  return isWord ? { kind: 'type', text } : { kind: 'press', keys };
}

function append(steps: Step[], step: Step): void {
  const last = steps.at(-1);
  let merged: Step | undefined;

  if (last?.kind === 'press' && step.kind === 'press') {
    merged = { ...last, keys: [...last.keys, ...step.keys] };
  } else if (last?.kind === 'advance' && step.kind === 'advance') {
    merged = { ...last, ms: last.ms + step.ms };
  } else if (last?.kind === 'wheel' && step.kind === 'wheel') {
    const isAlike =
      last.at.x === step.at.x && last.at.y === step.at.y && last.deltaY * step.deltaY > 0;
    merged = isAlike ? { ...last, deltaY: last.deltaY + step.deltaY } : undefined;
  }
  steps.splice(merged ? -1 : steps.length, 1, merged ?? step);
}

/** The pieces of a screen's text that will be the same in the next run. */
function phrasesIn(lines: Lines, secrets: readonly string[], moving: readonly RegExp[]): string[] {
  const separators = [...secrets.filter(Boolean), ...moving, / {2,}|[─-▟⠀-⣿*•●∙]+/];
  return separators
    .reduce((pieces: Lines, separator) => pieces.flatMap((piece) => piece.split(separator)), lines)
    .map((piece) => [...piece.trim()].slice(0, LONGEST_PHRASE).join('').trimEnd())
    .filter((piece) => /\p{L}{2}|\p{Lo}/u.test(piece));
}

function has(lines: Lines, text: string): boolean {
  return lines.some((line) => line.includes(text));
}

function isBlank(lines: Lines): boolean {
  return lines.every((line) => line === '');
}
