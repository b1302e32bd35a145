import { gzipSync } from 'node:zlib';
import { askSeries, rangeCall } from '@mullion/sources/prometheus/api.ts';
import { PackedPoints } from '@mullion/sources/query-api/packed-points.ts';
import { readSeries } from '@mullion/sources/query-api/series.ts';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { serve } from './running.ts';

const SPELT = { '+Inf': Infinity, '-Inf': -Infinity };

const plain = (all) =>
  all.map(({ heading, times, values }) => [heading.labels, [...times], [...values]]);

const expected = ({ data }) =>
  data.result.map(({ metric, values }) => [
    metric,
    values.map(([seconds]) => Math.round(seconds * 1000)),
    values.map(([, value]) => SPELT[value] ?? Number(value)),
  ]);

async function* cut(bytes, sizes) {
  for (let at = 0, count = 0; at < bytes.length; count++) {
    const size = sizes[count % sizes.length];
    yield bytes.subarray(at, at + size);
    at += size;
  }
}

async function read(text, sizes) {
  const packed = new PackedPoints();
  const chunks = [];
  for await (const chunk of packed.extract(cut(Buffer.from(text), sizes))) chunks.push(chunk);
  return { packed, rest: Buffer.concat(chunks).toString() };
}

const shuffled = (fields) =>
  fc
    .record(fields)
    .map(Object.entries)
    .chain((entries) => fc.shuffledSubarray(entries, { minLength: entries.length }))
    .map(Object.fromEntries);

const awkward = fc.oneof(
  fc.string({ unit: 'grapheme' }),
  fc.constantFrom('values', '"values":[[1,"2"]]', '\\', '{"packed":0}', '日本語'),
);
const point = fc.tuple(
  fc.oneof(
    { weight: 30, arbitrary: fc.integer({ min: -1e6, max: 4e12 }).map((ms) => ms / 1000) },
    fc.constant(1e-7),
  ),
  fc.oneof(
    { weight: 30, arbitrary: fc.double().map(String) },
    { weight: 5, arbitrary: fc.constantFrom('NaN', '+Inf', '-Inf') },
    fc.constantFrom(7, `0.${'0'.repeat(500)}1`),
  ),
);
const member = shuffled({
  metric: fc.dictionary(awkward, awkward, { maxKeys: 3, noNullPrototype: true }),
  values: fc.array(point, { maxLength: 60, size: 'max' }),
});
const answer = shuffled({
  status: fc.constant('success'),
  warnings: fc.array(awkward, { maxLength: 2 }),
  data: shuffled({ resultType: fc.constant('matrix'), result: fc.array(member, { maxLength: 5 }) }),
});
const sizes = fc.array(
  fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 10, max: 3000 })),
  {
    minLength: 1,
  },
);
const RUNS = { seed: 28, numRuns: Number(process.env.FUZZ_RUNS ?? 150) };

test('an answer reads as JSON.parse reads it, wherever its chunks end', async () => {
  const indent = fc.constantFrom(0, 0, 1, '\t', 10);
  const property = fc.asyncProperty(answer, indent, sizes, async (given, space, lengths) => {
    const text = JSON.stringify(given, null, space);
    const { packed, rest } = await read(text, lengths);

    const [body, whole] = [JSON.parse(rest), JSON.parse(text)];
    expect(plain(readSeries(body.data, packed, 'Prometheus'))).toEqual(expected(whole));
    expect(body.warnings).toEqual(whole.warnings);
  });
  await fc.assert(property, RUNS);
});

test('an answer that has lost a character is JSON only if it was so for JSON.parse', async () => {
  const isJson = (text) => {
    try {
      return !!JSON.parse(text);
    } catch {
      return false;
    }
  };

  const property = fc.asyncProperty(answer, fc.nat(), sizes, async (given, place, lengths) => {
    const whole = JSON.stringify(given);
    const at = place % whole.length;
    const text = whole.slice(0, at) + whole.slice(at + 1);
    expect(isJson((await read(text, lengths)).rest)).toBe(isJson(text));
  });
  await fc.assert(property, RUNS);
});

const LARGE = {
  data: {
    result: Array.from({ length: 30 }, (_, n) => ({
      values: Array.from({ length: 1000 }, (_, at) => [1e9 + at, `${n / (at + 1)}`]),
      metric: { n: `${n}` },
    })),
    resultType: 'matrix',
  },
  warnings: ['a store is down'],
  status: 'success',
};

test('the points never reach JSON.parse, and the event loop turns while they are read', async () => {
  let hasTurned = false;
  setImmediate(() => {
    hasTurned = true;
  });

  const { rest } = await read(JSON.stringify(LARGE), [65_536]);
  expect(rest.length).toBeLessThan(2000);
  expect(hasTurned).toBe(true);
});

async function askFor(body) {
  const url = await serve((_, response) =>
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(body, { level: 1 })),
  );
  return askSeries({ url }, rangeCall('up', 0, 1, 1), new AbortController().signal);
}

test('a packed answer has its series and its warnings', async () => {
  const { data, notices } = await askFor(JSON.stringify(LARGE));
  expect(JSON.stringify(plain(data))).toBe(JSON.stringify(expected(LARGE)));
  expect(notices).toEqual(LARGE.warnings);
});

test('an answer that ends in an error, is cut short or is too large gives no series', async () => {
  const failed = JSON.stringify({ ...LARGE, status: 'error', error: 'out of memory' });
  const huge = `{"data":{"result":[{"values":[${`[1,${' '.repeat(30)}"1"],`.repeat(1_800_000)}`;

  await expect(askFor(failed)).rejects.toThrow('Prometheus: out of memory');
  await expect(askFor(failed.slice(0, 100_000))).rejects.toThrow('not from Prometheus');
  await expect(askFor(huge)).rejects.toThrow('sent over 64 MiB');
});
