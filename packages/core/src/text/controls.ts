const CONTROLS = /[\0-\x08\x0b-\x1f\x7f-\x9f]/g;

/** Drops the C0 and C1 controls, but for line feeds and tabs. */
export function withoutControls(text: string): string {
  return text.replace(CONTROLS, '');
}
