import { defineConfig } from 'vitest/config';
import everything from './vitest.config.js';

export default defineConfig({ test: { ...everything.test, include: ['tests/*.check.ts'] } });
