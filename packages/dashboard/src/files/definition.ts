/** A dashboard file's content, as an object. */
export type DashboardDefinition = { readonly version: 1 } & Readonly<Record<string, unknown>>;
