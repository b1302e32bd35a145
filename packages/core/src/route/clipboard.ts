import { withoutControls } from '../text/controls.ts';
import type { Host } from '../widget/host.ts';

/** Copies what the user has chosen. The bell says that the clipboard would not take it. */
export function copyForUser(host: Host, text: string): void {
  // Controls are never shown, and pasted into a shell they would act.
  if (text !== '' && !host.copy(withoutControls(text))) host.bell();
}
