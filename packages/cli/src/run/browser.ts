import { spawn } from 'node:child_process';

/** An opener that is still running after so many milliseconds has become the browser. */
const PATIENCE = 1500;

const OPENERS: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** Opens an address with `$BROWSER` or the system's opener. No shell sees it. */
export function openInBrowser(url: string): Promise<void> {
  const { BROWSER } = process.env;
  const [program, ...args] = BROWSER ? [BROWSER] : (OPENERS[process.platform] ?? ['xdg-open']);
  const child = spawn(program!, [...args, url], { stdio: 'ignore', detached: true });
  child.unref();

  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error(`${program} could not open it.`));
    setTimeout(resolve, PATIENCE).unref();
    child.on('error', fail);
    child.on('exit', (code) => (code === 0 ? resolve() : fail()));
  });
}
