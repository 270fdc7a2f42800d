import { defineConfig } from 'vitest/config';
import { ohmModule } from './scripts/lib/ohm-module.mjs';

export default defineConfig({
  plugins: [
    {
      name: 'ohm',
      enforce: 'pre',
      transform: (source, path) => (path.endsWith('.ohm') ? ohmModule(source) : undefined),
    },
  ],
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/editor/**', 'test/bench/**'],
    maxWorkers: 2,
    // A guard against hangs, not a measure of speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
