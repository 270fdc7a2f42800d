// Writes dist/. It needs the npm packages; build.mjs installs them first.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './lib/bundling.mjs';
import { noticesFor } from './lib/notices.mjs';
import { root } from './lib/project.mjs';

const shipped = { outdir: 'dist', metafile: true, sourcemap: true };

const results = await Promise.all([
  bundle({
    ...shipped,
    entryPoints: {
      extension: 'client/src/extension.ts',
      polyjoin: 'server/src/cli/main.ts',
      server: 'server/src/lsp/main.ts',
      worker: 'server/src/lsp/worker.ts',
    },
    external: ['vscode'],
  }),
  bundle({
    ...shipped,
    entryPoints: [
      { in: 'client/src/webview/main.ts', out: 'webview' },
      { in: 'client/src/webview/style.css', out: 'webview' },
    ],
    platform: 'browser',
    target: 'chrome122',
    sourcemap: false,
  }),
]);

writeFileSync(join(root, 'dist', 'THIRD-PARTY-NOTICES.txt'), noticesFor(results));
