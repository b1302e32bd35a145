import { shownNames } from '@mullion/data/transform/names.ts';

/** A dataset of these columns. `Time` holds times, and the others what their cells are. */
export function datasetOf(query, columns) {
  const typeOf = ({ name, values }) => {
    if (name === 'Time') return 'time';
    return values.some((cell) => typeof cell === 'string') ? 'text' : 'number';
  };
  return { query, columns: columns.map((each) => ({ labels: {}, type: typeOf(each), ...each })) };
}

export function tableOf(cells, query = 'A') {
  return datasetOf(
    query,
    Object.entries(cells).map(([name, values]) => ({ name, values })),
  );
}

/** As Prometheus gives one, with a point each second. */
export function seriesOf(query, title, labels, values) {
  return datasetOf(query, [
    { name: 'Time', values: values.map((_, at) => 1000 * (at + 1)) },
    { name: labels.__name__ ?? 'Value', title, labels, values },
  ]);
}

/** Each column as its shown name and then its cells. */
export function written(datasets) {
  const names = shownNames(datasets);
  return datasets.map(({ columns }) =>
    columns.map((each) => [names.get(each), ...Array.from(each.values)]),
  );
}
