// Writes dist/. It needs the npm packages; build.mjs installs them first.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateDtsBundle } from 'dts-bundle-generator';
import { bundle } from './lib/bundling.mjs';
import { bundleCommand } from './lib/command.mjs';
import { noticesFor } from './lib/notices.mjs';
import { root } from './lib/project.mjs';

const LIBRARY = 'server/src/api/library/index.ts';
const shipped = { outdir: 'dist', metafile: true, sourcemap: true };

const results = await Promise.all([
  bundleCommand(join(root, 'dist')),
  bundle({
    ...shipped,
    entryPoints: {
      extension: 'client/src/extension.ts',
      server: 'server/src/lsp/main.ts',
      worker: 'server/src/lsp/workers/main.ts',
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
  ...[
    { entryPoints: { 'web-extension': 'client/src/web/extension.ts' }, format: 'cjs', external: ['vscode'] },
    { entryPoints: { 'web-server': 'server/src/lsp/web/main.ts', 'web-worker': 'server/src/lsp/web/worker.ts' } },
  ].map((part) => bundle({ ...shipped, ...part, platform: 'browser', target: 'es2023' })),
  // Its packages stay outside, so that its Fractions are the caller's.
  ...Object.entries({ esm: 'mjs', cjs: 'cjs' }).map(([format, ending]) =>
    bundle({
      entryPoints: [LIBRARY],
      outfile: `dist/library.${ending}`,
      format,
      platform: 'neutral',
      target: 'es2023',
      packages: 'external',
      metafile: true,
    }),
  ),
]);

const [declarations] = generateDtsBundle(
  [{ filePath: join(root, LIBRARY), output: { noBanner: true, exportReferencedTypes: false } }],
  { preferredConfigPath: join(root, 'scripts', 'tsconfig.library.json') },
);
for (const ending of ['mts', 'cts']) writeFileSync(join(root, 'dist', `library.d.${ending}`), declarations);
writeFileSync(join(root, 'dist', 'THIRD-PARTY-NOTICES.txt'), noticesFor(results));
