// A data source for PostgreSQL, written as any user's plugin would be. It needs `npm install pg`.
//
//   PGHOST=localhost PGDATABASE=shop mullion run orders.yaml --plugin plugin.ts
//
// The server is that of the usual PG variables, or of DATABASE_URL. Give it a role that can only read.
import {
  type ColumnInput,
  type DataSource,
  type QueryRequest,
  SourceError,
} from 'mullion/dashboard';
import pg from 'pg';

const { INT2, INT4, INT8, FLOAT4, FLOAT8, NUMERIC, DATE, TIMESTAMP, TIMESTAMPTZ } =
  pg.types.builtins;
const NUMBERS: readonly number[] = [INT2, INT4, INT8, FLOAT4, FLOAT8, NUMERIC];
const TIMES: readonly number[] = [DATE, TIMESTAMP, TIMESTAMPTZ];

/** A string of any kind, a quoted name or a comment. One that is never closed runs to the end. */
const QUOTED =
  /\bE'(?:\\.|''|[^'\\])*'?|'[^']*'?|"[^"]*"?|\$(\w*)\$.*?(?:\$\1\$|$)|--[^\n]*|\/\*.*?(?:\*\/|$)/gis;

const pool = new pg.Pool({
  connectionString: process.env.DATABASE_URL,
  max: 6,
  allowExitOnIdle: true,
});

// The next query reports a connection that was lost while it was idle.
pool.on('error', () => {});

const postgres: DataSource = {
  async query(request) {
    const { fields, rows } = await readOnly(withMacros(request), request);
    const columns = fields.map(({ name, dataTypeID }, index) =>
      columnOf(
        name,
        dataTypeID,
        rows.map((row) => row[index]),
      ),
    );

    // A step tells Mullion that the first group may begin before the range.
    const isGrouped = request.text.includes('$__timeGroup');
    return [{ columns, step: isGrouped ? request.step : undefined }];
  },

  // A variable becomes a quoted value, as in `WHERE city IN ($city)`. Inside quotes that would not be safe.
  interpolate: (text, replace) =>
    mapParts(
      text,
      (sql) => replace(sql, ({ values }) => values.map(pg.escapeLiteral).join(', ') || 'NULL'),
      (quoted) =>
        replace(quoted, ({ name }) => {
          throw new SourceError(
            'query',
            `Write $${name} outside quotes and comments. Its value is quoted for you.`,
          );
        }),
    ),
};

export const dataSources: Record<string, DataSource> = {
  postgres,
  // The type that Grafana's files have for it.
  'grafana-postgresql-datasource': postgres,
};

/** Changes a query's SQL in one way, and its strings and comments in another. */
function mapParts(
  text: string,
  sql: (part: string) => string,
  quoted: (part: string) => string,
): string {
  let result = '';
  let end = 0;

  for (const { 0: part, index } of text.matchAll(QUOTED)) {
    result += sql(text.slice(end, index)) + quoted(part);
    end = index + part.length;
  }
  return result + sql(text.slice(end));
}

/** Fills in `$__timeFilter(column)` and `$__timeGroup(column)`, which limit rows to the range and round times to the step. */
function withMacros({ text, from, to, step }: QueryRequest): string {
  const [start, end] = [from, to].map((time) => `'${new Date(time).toISOString()}'`);
  const fill = (sql: string): string =>
    sql
      .replace(/\$__timeFilter\(([\w.]+)\)/g, `$1 BETWEEN ${start} AND ${end}`)
      .replace(/\$__timeGroup\(([\w.]+)[^)]*\)/g, `date_bin('${step} milliseconds', $1, 'epoch')`);
  return mapParts(text, fill, String);
}

async function readOnly(text: string, { timeout }: QueryRequest): Promise<pg.QueryArrayResult> {
  const client = await pool.connect();
  const ignore = (): void => {};
  client.on('error', ignore);

  try {
    // After its first query, a transaction can no longer be made writable.
    await client.query(
      `BEGIN READ ONLY; SELECT set_config('statement_timeout', '${Math.ceil(timeout)}', true)`,
    );

    // The extended protocol takes only one statement, so a query cannot commit and then write.
    const query = {
      text,
      rowMode: 'array',
      queryMode: 'extended',
      types: { getTypeParser: () => String },
    } as const;
    return await client.query(query);
  } finally {
    const lost = await client.query('ROLLBACK').then(
      () => false,
      () => true,
    );
    client.off('error', ignore).release(lost);
  }
}

/** Every cell comes as the text that the server wrote, so a long id keeps its digits. */
function columnOf(name: string, type: number, cells: (string | null)[]): ColumnInput {
  const read = (parse: (cell: string) => number) =>
    cells.map((cell) => (cell === null ? null : parse(cell)));
  const isExact = type !== INT8 || cells.every((cell) => Number.isSafeInteger(Number(cell)));

  if (TIMES.includes(type)) {
    const parse = pg.types.getTypeParser(type);
    return { type: 'time', name, values: read((cell) => Number(parse(cell))) };
  }
  if (NUMBERS.includes(type) && isExact) return { type: 'number', name, values: read(Number) };
  return { type: 'text', name, values: cells };
}
