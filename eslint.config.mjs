import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { CORE, layout } from './scripts/lib/borders.mjs';

const restrictImports = (...patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });

const portable = 'The core must run in a browser: leave Node and the protocol to cli/ and lsp/.';
const platform = { regex: `^(node:.*|vscode(-.*|/.*)?|${builtinModules.join('|')})$`, message: portable };
const client = {
  regex: '^(\\.\\./)+client/|^vscode$|^vscode-languageclient',
  message: 'The server serves any editor.',
};

const portableCore = {
  files: CORE.map((layer) => `server/src/${layer}/**/*.ts`),
  rules: {
    ...restrictImports(platform, client),
    'no-restricted-globals': [
      'error',
      ...['process', 'Buffer', 'require', '__dirname', '__filename'].map((name) => ({ name, message: portable })),
    ],
    'no-restricted-syntax': [
      'error',
      { selector: 'ImportExpression, TSImportType', message: 'Use an import statement, which the linter can check.' },
    ],
  },
};

export default defineConfig(
  globalIgnores(['dist', '.vscode-test']),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['client/src/**/*.ts', 'server/src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      // An `any` can also come in unwritten, from a library or JSON.parse.
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-call': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
      // As in tsc, an underscore marks a parameter that only an interface asks for.
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  { files: ['server/src/**/*.ts'], rules: restrictImports(client) },
  portableCore,
  {
    files: ['server/src/**/*.ts'],
    plugins: { layout },
    rules: { 'layout/borders': 'error', 'layout/no-cycle': 'error' },
  },
  {
    files: ['client/src/**/*.ts'],
    rules: restrictImports({
      regex: '^(\\.\\./)+server/src/(?!language/text/wording$)',
      allowTypeImports: true,
      message: 'The client shares only types and wording with the server.',
    }),
  },
  {
    files: ['client/src/webview/**/*.ts'],
    rules: restrictImports(platform, {
      regex: '^(\\.\\./)+server/src/(?!views/pictures/|language/text/wording$)',
      allowTypeImports: true,
      message: 'The preview shares only types, wording and the drawing code with the server.',
    }),
  },
  // The extension host loads its test suite with require().
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['test/editor/workbench.mjs'], languageOptions: { globals: globals.browser } },
);
