/** Any of the properties `P`, by name. `undefined` and `null` both mean the default. */
export type Options<P> = { [K in keyof P]?: P[K] | null | undefined };
