import type { Options } from '@mullion/core';
import { MAX_SERIES } from '@mullion/sources/data-source/query-source.ts';
import { urlRule } from '@mullion/sources/http/request.ts';
import { isLogQuery } from '@mullion/sources/loki/logql.ts';
import { MAX_LINES } from '@mullion/sources/loki/logs.ts';
import * as v from 'valibot';
import {
  byKey,
  either,
  type Fields,
  filledText,
  flag,
  freeMap,
  integer,
  list,
  map,
  optional,
  required,
  type Schema,
  span,
  text,
  textMap,
} from '../schema/values.ts';
import type { AccessSpec, DataQuerySpec, SourceSpec } from '../spec.ts';
import { matchers } from './alert-schema.ts';
import { selectionFields } from './selection-schema.ts';

/** Anything shorter is nearly always a number that was meant as seconds. */
const SHORTEST_MS = 50;

const interval = optional(span(SHORTEST_MS), 'The time between samples. The default is 1s.');
const timeout = optional(span(SHORTEST_MS), 'How long a sample may take. The default is 10s.');
const shared = { interval, timeout, ...selectionFields };

const textOrList = either<string | string[]>(Array.isArray, list(filledText), filledText);
const commandLine = either<string | string[]>(
  Array.isArray,
  v.pipe(
    list(text),
    v.check(([program]) => program !== '', 'must begin with a program.'),
  ),
  filledText,
);

const url = v.pipe(
  text,
  v.check<string, (issue: { input: unknown }) => string>(urlRule.test, ({ input }) =>
    urlRule.explain!(input)!.trim(),
  ),
);

const access: Fields<AccessSpec> = {
  tokenEnv: optional(filledText, 'The environment variable that holds a bearer token.'),
  tokenFile: optional(filledText, 'A file that holds the token. It is read for each request.'),
  usernameEnv: optional(filledText, 'The environment variable that holds a user name.'),
  passwordEnv: optional(filledText, 'The environment variable that holds its password.'),
  headers: optional(textMap, 'More HTTP headers.'),
  tls: optional(
    map({
      caFile: optional(filledText, 'The certificates of the authorities to trust, as PEM.'),
      certFile: optional(filledText, 'A client certificate, as PEM.'),
      keyFile: optional(filledText, 'Its private key, as PEM.'),
      serverName: optional(filledText, "The name that the server's certificate must have."),
      insecureSkipVerify: optional(flag, 'Accepts any certificate.'),
    }),
    'A private authority to trust, and a client certificate.',
  ),
};

/** Which Prometheus is asked, and how. */
export const serverFields: Fields<AccessSpec & { url?: string }> = {
  url: optional(url, 'The server. The default is $PROMETHEUS_URL, or http://localhost:9090.'),
  ...access,
};

type LokiSpec = AccessSpec & Options<{ url: string; tenant: string }>;

/** Which Loki is asked, and how. */
export const lokiFields: Fields<LokiSpec> = {
  url: optional(url, 'The server. The default is $LOKI_URL.'),
  tenant: optional(filledText, 'The tenant, which is sent as X-Scope-OrgID.'),
  ...access,
};

/** Moves the keys that are about the server into a reference to it. */
export function withServer<Given extends object>(
  given: Given,
  type: string,
  query: string,
): Given & DataQuerySpec {
  const entries = Object.entries(given);
  const server = Object.fromEntries(entries.filter(([key]) => key in serverFields));
  const rest = Object.fromEntries(entries.filter(([key]) => !(key in serverFields))) as Given;
  return { ...rest, dataSource: { type, server }, query };
}

/** As `withServer`, with the tenant among the headers. */
export function withLoki<Given extends LokiSpec & { loki: string }>(
  source: Given,
): Omit<Given, 'loki' | 'tenant'> & DataQuerySpec {
  const { loki, tenant, ...given } = source;
  const headers = tenant ? { ...given.headers, 'X-Scope-OrgID': tenant } : given.headers;
  return withServer({ ...given, headers }, 'loki', loki);
}

const queryFields = {
  legend: optional(text, 'Names each series from its labels, as in "{{instance}}".'),
  step: optional(span(1), 'The time between the points of a series.'),
  range: optional(
    span(0),
    'How much history a panel has without a window or a time range. The default is 15m, and 1h for Loki.',
  ),
  maxSeries: optional(
    integer({ min: 1, max: MAX_SERIES }),
    'How many series are shown. The default is 20, and in a table all.',
  ),
  ...shared,
};

export const sourceSchema: Schema<SourceSpec> = byKey<SourceSpec>(
  {
    command: map({
      command: required(
        commandLine,
        'A shell command to run for each sample, or a list of arguments to run with no shell.',
      ),
      ...shared,
    }),
    stream: map({
      stream: required(
        commandLine,
        'A shell command that keeps printing lines, or a list of arguments to run with no shell.',
      ),
      ...shared,
    }),
    stdin: map({
      stdin: required(
        v.pipe(
          flag,
          v.check((isOn) => isOn, 'must be true.'),
        ),
        'Reads the lines that are piped in.',
      ),
      timeout,
      ...selectionFields,
    }),
    file: map({
      file: required(
        textOrList,
        'A file whose new lines are followed, or a list of log files to merge by time.',
      ),
      ...shared,
    }),
    prometheus: v.pipe(
      map({ prometheus: required(filledText, 'A PromQL query.'), ...serverFields, ...queryFields }),
      v.transform(({ prometheus, ...given }) => withServer(given, 'prometheus', prometheus)),
    ),
    loki: v.pipe(
      map({
        loki: required(filledText, 'A LogQL query, for lines or for series.'),
        maxLines: optional(
          integer({ min: 1, max: MAX_LINES }),
          'How many of the newest lines are read. The default is 10,000.',
        ),
        ...lokiFields,
        ...queryFields,
      }),
      v.check(
        ({ loki, pattern, field }) => !isLogQuery(loki) || (pattern ?? field) == null,
        "is a log query, which takes no 'pattern' or 'field'. Use 'fields', or filter in the query.",
      ),
      v.transform(({ maxLines, ...given }) => ({ ...withLoki(given), options: { maxLines } })),
    ),
    alertmanager: v.pipe(
      map({
        alertmanager: required(matchers, 'Label matchers for its alerts, or true for all.'),
        url: optional(url, 'The server. The default is $ALERTMANAGER_URL.'),
        ...access,
        interval,
        timeout,
      }),
      v.transform(({ alertmanager, ...given }) => withServer(given, 'alertmanager', alertmanager)),
    ),
    prometheusRules: v.pipe(
      map({
        prometheusRules: required(
          matchers,
          "Label matchers for Prometheus's alerting rules, or true for all.",
        ),
        ...serverFields,
        interval,
        timeout,
      }),
      v.transform(({ prometheusRules, ...given }) => {
        const source = withServer(given, 'prometheus', prometheusRules);
        return { ...source, dataSource: { ...source.dataSource, listsRules: true } };
      }),
    ),
    dataSource: v.pipe(
      map({
        dataSource: required(
          filledText,
          'The name of a data source, from --plugin or --data-sources.',
        ),
        query: required(text, 'The query, in the language of the data source.'),
        options: optional(freeMap, 'Settings for the data source.'),
        ...queryFields,
      }),
      v.transform(({ dataSource, ...given }) => ({ ...given, dataSource: { id: dataSource } })),
    ),
    url: map({
      url: required(url, 'A URL that answers with JSON, CSV or text.'),
      ...access,
      ...shared,
    }),
  },
  shared,
  { isExclusive: true },
);
