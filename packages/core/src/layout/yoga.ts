import { ExperimentalFeature, type Node } from 'yoga-layout/load';
import { startYoga } from './start-yoga.ts';

const yoga = startYoga();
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
