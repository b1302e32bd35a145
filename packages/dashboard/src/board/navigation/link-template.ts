// Fills in a link's title and address: the dashboard's variables, and those that Grafana has for links alone.
import type { Column, Link } from '@mullion/data/dataset/dataset.ts';
import { quote } from '@mullion/data/read/quote.ts';
import type { Span } from '@mullion/data/time/range.ts';
import { labelIn } from '@mullion/data/transform/labels.ts';
import { formatValues } from '@mullion/sources/data-source/variable-format.ts';
import { inText, type Scope, type Value } from '@mullion/sources/variables/substitute.ts';
import { ALL, AUTO } from '@mullion/sources/variables/variable.ts';
import { spanAt } from '../../panels/time-context.ts';
import type { DashboardView } from '../dashboard-view.ts';
import { type Parameter, timeParameters, variableParameters } from './address.ts';

/** One value of a panel's data. */
export interface LinkCell {
  readonly column: Column;
  /** The column's name as it is shown. */
  readonly title: string;
  readonly raw: string;
  readonly text: string;
}

export interface LinkContext {
  readonly view: DashboardView;
  readonly scope: Scope;
  /** For a data link: the value that it is on, and all those of its row. */
  readonly cell?: LinkCell;
  readonly row?: readonly LinkCell[];
  readonly query?: string;
}

const REFERENCE = /\$(\w+)|\[\[(\w+)(?::(\w+))?\]\]|\$\{(\w+)([.[][^:}]*)?(?::([^}]+))?\}/g;
const PATH_PART = /\["([^"]*)"\]|\['([^']*)'\]|\[([^\]]*)\]|\.([^.[]+)/g;

interface Reference {
  readonly name: string;
  readonly path: readonly string[];
  readonly format: string | undefined;
}

/** A part that cannot be filled in is left as it is written. */
export function fillTitle(title: string, context: LinkContext): string {
  return replace(title, (reference, whole) => {
    if (context.scope.has(reference.name)) return inText(whole, context.scope);
    return builtIn(reference, context) ?? whole;
  });
}

