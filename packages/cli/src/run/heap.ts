/** Until then Node is loading its own modules, whose compiled code a changed flag would void. */
const SETTLED = 1000;

/** A dashboard runs for days and keeps little. Left alone, V8 would hold 60 MB more for its garbage. */
export function keepHeapSmall(): void {
  setTimeout(() => {
    const { setFlagsFromString } = process.getBuiltinModule('node:v8');
    setFlagsFromString('--semi-space-growth-factor=1');
    setFlagsFromString('--heap-growing-percent=50');
  }, SETTLED).unref();
}
