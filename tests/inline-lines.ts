/** Heights for the `printing` program of `fixtures/core/inline.js`, around a window's 24 rows. */
export const HEIGHTS = [1, 2, 3, 23, 24, 25, 2, 60, 0, 24, 1, 30, 5, 40].map(String);

/** All that it must leave. */
export const PRINTED = [
  ...[0, 3, 6, 9, 12].flatMap((step) => [`text ${step}`, `log ${step}`, `widget ${step}`]),
  ...Array.from({ length: 40 }, (_, index) => `live ${index}`),
];
