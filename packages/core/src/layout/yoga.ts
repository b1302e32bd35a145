import { loadYoga, type Node } from 'yoga-layout/load';

/**
 * Yoga's loader hands its inlined WebAssembly to `fetch` where there is one, which makes Node load
 * its whole HTTP stack: 65 ms and 8 MB. It looks for `fetch` before it first awaits.
 */
function loadWithoutFetch(): ReturnType<typeof loadYoga> {
  const fetch = Object.getOwnPropertyDescriptor(globalThis, 'fetch');
  if (!fetch?.configurable) return loadYoga();

  Reflect.deleteProperty(globalThis, 'fetch');
  try {
    return loadYoga();
  } finally {
    Object.defineProperty(globalThis, 'fetch', fetch);
  }
}

const yoga = await loadWithoutFetch();
const config = yoga.Config.create();

// Yoga's own rounding makes measured neighbours overlap. We round absolute edges instead.
config.setPointScaleFactor(0);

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
