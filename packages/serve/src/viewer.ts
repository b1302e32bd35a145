import type { Device } from '@mullion/core';
import type { Tab } from './tab.ts';

/** Someone who has been let in. */
export interface Viewer {
  readonly via: 'browser' | 'ssh';
  /** The address that they connect from, which behind a proxy is the proxy's. */
  readonly address: string;
  /** Over SSH, the comment of their key in the file, or else its fingerprint. */
  readonly key: string | undefined;
  /** In a browser, their tab: its address, its title and its downloads. */
  readonly tab?: Tab | undefined;
  /** Their terminal. The app that is made for them is put on it. */
  readonly device: Device;
}
