import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { ohmModule } from './ohm-module.mjs';

const root = new URL('..', import.meta.url);

const ohm = {
  name: 'ohm',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ohm$/ }, async ({ path }) => ({ contents: ohmModule(await readFile(path, 'utf8')) }));
  },
};

await build({
  absWorkingDir: fileURLToPath(root),
  entryPoints: {
    extension: 'client/src/extension.ts',
    polyjoin: 'server/src/cli/main.ts',
    server: 'server/src/lsp/main.ts',
    worker: 'server/src/lsp/worker.ts',
  },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  plugins: [ohm],
  logLevel: 'warning',
});
