import { readSample } from '../src/read/sample.ts';

/** The titles of the table that a sample is read as, and then its rows, with each cell as it was printed. */
export function cellsOf(sample, selection = {}) {
  const [{ columns }] = readSample(sample, selection, { shape: 'table' }).datasets;
  const rows = Array.from(columns[0]?.values ?? [], (_, row) =>
    columns.map(({ printed, values }) => printed?.[row] ?? values[row] ?? ''),
  );
  return [columns.map(({ name }) => name), ...rows];
}

export function recordsOf(sample, selection = {}) {
  return readSample(sample, selection, { shape: 'table' }).datasets[0].records;
}

/** Series by their titles: a figure, or pairs of a time and a figure. */
export function seriesIn({ datasets }) {
  const entries = datasets.flatMap(({ columns }) => {
    const times = columns.find(({ type }) => type === 'time')?.values;
    return columns
      .filter(({ type }) => type === 'number')
      .map(({ title, name, values }) => [
        title ?? name,
        times ? times.map((time, row) => [time, values[row]]) : values[0],
      ]);
  });
  return Object.fromEntries(entries);
}

export function seriesOf(sample, selection = {}, unit = undefined) {
  return seriesIn(readSample(sample, selection, { shape: 'series', unit }));
}
