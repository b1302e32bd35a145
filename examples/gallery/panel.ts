/** The options that make a widget a titled panel. */
export function panel(title: string) {
  return { title, border: 'round', paddingInline: 1 } as const;
}
