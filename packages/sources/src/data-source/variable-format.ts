// The forms in which a variable's values can be written, as in `${name:regex}`.
import { quote } from '@mullion/data/read/quote.ts';
import { SourceError } from '../source/failure.ts';

const SPECIAL = /[\\^$*+?.()|[\]{}]/g;

export function formatValues(values: readonly string[], format: string): string {
  const grouped = (all: readonly string[]): string =>
    all.length > 1 ? `(${all.join('|')})` : (all[0] ?? '');
  const within = (mark: string): string =>
    values.map((each) => mark + escapeString(each, mark) + mark).join(',');

  switch (format) {
    case 'alternatives':
      return grouped(values);
    case 'regex':
      return grouped(values.map((each) => each.replace(SPECIAL, '\\$&')));
    case 'pipe':
      return values.join('|');
    case 'doublequote':
      return within('"');
    case 'singlequote':
      return within("'");
    case 'sqlstring':
      return values.map((each) => `'${each.replaceAll("'", "''")}'`).join(',');
    case 'json':
      return JSON.stringify(values.length === 1 ? values[0] : values);
    case 'glob':
      return values.length > 1 ? `{${values.join(',')}}` : (values[0] ?? '');
    case 'text':
      return values.join(' + ');
    default:
      return values.join(',');
  }
}

export function escapeString(text: string, mark: string): string {
  return text.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`).replaceAll('\n', '\\n');
}

export function refuseValue(name: string, value: string): never {
  const message = `${quote(value)} cannot stand for $${name} here: it would change the query.`;
  throw new SourceError('query', message, { summary: message });
}
