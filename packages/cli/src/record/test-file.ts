import { basename, dirname, relative, resolve, sep } from 'node:path';
import type { Size } from '@mullion/core';
import {
  findText,
  formatSnapshot,
  type ScreenGrid,
  takeSnapshot,
  wholeOf,
} from '@mullion/testing/tools';
import type { Capture } from './capture.ts';
import type { Session } from './recorder.ts';
import { type Step, stepsOf } from './steps.ts';

export interface Program {
  readonly command: string;
  readonly args: readonly string[];
  readonly size: Size;
  readonly clock: 'frozen' | 'running';
}

const SNAPSHOT_HEADER = '// Vitest Snapshot v1, https://vitest.dev/guide/snapshot.html';
const WIDTH = 100;

/** A row of these tells how long a secret is. */
const BULLETS = /[*•●∙]+/;

/** A recorded session as the source of a test, and the snapshot file that goes with it. */
export class TestFile {
  /** The variable that stands for each secret. */
  readonly variables: Map<string, string> = new Map();
  readonly #program: Program;
  readonly #session: Session;
  readonly #steps: readonly Step[];
  readonly #title: string;

  constructor(program: Program, session: Session) {
    this.#program = program;
    this.#session = session;
    this.#steps = stepsOf(session).filter((step) => step.kind !== 'secret' || step.text !== '');

    for (const step of this.#steps) {
      if (step.kind !== 'secret' || this.variables.has(step.text)) continue;
      this.variables.set(
        step.text,
        variableFor(step.text, step.prompt, [...this.variables.values()]),
      );
    }

    const script = program.args.find((arg) =>
      /^[\w./-]+\.[cm]?[jt]sx?$|^[\w./-]+\.(py|sh|rb)$/.test(arg),
    );
    this.#title = `${basename(script ?? program.command).replace(/\p{Cc}/gu, '')} works as it was recorded`;
  }

  source(path: string): string {
    const { command, args, size, clock } = this.#program;
    const folder = relative(dirname(resolve(path)), '.').replaceAll(sep, '/');
    const options = [
      ...(args.length > 0 ? [`args: [${args.map((arg) => this.#string(arg)).join(', ')}]`] : []),
      `cwd: ${folder === '' ? 'import.meta.dirname' : `join(import.meta.dirname, ${quoted(folder)})`}`,
      `width: ${size.width}`,
      `height: ${size.height}`,
      ...(clock === 'frozen' ? ["clock: 'frozen'"] : []),
    ];
    const checks = [...this.variables.values()].map(
      (name) =>
        `if (!process.env.${name}) throw new Error('Set ${name} to the secret that this test types.');`,
    );
    const body = [
      ...(checks.length > 0 ? [...checks, ''] : []),
      `const term = await launch(${quoted(command)}, {`,
      ...options.map((option) => `  ${option},`),
      '});',
      '',
      ...this.#steps.flatMap((step) => this.#code(step)),
    ];

    return [
      ...(folder === '' ? [] : ["import { join } from 'node:path';"]),
      "import { launch } from 'mullion/testing';",
      "import 'mullion/testing/vitest';",
      "import { expect, test } from 'vitest';",
      '',
      `test(${quoted(this.#title)}, { timeout: 60_000 }, async () => {`,
      ...body
        .join('\n')
        .replaceAll('\n\n\n', '\n\n')
        .trimEnd()
        .split('\n')
        .map((line) => line && `  ${line}`),
      '});\n',
    ].join('\n');
  }

