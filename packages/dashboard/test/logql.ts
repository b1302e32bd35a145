// As much of LogQL as the stand-in for Loki understands. What it throws is a 400.
const STRING = String.raw`"(?:[^"\\]|\\.)*"|\x60[^\x60]*\x60`;
const MATCHER = new RegExp(String.raw`^\s*(\w+)\s*(=~|!~|!=|=)\s*(${STRING})\s*,?`);
const LINE_FILTER = new RegExp(String.raw`^\s*(\|=|!=|\|~|!~)\s*(${STRING})`);
const LABEL_FILTER = new RegExp(String.raw`^\s*\|\s*(\w+)\s*(=~|!~|!=|=)\s*(${STRING})`);
const METRIC =
  /^(sum\s*(?:by\s*\(([^)]*)\))?\s*\()?(count_over_time|rate)\((.*)\[([^\]]*)\]\s*\)\)?$/s;

export function milliseconds(text) {
  const [, count, unit] = /^(\d+(?:\.\d+)?)(ms|s|m|h|d)$/.exec(text) ?? [];
  if (!unit) throw new Error(`parse error : not a valid duration string: "${text}"`);
  return count * { ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5 }[unit];
}

function unquote(literal) {
  try {
    return literal[0] === '`' ? literal.slice(1, -1) : JSON.parse(literal);
  } catch {
    throw new Error('parse error : invalid char escape');
  }
}

function compare(operator, literal, isWhole) {
  const wanted = unquote(literal);
  const pattern = operator.endsWith('~') && new RegExp(isWhole ? `^(?:${wanted})$` : wanted);
  const matches = (text) =>
    pattern ? pattern.test(text) : isWhole ? text === wanted : text.includes(wanted);
  return (text = '') => matches(text) !== operator.startsWith('!');
}

function flatten(object, prefix = '') {
  return Object.entries(object).flatMap(([key, value]) => {
    if (value === null || Array.isArray(value)) return [];
    const name = prefix + key.replace(/\W/g, '_');
    return typeof value === 'object' ? flatten(value, `${name}_`) : [[name, `${value}`]];
  });
}

const PARSERS = {
  json(text) {
    try {
      return flatten(JSON.parse(text));
    } catch {
      return [['__error__', 'JSONParserErr']];
    }
  },
  logfmt: (text) =>
    [...text.matchAll(/(\w+)=(?:"([^"]*)"|([^\s"]+))/g)].map(([, key, a, b]) => [key, a ?? b]),
};

export const labelsOf = ({ stream, metadata, parsed }) => ({ ...stream, ...metadata, ...parsed });

/** Gives a function from lines to those that the query keeps, and whether it is a bare selector. */
export function compileLogQuery(query) {
  let rest = query;
  const take = (pattern) => {
    const match = pattern.exec(rest);
    rest = rest.slice(match?.[0].length ?? 0);
    return match;
  };
  const each = (read) => {
    const found = read();
    return found ? [found, ...each(read)] : [];
  };
  const keep = (test) => (lines) => lines.filter(test);

  function readStage() {
    const byText = take(LINE_FILTER);
    if (byText) {
      const test = compare(byText[1], byText[2], false);
      return keep(({ text }) => test(text));
    }

    const byLabel = take(LABEL_FILTER);
    if (byLabel) {
      const test = compare(byLabel[2], byLabel[3], true);
      return keep((line) => test(labelsOf(line)[byLabel[1]]));
    }

    const parse = PARSERS[take(/^\s*\|\s*(json|logfmt)/)?.[1]];
    const withFields = (line) => {
      const rename = ([key, value]) => [key in line.stream ? `${key}_extracted` : key, value];
      return { ...line, parsed: Object.fromEntries(parse(line.text).map(rename)) };
    };
    return parse && ((lines) => lines.map(withFields));
  }

  const matchers = take(/^\s*\{/) ? each(() => take(MATCHER)) : [];
  const stages = take(/^\s*\}/) && each(readStage);
  if (!stages || rest.trim()) throw new Error('parse error : syntax error: unexpected $end');

  const tests = matchers.map(([, name, how, literal]) => [name, compare(how, literal, true)]);
  if (tests.every(([, test]) => test(''))) {
    throw new Error('parse error : queries require at least one regexp or equality matcher');
  }

  const select = keep(({ stream }) => tests.every(([name, test]) => test(stream[name])));
  const run = (lines) => stages.reduce((kept, stage) => stage(kept), select(lines));
  return { run, isBare: stages.length === 0 };
}

/** Gives a function from lines and a time in milliseconds to `[labels, value]` pairs, if it is a metric query. */
export function compileMetricQuery(query) {
  const [, sum, by = '', name, inner, range] = METRIC.exec(query.trim()) ?? [];
  if (!name) return undefined;

  const [{ run }, window] = [compileLogQuery(inner), milliseconds(range)];
  const isGrouping = ([key]) => !sum || by.split(/\s*,\s*/).includes(key);

  return (lines, time) => {
    const [start, end] = [time - window, time].map((ms) => BigInt(ms) * 1_000_000n);
    const counts = new Map();

    for (const line of run(lines.filter((each) => each.time > start && each.time <= end))) {
      if (line.parsed?.__error__) throw new Error("pipeline error: 'JSONParserErr' for series");
      const key = JSON.stringify(Object.entries(labelsOf(line)).filter(isGrouping).sort());
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    return [...counts].map(([key, count]) => [
      key,
      name === 'rate' ? (1000 * count) / window : count,
    ]);
  };
}
