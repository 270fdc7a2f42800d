import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';

const require = createRequire(import.meta.url);
await oniguruma.loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));

const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => require('../../syntaxes/poly.tmLanguage.json'),
});
const grammar = (await registry.loadGrammar('source.poly'))!;

/** The pieces of `source` that VS Code's own tokenizer puts under `scope`, in order. */
export function scoped(source: string, scope: string) {
  const pieces: string[] = [];
  let state = textmate.INITIAL;
  for (const line of source.split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    for (const { scopes, startIndex, endIndex } of tokens) {
      if (scopes.at(-1)!.startsWith(scope)) pieces.push(line.slice(startIndex, endIndex));
    }
  }
  return pieces;
}
