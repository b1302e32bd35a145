const TIMEOUT_MS = 1000;

/**
 * Hands text to the tmux that this process runs in, which keeps it as a buffer and passes it on to
 * the clipboard. Unless `set-clipboard` is on, tmux ignores a program that asks for this by OSC 52.
 */
export function loadTmuxBuffer(text: string): void {
  const ignoresUs = '#{!=:#{set-clipboard},on}';
  process
    .getBuiltinModule('node:child_process')
    .spawnSync('tmux', ['if-shell', '-F', ignoresUs, 'load-buffer -w -'], {
      input: text,
      stdio: ['pipe', 'ignore', 'ignore'],
      timeout: TIMEOUT_MS,
    });
}
