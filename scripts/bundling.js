// The steps of the build that keep the package small and quick to start.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { rolldown } from 'rolldown';
import { parseSync, Visitor } from 'rolldown/utils';
import { withFastSpreads } from './fast-spreads.js';

/** Each way of loading a library, up to the quote before its name. */
const REQUIRE = /(\brequire\(|import\.meta\.url\)\(|\} from )(["`])([^"`]+)(?=\2)/g;

/**
 * Ships what is used of some libraries, each module as one small file that is loaded only when it is
 * needed. Installed whole they would be several times Mullion's size, and slow to load.
 */
export function vendor(names) {
  const wanted = new Set();
  const isVendored = (path) => names.some((name) => `${path}/`.startsWith(`${name}/`));

  return {
    name: 'vendor',
    renderChunk: (code) =>
      code.replace(REQUIRE, (whole, call, quote, path) => {
        if (!isVendored(path)) return whole;
        if (!path.includes('${')) wanted.add(path);
        return `${call}${quote}./vendor/${path}.cjs`;
      }),

    async generateBundle() {
      const { outputFiles } = await build({
        entryPoints: [...wanted].map((path) => ({ in: path, out: path })),
        outdir: '/vendor',
        outExtension: { '.js': '.cjs' },
        platform: 'node',
        conditions: ['require'],
        bundle: true,
        minify: true,
        lineLimit: 200,
        write: false,
      });
      for (const { path, text } of outputFiles) {
        this.emitFile({
          type: 'asset',
          fileName: path.slice(path.indexOf('vendor')),
          source: text,
        });
      }
    },
  };
}

/**
 * The commands that show a dashboard, as one script for `runBundle`. No user's code runs in it, so it
 * is minified. It is ASCII, which V8 reads and keeps at half the cost.
 */
export function commandBundle(input, vendored) {
  const OTHER_COMMANDS = /\/(?:add|create|dev|serve|snapshot|record|plugins)\.ts$/;
  const lazy = vendored.filter((name) => name !== 'yaml' && name !== 'commander');

  return {
    name: 'command-bundle',
    async generateBundle() {
      const bundle = await rolldown({
        input,
        platform: 'node',
        external: (id, importer) =>
          (importer?.includes('/cli/') && OTHER_COMMANDS.test(id)) ||
          [...lazy, 'diff', 'node-pty', '@xterm'].some((name) => `${id}/`.startsWith(`${name}/`)),
        transform: { target: 'node20.19', define: { 'import.meta.url': 'importMetaUrl' } },
        logLevel: 'silent',
      });
      const { output } = await bundle.generate({
        format: 'cjs',
        codeSplitting: false,
        dynamicImportInCjs: false,
        comments: false,
        minify: {
          compress: { keepNames: { class: true, function: false } },
          mangle: { keepNames: { class: true, function: false } },
        },
      });

      const inPlace = output[0].code.replace(
        /(\brequire\(|importMetaUrl\)\()(["`])([^"`]+)(?=\2)/g,
        (whole, call, quote, path) =>
          lazy.some((name) => `${path}/`.startsWith(`${name}/`))
            ? `${call}${quote}./vendor/${path}.cjs`
            : whole,
      );
      const code = `(function (require, importMetaUrl) {'use strict';${withLineBreaks(inPlace)}\n})\n`;
      const ascii = toAscii(withFastSpreads(code));
      const hash = createHash('sha256').update(ascii).digest('hex').slice(0, 16);
      this.emitFile({
        type: 'asset',
        fileName: 'dashboard-command.cjs',
        source: `${ascii}// ${hash}\n`,
      });
    },
  };
}

/** Starts each statement on a line of its own, since Node prints the whole line of an uncaught error. */
function withLineBreaks(code) {
  const starts = parseSync('bundle.js', code).program.body.map(({ start }) => start);
  return starts.map((start, index) => code.slice(start, starts[index + 1])).join('\n');
}

function toAscii(code) {
  const OTHERS = /[^\0-\x7f]/g;
  const visitor = new Visitor({
    TaggedTemplateExpression({ quasi }) {
      const text = quasi.quasis.map(({ value }) => value.raw).join('');
      if (text.search(OTHERS) >= 0)
        throw new Error(
          `A tagged template must be ASCII, since its tag would see the escapes: ${text}`,
        );
    },
  });
  visitor.visit(parseSync('bundle.js', code).program);

  return code.replace(OTHERS, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/**
 * The page that `serve` gives to browsers, with xterm.js inside it. Only a server reads these
 * files, so they ship compressed, at a quarter of their size.
 */
export function page(entryPoints) {
  return {
    name: 'page',
    async generateBundle() {
      const { outputFiles } = await build({
        entryPoints,
        outdir: '/page',
        format: 'esm',
        bundle: true,
        minify: true,
        write: false,
      });
      for (const { path, contents } of outputFiles) {
        const fileName = `page/${basename(path)}.gz`;
        this.emitFile({ type: 'asset', fileName, source: gzipSync(contents) });
      }
    },
  };
}

/** The declarations would offer a class that is exported only as a type as a value too. */
export function typeOnlyExports() {
  return {
    name: 'type-only-exports',
    generateBundle(_options, bundle) {
      for (const [name, script] of Object.entries(bundle)) {
        const types = script.isEntry && bundle[name.replace(/\.js$/, '.d.ts')];
        if (!types || types === script) continue;

        const mark = (item) =>
          item.startsWith('type ') || script.exports.includes(item.split(' ').at(-1))
            ? item
            : `type ${item}`;
        types.code = types.code.replace(/(?<=^export \{ ).*(?= \};$)/m, (list) =>
          list.split(', ').map(mark).join(', '),
        );
      }
    },
  };
}

export function licences(names) {
  return {
    name: 'licences',
    generateBundle() {
      const source = names.map(noticeOf).join('\n\n');
      this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-LICENSES.txt', source });
    },
  };
}

function noticeOf(name) {
  const folder = `node_modules/${name}`;
  const { version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));

  // Yoga's package names its licence and its owner, but has no copy of the text.
  const text = file
    ? readFileSync(`${folder}/${file}`, 'utf8')
    : readFileSync('LICENSE', 'utf8').replace(
        /^Copyright.*/m,
        'Copyright (c) Meta Platforms, Inc. and affiliates.',
      );

  // One file of jpeg-js, the one that we ship, is under another licence than its package.
  const extra = name === 'jpeg-js' ? `\n${headerOf(`${folder}/lib/decoder.js`)}` : '';
  return `${name} ${version} (${license})\n\n${text}${extra}`;
}

function headerOf(path) {
  return /^ *Copyright.*?(?=\*\/)/ms.exec(readFileSync(path, 'utf8'))[0];
}
