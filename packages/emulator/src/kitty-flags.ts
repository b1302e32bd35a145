import type { Terminal } from '@xterm/headless';

const DEEPEST_STACK = 16;

/** Adds the kitty keyboard protocol's stacks of flags, one for each screen, which xterm lacks. */
export function trackKittyFlags(terminal: Terminal, reply: (text: string) => void): () => number {
  const stacks = { normal: [0], alternate: [0] };
  const current = (): number => stacks[terminal.buffer.active.type].at(-1)!;

  function on(prefix: string, handle: (stack: number[], first: number, second: number) => void) {
    terminal.parser.registerCsiHandler({ prefix, final: 'u' }, ([first, second]) => {
      handle(stacks[terminal.buffer.active.type], Number(first) || 0, Number(second) || 0);
      return true;
    });
  }

  on('?', () => reply(`\x1b[?${current()}u`));
  on('>', (stack, flags) => {
    if (stack.push(flags) > DEEPEST_STACK) stack.shift();
  });
  on('<', (stack, count) => {
    stack.splice(-(count || 1));
    if (stack.length === 0) stack.push(0);
  });
  on('=', (stack, flags, how) => {
    const old = stack.pop()!;
    stack.push(how === 2 ? old | flags : how === 3 ? old & ~flags : flags);
  });

  terminal.parser.registerEscHandler({ final: 'c' }, () => {
    Object.assign(stacks, { normal: [0], alternate: [0] });
    return false;
  });
  return current;
}
