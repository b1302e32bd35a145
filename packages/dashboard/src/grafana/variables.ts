import { quote } from '@mullion/data/read/quote.ts';
import {
  ALL,
  AUTO,
  type Choice,
  type Origin,
  type Variable,
} from '@mullion/sources/variables/variable.ts';
import { referenceOf, type SourceTypes, speaksLogql, typeOf } from './data-sources.ts';
import { entry, isOn, type Json, number, record, records, text, texts } from './json.ts';
import { labelQueryOf } from './loki.ts';

/** Grafana's `sort` counts through these, each ascending and then descending. */
const SORTS = ['text', 'number', 'caseless', 'natural'] as const;
const HIDDEN = 2;
/** They change every query by themselves, and have no value to put in one. */
const REWRITING = ['adhoc', 'groupby'];
/** A variable of such a name would take the server, or a secret, that the command line gives. */
const RESERVED = /^(?:PROMETHEUS|LOKI)_(?:URL|TOKEN|TOKEN_FILE|USERNAME|PASSWORD|ORG_ID)$/;

type Own = Omit<Variable, 'name'>;

/** `a, b : c` has the values `a` and `c`. A comma that is part of one has a backslash. */
function choicesOf({ query, options, valuesFormat }: Json): Choice[] {
  if (!text(query).trim() || valuesFormat === 'json') {
    return records(options)
      .map((option) => ({ value: text(option.value), label: text(option.text ?? option.value) }))
      .filter(({ value }) => value !== ALL);
  }

  const items = text(query).split(/(?<!\\),/);
  return items.filter(Boolean).map((item) => {
    const whole = item.replaceAll('\\,', ',');
    const cut = whole.lastIndexOf(' : ');
    const [label, value] = cut > 0 ? [whole.slice(0, cut), whole.slice(cut + 3)] : [whole, whole];
    return { label: label.trim(), value: value.trim() };
  });
}

function asked(variable: Json, types: SourceTypes): Origin {
  const type = typeOf(variable.datasource, types);
  if (type !== undefined && !types.known.supports(type)) {
    return {
      kind: 'unsupported',
      reason: `Mullion does not support the data source ${quote(type)}.`,
    };
  }

  const query =
    text(variable.query) ||
    text(record(variable.query).query) ||
    (speaksLogql(type ?? '') && labelQueryOf(record(variable.query))) ||
    text(variable.definition);
  if (!query.trim()) return { kind: 'list', choices: choicesOf(variable) };

  const order = (number(variable.sort) ?? 0) - 1;
  const pattern = text(variable.regex) || undefined;
  const dataSource = referenceOf(variable.datasource, undefined, types);
  return {
    kind: 'query',
    dataSource,
    query,
    pattern,
    sort: SORTS[order >> 1],
    descending: order % 2 === 1,
  };
}

function fixed(value: unknown): Own {
  return { origin: { kind: 'text' }, initial: [text(value)] };
}

const KINDS: Readonly<Record<string, (variable: Json, types: SourceTypes) => Own>> = {
  query: (variable, types) => ({ origin: asked(variable, types) }),
  custom: (variable) => ({ origin: { kind: 'list', choices: choicesOf(variable) } }),
  textbox: ({ current, query }) => fixed(record(current).value ?? query),
  constant: ({ current, query }) => ({ ...fixed(query ?? record(current).value), hidden: true }),

  // With one data source or none there is nothing to pick. Titles may still name it.
  datasource({ name, current }, { known, ofVariables }) {
    const choices = known
      .list(entry(ofVariables, name) ?? '')
      .map(({ name: label, uid }) => ({ label, value: uid ?? label }));
    const own = { multiple: false, all: false };
    if (choices.length > 1) {
      const initial = [record(current).value, record(current).text].flatMap(texts);
      const saved = initial.filter((id) => known.typeOf(id));
      return { ...own, origin: { kind: 'list', choices }, initial: saved };
    }

    const label = choices[0]?.label ?? (texts(record(current).text)[0] || 'default');
    return { ...own, ...fixed(label), hidden: true };
  },

  interval(variable) {
    const steps = Math.max(1, number(variable.auto_count) ?? 30);
    const least = text(variable.auto_min) || '10s';
    const choices = choicesOf(variable).filter(({ value }) => !value.startsWith(AUTO));
    return {
      origin: { kind: 'list', choices },
      auto: isOn(variable.auto) ? { steps, least } : null,
    };
  },

  switch({ options }) {
    const [on = 'true', off = 'false'] = records(options).map(({ value }) => text(value));
    const choices = [off, on].map((value) => ({ value, label: value }));
    return { origin: { kind: 'list', choices } };
  },
};

function initialOf({ current, includeAll }: Json): string[] {
  const { value, text: shown } = record(current);
  // The oldest files saved what All stood for.
  if (isOn(includeAll) && texts(shown).join() === 'All') return [ALL];
  return texts(value).map((each) => (each.startsWith(AUTO) ? AUTO : each));
}

export function variablesOf(list: readonly Json[], types: SourceTypes): Variable[] {
  const named = list.filter(
    ({ name, type }) => text(name) && !RESERVED.test(text(name)) && !REWRITING.includes(text(type)),
  );

  return [...new Map(named.map((each) => [text(each.name), each]))].map(([name, variable]) => {
    const reason =
      text(variable.unsupported) ||
      `Mullion does not support variables of the type ${quote(text(variable.type))}.`;
    const own = entry(KINDS, variable.type ?? 'query')?.(variable, types);

    return {
      name,
      label: text(variable.label) || undefined,
      initial: initialOf(variable),
      multiple: isOn(variable.multi),
      all: isOn(variable.includeAll),
      allValue: text(variable.allValue) || undefined,
      hidden: number(variable.hide) === HIDDEN,
      ...(own ?? { origin: { kind: 'unsupported', reason } }),
    };
  });
}

/** Whether some variable would add saved filters or groupings to the queries. */
export function rewritesQueries(list: readonly Json[]): boolean {
  return list.some(
    ({ type, filters, baseFilters, current }) =>
      REWRITING.includes(text(type)) &&
      ([filters, baseFilters].flatMap(records).length > 0 ||
        texts(record(current).value).some(Boolean)),
  );
}
