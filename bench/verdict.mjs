export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Prints a figure beside its limit, and makes the process fail if it is over. */
export function judge(name, value, limit, detail) {
  const verdict = value <= limit ? 'ok' : 'MISSED';
  console.log(
    `${name.padEnd(30)}${value.toFixed(2).padStart(7)}  (at most ${limit})  ${verdict}  ${detail}`,
  );
  if (value > limit) process.exitCode = 1;
}

/** The same, as words for a line or a table's cell. */
export function verdict(value, limit) {
  if (value > limit) process.exitCode = 1;
  return `${value.toFixed(2)} ${value <= limit ? 'meets' : 'misses'} ${limit}`;
}
