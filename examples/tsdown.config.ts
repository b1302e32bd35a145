import { defineConfig } from 'tsdown';

// Each example is a file here, or a folder with a main.ts or a main.tsx.
export default defineConfig({
  entry: ['*.ts', '*/main.{ts,tsx}', '!tsdown.config.ts'],
  root: '.',
  platform: 'node',
  fixedExtension: false,
  dts: false,
  logLevel: 'warn',
});