/** Each value stays one value in the address. It throws where there is none, as the link would lead astray. */
export function fillAddress(
  { url, keepsTime, keepsVariables }: Link,
  context: LinkContext,
): string {
  const { view, scope } = context;

  const filled = replace(url, (reference, whole, before) => {
    const { name, path, format } = reference;
    const value = scope.get(name);
    if (value) return writeVariable(value, format, before);
    if (name === '__url_time_range') return toQuery(timeParameters(view));
    if (name === '__all_variables') return toQuery(allVariables(context));
    if (name === '__url' && path[0] === 'params')
      return `?${toQuery([...timeParameters(view), ...allVariables(context)])}`;
    if (!name.startsWith('__')) return whole;

    const text = builtIn(reference, context);
    if (text === undefined) throw new Error(`There is no value for ${quote(whole)} here.`);
    return format === 'raw' && !before.includes('?') ? text : encode(text, before);
  });

  // What the link says itself wins over what it carries.
  const [, address = '', fragment = ''] = /^([^#]*)(.*)$/s.exec(filled)!;
  const own = new URLSearchParams(address.split('?').slice(1).join('?'));
  const carried = [
    ...(keepsTime ? timeParameters(view) : []),
    ...(keepsVariables ? allVariables(context) : []),
  ].filter(([name]) => !own.has(name));
  if (carried.length === 0) return filled;
  return `${address}${address.includes('?') ? '&' : '?'}${toQuery(carried)}${fragment}`;
}

function replace(
  template: string,
  write: (reference: Reference, whole: string, before: string) => string,
): string {
  let filled = '';
  let end = 0;

  for (const match of template.matchAll(REFERENCE)) {
    const [whole, bare, bracketed, bracketedFormat, braced, path = '', bracedFormat] = match;
    const reference = {
      name: (bare ?? bracketed ?? braced)!,
      path: [...path.matchAll(PATH_PART)].map((part) => part.slice(1).join('')),
      format: bracketedFormat ?? bracedFormat,
    };
    filled += template.slice(end, match.index);
    filled += write(reference, whole, filled);
    end = match.index + whole.length;
  }
  return filled + template.slice(end);
}

/** In a copy of a repeated panel, its variable has the value of that copy. */
function allVariables({ view, scope }: LinkContext): Parameter[] {
  const isNarrowed = (name: string): boolean => scope.get(name) !== view.values.scope.get(name);
  const narrowed = view.variables.filter(({ name }) => isNarrowed(name));

  return [
    ...variableParameters(view).filter(([name]) => !isNarrowed(name.slice('var-'.length))),
    ...narrowed.flatMap(({ name }) => parametersOf(name, scope.get(name)!)),
  ];
}

function parametersOf(name: string, { isAll, choices }: Value): Parameter[] {
  const values = isAll
    ? [ALL]
    : choices.map(({ value, label }) => (label === 'auto' ? AUTO : value));
  return values.map((value) => [`var-${name}`, value]);
}

function writeVariable(value: Value, format: string | undefined, before: string): string {
  const { variable, choices, obstacle, origin } = value;
  if (obstacle) throw new Error(`The variable ${variable.name} has no value yet.`);
  if (format === 'queryparam') return toQuery(parametersOf(variable.name, value));

  // After `var-x=`, several values are written as several parameters, and All stays All.
  const [parameter] = /(?<=[?&])var-[^&=]+=$/.exec(before) ?? [];
  if (parameter && (!format || format === 'raw' || format === 'percentencode')) {
    const values = value.isAll ? [ALL] : choices.map((each) => each.value);
    return values.map((each) => encode(each, before)).join(`&${parameter}`);
  }

  const texts = choices.map((each) => (format === 'text' ? each.label : each.value));
  const text = formatValues(texts, format ?? 'glob');

  // Text from a viewer or from an address cannot choose the host that a link goes to.
  if (
    origin === 'viewer' &&
    !/^(?:https?:\/\/[^/?]+)?(?:\/[^/]|\/?\?)|^https?:\/\/[^/?]+\/$|^d\//i.test(before)
  )
    throw new Error(`What was typed for ${variable.name} cannot be the host of a link.`);
  return encode(text, origin === 'viewer' || format === 'percentencode' ? '?' : before);
}

/** A value at the start may be a whole address. In the host or the path it keeps its slashes and colons. */
function encode(text: string, before: string): string {
  if (before === '') return text;

  const encoded = encodeURIComponent(Buffer.from(text).toString());
  return /[?#]/.test(before) ? encoded : encoded.replace(/%2F|%3A/g, decodeURIComponent);
}

function toQuery(parameters: Parameter[]): string {
  return new URLSearchParams(parameters).toString();
}

function builtIn(reference: Reference, context: LinkContext): string | undefined {
  const { name, path, format } = reference;
  const { view, cell, row = [], query } = context;
  const [first, second, third] = path;

  switch (name) {
    case '__from':
    case '__to':
      return writeTime(spanOf(view)?.[name === '__from' ? 'from' : 'to'], format);
    case '__dashboard':
      return (first === 'uid' ? view.loaded.model.uid : view.loaded.model.title) ?? undefined;
    case '__value':
      if (first === 'time') return row.find(({ column }) => column.type === 'time')?.raw;
      return first === 'raw' || first === 'numeric' ? cell?.raw : cell?.text;
    case '__field':
      if (first === 'labels')
        return (cell && labelIn(cell.column.labels, path.slice(1).join('.'))) ?? undefined;
      return first === 'name' ? cell?.column.name : cell?.title;
    case '__series':
      return cell?.title;
    case '__data': {
      if (first !== 'fields') return first === 'refId' ? query : cell?.title;

      const found =
        row.find(({ title }) => title === second) ??
        row.find(({ column }) => column.name === second) ??
        row[Number(second)];
      return third === 'text' ? found?.text : found?.raw;
    }
    default: {
      // The old table's names for the cell, and for the others in its row.
      const [isCell, index] = /^__cell(?:_(\d+))?$/.exec(name) ?? [];
      return isCell && (index ? row[Number(index)] : cell)?.raw;
    }
  }
}

/** There is none for a range that ends before it starts. */
function spanOf({ dashboard: { currentTime } }: DashboardView): Span | undefined {
  try {
    return spanAt(currentTime.time ?? currentTime.now, currentTime);
  } catch {
    return undefined;
  }
}

function writeTime(time: number | undefined, format: string | undefined): string | undefined {
  if (time === undefined) return undefined;
  if (format === undefined) return `${Math.round(time)}`;
  if (format === 'date:seconds') return `${Math.round(time / 1000)}`;
  return format === 'date' || format === 'date:iso' ? new Date(time).toJSON() : undefined;
}
