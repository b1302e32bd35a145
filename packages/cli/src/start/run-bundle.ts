// Most of a dashboard's start is compiling. So the command is also built as one script, which V8 can
// load from a cache of its compiled code. Importing Node's modules would load far more of them.
import { CodeCache } from './code-cache.ts';

const fs = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { Script } = process.getBuiltinModule('node:vm');

/** By then the first frames have been drawn, so what they need has been compiled. */
const SAVE_AFTER = 700;

/** The script is a function of `require` and of its own URL, and its last line is its hash. */
export function runBundle(url: URL): void {
  const source = fs.readFileSync(url, 'latin1');
  const cache = new CodeCache(source.slice(-17).trim());
  const cachedData = cache.read();
  const script = new Script(source, { filename: url.href, cachedData });

  if (!cachedData || script.cachedDataRejected) {
    const save = (): void => {
      clearTimeout(timer);
      process.off('exit', save);
      cache.write(script.createCachedData());
    };
    const timer = setTimeout(save, SAVE_AFTER).unref();
    process.on('exit', save);
  }
  script.runInThisContext()(createRequire(url), url.href);
}