  snapshots(): string {
    const template = (text: string): string => `\`${text.replace(/[`\\]|\$(?=\{)/g, '\\$&')}\``;
    const screens = this.#steps.flatMap((step) => (step.kind === 'snapshot' ? step.screen : []));

    const entries = screens.map(({ cells, live }, index) => {
      const whole = wholeOf(cells);
      const found = this.#masksOn(cells).flatMap((mask) => findText(cells, whole, mask).flat());
      const hidden = [...found, ...live.map(({ bounds }) => bounds)];
      const text = formatSnapshot(takeSnapshot(cells, whole, hidden, false));
      return `exports[${template(`${this.#title} ${index + 1}`)}] = ${template(`\n${text}\n`)};\n`;
    });
    return [`${SNAPSHOT_HEADER}\n`, ...entries].join('\n');
  }

  #code(step: Step): string[] {
    const call = (method: string, ...args: string[]): string[] => {
      const line = `await term.${method}(${args.filter(Boolean).join(', ')});`;
      return line.length <= WIDTH - 2 ? [line] : [`await term.${method}(`, ...wrapped(args), ');'];
    };

    switch (step.kind) {
      case 'press':
        return call('press', ...step.keys.map(quoted));
      case 'type':
      case 'paste':
        return call(step.kind, this.#string(step.text));
      case 'secret':
        return call('type', this.#string(step.text));
      case 'wait':
        return call('waitForText', quoted(step.text));
      case 'click':
        return typeof step.at === 'string'
          ? call(`getByText(${this.#string(step.at)}).click`, object(step.options))
          : call('click', object(step.at), object(step.options));
      case 'drag':
        return call('drag', object(step.from), object(step.to), object(step.options));
      case 'wheel':
        return call(
          'wheel',
          object(step.at),
          object(step.deltaX ? { deltaX: step.deltaX } : { deltaY: step.deltaY }),
        );
      case 'resize':
        return call('resize', object(step.size));
      case 'advance':
        return call('advance', String(step.ms));
      case 'snapshot':
        return [...this.#snapshotCode(step.screen), ''];
      case 'exit':
        return [`expect(await term.waitForExit()).toEqual(${object(this.#session.status!)});`];
      case 'output':
        return [`expect(term.output()).toContain(${quoted(step.text)});`];
    }
  }

  #snapshotCode({ cells, live }: Capture): string[] {
    const roles = [...new Set(live.map(({ role }) => `term.getByRole(${quoted(role)})`))];
    const texts = this.#masksOn(cells).map((mask) =>
      typeof mask === 'string' ? this.#string(mask) : String(mask),
    );
    const masks = [...roles, ...texts];
    if (masks.length === 0) return ['await expect(term).toMatchScreen();'];
    if (live.length === 0)
      return [`await expect(term).toMatchScreen({ mask: [${masks.join(', ')}] });`];

    const labels = new Set(live.flatMap(({ label }) => (label && !/\d/.test(label) ? label : [])));
    return [
      '',
      '// These widgets seem to show live data. Give the app fixed data, and they need no masks.',
      ...[...labels].map(
        (label) => `await expect(term.getByLabel(${this.#string(label)})).toBeOnScreen();`,
      ),
      'await expect(term).toMatchScreen({',
      '  mask: [',
      ...masks.map((mask) => `    ${mask},`),
      '  ],',
      '});',
    ];
  }

  #masksOn(screen: ScreenGrid): (string | RegExp)[] {
    const secrets = [...this.variables.keys()];
    const masks = [...this.#session.moving, ...secrets, ...(secrets.length > 0 ? [BULLETS] : [])];
    return masks.filter((mask) => findText(screen, wholeOf(screen), mask).length > 0);
  }

  /** An expression for some text, in which each secret is read from the environment. */
  #string(text: string): string {
    const [secret, name] =
      [...this.variables].find(([each]) => each === text) ??
      [...this.variables].find(([each]) => each.length > 3 && text.includes(each)) ??
      [];
    if (secret === undefined) return quoted(text);

    const parts = text
      .split(secret)
      .flatMap((part) => [`process.env.${name}`, part && this.#string(part)]);
    return parts.slice(1).filter(Boolean).join(' + ');
  }
}

/** A variable that has the secret already, or else a name from the field's label. */
function variableFor(secret: string, prompt: string, taken: readonly string[]): string {
  const holder = Object.keys(process.env).find(
    (name) =>
      process.env[name] === secret &&
      /^[A-Z]\w*$/i.test(name) &&
      /auth|key|pass|pin|pw$|secret|token/i.test(name),
  );
  if (holder) return holder;

  const words =
    prompt
      .replaceAll(secret, '')
      .toUpperCase()
      .match(/[A-Z][A-Z\d]*/g) ?? [];
  const end = words.findLastIndex((word) => /^(PASS|SECRET|TOKEN|PIN|KEY|CODE)/.test(word));
  const label =
    end < 0 ? [...words.slice(0, 2), 'SECRET'] : words.slice(Math.max(0, end - 1), end + 1);
  const base = label.filter((word) => !/^(A|THE|YOUR|ENTER|TYPE|SUDO)$/.test(word)).join('_');

  let name = base;
  for (let count = 2; taken.includes(name) || name in process.env; count++)
    name = `${base}_${count}`;
  return name;
}

/** A string literal in which nothing is invisible, and nothing turns the text around. */
function quoted(text: string): string {
  const inner = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (found) => (found === '\\"' ? '"' : found === "'" ? "\\'" : found))
    .replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`);
  return `'${inner}'`;
}

function object(fields: object): string {
  const pairs = Object.entries(fields).map(
    ([key, value]) => `${key}: ${typeof value === 'string' ? quoted(value) : value}`,
  );
  return pairs.length > 0 ? `{ ${pairs.join(', ')} }` : '';
}

/** Arguments on as few indented lines as hold them. */
function wrapped(args: readonly string[]): string[] {
  const lines: string[] = [];
  for (const arg of args.filter(Boolean)) {
    const fits = lines.length > 0 && lines.at(-1)!.length + arg.length < WIDTH - 4;
    lines.push(`${fits ? lines.pop() : ' '} ${arg},`);
  }
  return lines;
}
