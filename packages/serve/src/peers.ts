import { peerFolder } from '@mullion/emulator';

/** Throws unless the package that SSH needs is there. */
export function requireSsh2(): void {
  try {
    peerFolder('ssh2');
  } catch {
    throw new Error('Serving needs a package that is not installed. Run: npm install ssh2');
  }
}
