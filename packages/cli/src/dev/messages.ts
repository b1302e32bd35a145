// `mullion dev` is two processes. The supervisor lasts, and watches the files. The app's process
// is started anew on each save, so nothing of the old code survives.
import type { Failure } from './failure.ts';

/** What outlasts a reload. */
export interface DevState {
  /** Whether the terminal is on its alternate screen. */
  screenUp: boolean;
  /** Whether the app has lent the terminal to another program. */
  handedOver: boolean;
  inspecting: boolean;
}

/** The environment variables in which the app's process gets the state, and the URL of tsx's API. */
export const STATE = 'MULLION_DEV_STATE';
export const LOADER = 'MULLION_DEV_LOADER';

/** From the app's process. */
export type Report =
  | { readonly type: 'imported'; readonly file: string }
  | { readonly type: 'changed'; readonly state: Partial<DevState> }
  | { readonly type: 'failed'; readonly failure: Failure };

/** To the app's process: end, and leave the last frame up. */
export const RELOAD = 'mullion:reload';
