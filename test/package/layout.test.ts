import { join } from 'node:path';
import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';
import { layout } from '../../scripts/lib/borders.mjs';
import { ROOT } from '../support/paths';

const rules = { 'layout/borders': 'error', 'layout/no-cycle': 'error' };
const config = { files: ['**/*.ts'], languageOptions: { parser: typescript.parser }, plugins: { layout }, rules };

test.each([
  ['cli/main.ts', '../api', []],
  ['cli/main.ts', '../api/host', ['layout/borders']],
  ['lsp/server.ts', '../cli/outcome', ['layout/borders']],
  ['analysis/progress.ts', '../numbers/int', []],
  ['language/syntax/tree.ts', '../meaning/linear', ['layout/borders']],
  ['language/meaning/body.ts', './document', ['layout/no-cycle']],
])('the linter on %s importing a type from %s', (file, name, broken) => {
  const messages = new Linter({ cwd: ROOT }).verify(
    `import type { T } from '${name}';`,
    config,
    join(ROOT, 'server', 'src', file),
  );
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(broken);
});
