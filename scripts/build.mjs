import { bundle } from './lib/bundling.mjs';

await bundle({
  entryPoints: {
    extension: 'client/src/extension.ts',
    polyjoin: 'server/src/cli/main.ts',
    server: 'server/src/lsp/main.ts',
    worker: 'server/src/lsp/worker.ts',
  },
  outdir: 'dist',
  external: ['vscode'],
});

await bundle({
  entryPoints: [
    { in: 'client/src/webview/main.ts', out: 'webview' },
    { in: 'client/src/webview/style.css', out: 'webview' },
  ],
  outdir: 'dist',
  platform: 'browser',
  target: 'chrome122',
});
