import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import everything from './vitest.config.js';

/** The tests that run the built package in a terminal, but for those that install it first. */
const inTerminal = readdirSync('tests')
  .filter((name) => name.endsWith('.test.ts') && name !== 'package.test.ts')
  .map((name) => `tests/${name}`)
  .filter((path) => /\b(launch|inTmux)\(/.test(readFileSync(path, 'utf8')));

export default defineConfig({ test: { ...everything.test, include: inTerminal } });
