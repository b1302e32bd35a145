import { ExperimentalFeature, loadYoga, type Node } from 'yoga-layout/load';

/**
 * Yoga's loader asks the global `fetch` for its WebAssembly, as a data URL, before it first awaits.
 * Node's would load the whole HTTP stack for that, and with none at all Yoga decodes it slowly.
 */
function loadQuickly(): ReturnType<typeof loadYoga> {
  const original = Object.getOwnPropertyDescriptor(globalThis, 'fetch');
  if (!original?.configurable) return loadYoga();

  const decode = async (url: string): Promise<object> => ({
    ok: true,
    arrayBuffer: () => Buffer.from(url.slice(url.indexOf(',') + 1), 'base64'),
  });

  Object.defineProperty(globalThis, 'fetch', { value: decode, configurable: true });
  try {
    return loadYoga();
  } finally {
    Object.defineProperty(globalThis, 'fetch', original);
  }
}

/** V8 reserves about 10 GB of addresses for any WebAssembly memory, and touches few of them. */
function explain(cause: unknown): never {
  if (!/out of memory|could not allocate memory/i.test(String(cause))) throw cause;

  const error = new Error(
    'Mullion cannot start: its layout engine is WebAssembly, for which Node reserves about 10 GB of address space, and this process may not have that much. Raise the limit (ulimit -v unlimited), or set NODE_OPTIONS=--disable-wasm-trap-handler.',
  );
  error.stack = error.message;
  throw error;
}

const yoga = await loadQuickly().catch(explain);
const config = yoga.Config.create();

// Yoga's own rounding makes measured neighbours overlap. We round absolute edges instead.
config.setPointScaleFactor(0);
// Without this, a node keeps the flex basis of an earlier layout, even where its parent has changed.
config.setExperimentalFeatureEnabled(ExperimentalFeature.WebFlexBasis, true);

let liveNodes = 0;

/** Yoga's nodes are never collected: each must be given to `freeNode`. */
export function createNode(): Node {
  liveNodes++;
  return yoga.Node.create(config);
}

export function freeNode(node: Node): void {
  liveNodes--;
  node.free();
}

export function countLiveNodes(): number {
  return liveNodes;
}
