import { closeSync, openSync, readSync } from 'node:fs';
import { decodeText, firstGuessedLine } from '@mullion/data/read/decode.ts';
import { nearest } from '@mullion/data/read/nearest.ts';
import { messageOf } from '@mullion/data/read/quote.ts';
import { isRecord } from '@mullion/data/read/selection.ts';
import { fileProblem } from '@mullion/sources/source/file-problem.ts';
import { DataSources } from '../files/data-sources.ts';
import { Document } from '../files/document.ts';
import { doubtsIn, missingSourcesIn } from '../files/doubts.ts';
import { describeProblem, FileError } from '../files/file-error.ts';
import { type Checkable, documentOf } from '../files/object-document.ts';
import { createSchema, VERSION } from '../files/schema.ts';
import { tidy, validate } from '../files/validate.ts';
import { sortVariables } from '../files/variable-schema.ts';
import { fromGrafana } from '../grafana/from-grafana.ts';
import { isGrafana } from '../grafana/recognise.ts';
import type { PanelType } from '../panel-types/panel-type.ts';
import { fromSampler } from '../sampler/from-sampler.ts';
import { SAMPLER_LISTS, samplerSchema } from '../sampler/schema.ts';
import type { DashboardSpec } from '../spec.ts';

const MAX_FILE_MIB = 1;
/** A program writes Grafana's, with every default spelt out. */
const MAX_GRAFANA_MIB = 16;
const GRAFANA_KEY = /"(?:schemaVersion|gridPos|vizConfig|targets)"\s*:/;

/** What the flags or the program have added to Mullion's own. */
interface Extensions {
  readonly dataSources: DataSources;
  readonly panelTypes?: Readonly<Record<string, PanelType>>;
}

export interface Parsed {
  readonly model: DashboardSpec;
  readonly format: 'mullion' | 'sampler' | 'grafana';
  readonly warnings: readonly string[];
}

/** Reads a dashboard file in any format, and throws all that is wrong with it. It runs nothing. */
export function readDashboard(path: string, extensions: Extensions): Parsed {
  const bytes = readLimited(path);
  const parsed = parseDashboard(path, decodeText(bytes), extensions);
  const line = firstGuessedLine(bytes);
  if (line === undefined) return parsed;

  const message = 'This is not UTF-8, and is read as Windows-1252. Save it as UTF-8 to be sure.';
  const guess = describeProblem(path, { line, column: 1, message });
  return { ...parsed, warnings: [guess, ...parsed.warnings] };
}

export function parseDashboard(
  name: string,
  text: string,
  extensions: Extensions = { dataSources: new DataSources() },
): Parsed {
  if (text.includes('\0')) throw new Error(`${name} is not a text file.`);

  // YAML's parser would take seconds over a file of that size.
  const json = GRAFANA_KEY.test(text) && /^\s*\{/.test(text) ? parseJson(name, text) : undefined;
  if (isGrafana(json)) return parseGrafanas(name, json, extensions);
  if (Buffer.byteLength(text) > MAX_FILE_MIB * 2 ** 20) throw tooLarge(name);

  return translate(name, new Document(name, text), extensions);
}

/** The same for a file's content as an object. */
export function readDashboardObject(name: string, data: object, extensions: Extensions): Parsed {
  return translate(name, documentOf(data), extensions);
}

function translate(name: string, document: Checkable, extensions: Extensions): Parsed {
  if (isGrafana(document.data)) return parseGrafanas(name, document.data, extensions);
  if (isSamplers(document.data)) return parseSamplers(name, document);

  // All else that is wrong with such a file may be right in its own version.
  const version = isRecord(document.data) ? Number(document.data.version) : Number.NaN;
  if (version > VERSION) {
    const message = `'version' is ${version}, but this Mullion reads ${VERSION}. Install a newer one.`;
    throw new FileError(name, [document.problemAt(['version'], 'value', message)]);
  }

  const {
    model: file,
    faults,
    unknownKeys,
  } = validate(document, createSchema(extensions.panelTypes).dashboard);
  const missing = missingSourcesIn(document, extensions.dataSources);
  const problems = tidy([...faults, ...unknownKeys, ...document.repeats, ...missing]);
  if (problems.length > 0) throw new FileError(name, problems);

  const model = file.variables ? { ...file, ...sortVariables(file.variables) } : file;
  const warnings = tidy([...doubtsIn(document, model), ...document.tags]).map((each) =>
    describeProblem(name, each),
  );
  return { model, format: 'mullion', warnings };
}

function parseJson(name: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const [, reason, position] =
      /^(.*?) (?:in|after) JSON at position (\d+)/.exec(messageOf(error)) ?? [];
    const isCut = /end of JSON/.test(messageOf(error)) || Number(position) >= text.trimEnd().length;
    const message = `This is not valid JSON. ${isCut ? 'It ends too soon' : (reason ?? messageOf(error).replace(/\s+/g, ' '))}.`;
    if (!isCut && !position) throw new Error(`${name}: ${message}`);

    const lines = text.slice(0, isCut ? text.trimEnd().length : Number(position)).split('\n');
    throw new FileError(name, [{ line: lines.length, column: lines.at(-1)!.length + 1, message }]);
  }
}

function parseGrafanas(name: string, data: unknown, extensions: Extensions): Parsed {
  try {
    return {
      model: fromGrafana(data, extensions.dataSources, Object.keys(extensions.panelTypes ?? {})),
      format: 'grafana',
      warnings: [],
    };
  } catch (error) {
    throw new Error(`${name}: ${messageOf(error)}`);
  }
}

function tooLarge(name: string): Error {
  return new Error(
    `${name} is over the limit of ${MAX_FILE_MIB} MiB, or ${MAX_GRAFANA_MIB} MiB for Grafana's JSON.`,
  );
}

/** sampler passes over unknown and repeated keys, so in its files they are only warned of. */
function parseSamplers(name: string, document: Checkable): Parsed {
  const { model: file, faults, unknownKeys } = validate(document, samplerSchema);
  const doubts = [...unknownKeys, ...document.repeats, ...document.tags];
  if (faults.length > 0) throw new FileError(name, tidy([...faults, ...doubts]));

  const model = fromSampler(file);
  if (model.rows.length === 0) {
    throw new FileError(
      name,
      tidy([document.problemAt([], 'value', 'The file has no components.'), ...doubts]),
    );
  }
  return {
    model,
    format: 'sampler',
    warnings: tidy(doubts).map((each) => describeProblem(name, each)),
  };
}

function isSamplers(data: unknown): boolean {
  if (!isRecord(data) || 'version' in data) return false;
  return Object.keys(data).some(
    (key) => nearest(key, SAMPLER_LISTS) && !['rows', 'columns', 'pages'].includes(key),
  );
}

/** It may be a pipe, whose size is not known until it has been read. */
function readLimited(path: string): Buffer {
  const buffer = Buffer.allocUnsafe(MAX_GRAFANA_MIB * 2 ** 20 + 1);
  let length = 0;
  let descriptor: number | undefined;

  try {
    descriptor = openSync(path, 'r');
    for (let count = 1; count > 0 && length < buffer.length; length += count) {
      count = readSync(descriptor, buffer, length, buffer.length - length, null);
    }
  } catch (error) {
    throw fileProblem(path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }

  if (length === buffer.length) throw tooLarge(path);
  return buffer.subarray(0, length);
}
