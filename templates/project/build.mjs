// Bundles the app into one file that needs only Node.
import { build } from 'esbuild';

// CommonJS dependencies need `require`, `__dirname` and `__filename`, which an ES module lacks.
const commonJs = `
import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);`;

await build({
  entryPoints: ['src/main.ts'],
  outfile: 'dist/main.mjs',
  bundle: true,
  platform: 'node',
  format: 'esm',
  banner: { js: commonJs.trim() },
  define: {
    __dirname: 'import.meta.dirname',
    __filename: 'import.meta.filename',
    'process.env.NODE_ENV': '"production"',
  },
  logLevel: 'info',
});
