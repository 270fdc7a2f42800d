// Ohm reads about 100 KB a second, but generated files repeat a few patterns of tokens with other
// names and numbers. So each token is replaced by one that the grammar treats alike, and Ohm runs
// once for each pattern that results.

import grammar from './poly.ohm';
import { PREMATCHED } from './prematched';
import { graft, termOutlineOf } from './term-patterns';
import { Token, type Tokens } from './tokens';
import { buildTree, type Trees } from './tree';

const STAND_INS: Record<Token, string> = {
  [Token.Name]: 'x ',
  [Token.Number]: '1 ',
  [Token.Powerset]: 'powerset ',
  [Token.Mod]: 'mod ',
  [Token.True]: 'true ',
  [Token.False]: 'true ',
  [Token.Comma]: ', ',
  [Token.Bar]: '| ',
  [Token.Less]: '< ',
  [Token.LessOrEqual]: '< ',
  [Token.Greater]: '< ',
  [Token.GreaterOrEqual]: '< ',
  [Token.Unequal]: '< ',
  [Token.Equal]: '= ',
  [Token.Plus]: '- ',
  [Token.Minus]: '- ',
  [Token.Times]: '* ',
  [Token.Slash]: '* ',
  [Token.OpenParen]: '( ',
  [Token.CloseParen]: ') ',
  [Token.OpenBrace]: '{ ',
  [Token.CloseBrace]: '} ',
  [Token.Colon]: ': ',
  [Token.Semicolon]: '; ',
  [Token.Dots]: '.. ',
  [Token.Unknown]: '? ',
};

/** Names that mean more in some places, but within a constraint only if it has dots. */
const KEYWORDS = new Map([
  ['int', 'int '],
  ['hull', 'hull '],
  ['not', 'not '],
  ['exists', 'exists '],
  ['join', 'join '],
  ['after', 'after '],
  ['before', 'after '],
  ['in', 'in '],
  ['by', 'by '],
  ['point', 'ray '],
  ['closure_point', 'ray '],
  ['ray', 'ray '],
  ['line', 'ray '],
]);

const TERMINALS = [...new Set([...Object.values(STAND_INS), ...KEYWORDS.values()])];
const TERMINAL_OF_KIND = Object.values(STAND_INS).map((terminal) => TERMINALS.indexOf(terminal));

/** A node in the tree of the patterns seen so far. Walking it finds a pattern without building and hashing its text. */
interface Prefix {
  readonly text: string;
  /** By the next terminal's place in `TERMINALS`. */
  readonly next: (Prefix | undefined)[];
}

const MOST_PREFIXES = 20_000;
const prefixOf = (text: string): Prefix => ({ text, next: [] });
let root = prefixOf('');
let prefixCount = 0;

function longer({ text }: Prefix, standIn: string): Prefix {
  if (++prefixCount > MOST_PREFIXES) [root, prefixCount] = [prefixOf(''), 0];
  return prefixOf(text + standIn);
}

function extended(start: Prefix, tokens: Tokens, from: number, to: number, withKeywords: boolean): Prefix {
  let prefix = start;
  for (let index = from; index < to; index++) {
    const kind: Token = tokens.kinds[index];
    const keyword = withKeywords && kind === Token.Name ? KEYWORDS.get(tokens.textOf(index).toLowerCase()) : undefined;
    const terminal = keyword === undefined ? TERMINAL_OF_KIND[kind] : TERMINALS.indexOf(keyword);
    prefix = prefix.next[terminal] ??= longer(prefix, TERMINALS[terminal]);
  }
  return prefix;
}

/** The pattern of the tokens in [from, to). */
export function patternOf(tokens: Tokens, from: number, to: number, withKeywords: boolean): string {
  return extended(root, tokens, from, to, withKeywords).text;
}

/** The pattern of [from, to) less the gap [gap, afterGap). Keywords count only before the gap. */
export function patternAround(tokens: Tokens, from: number, gap: number, afterGap: number, to: number): string {
  return extended(extended(root, tokens, from, gap, true), tokens, afterGap, to, false).text;
}

export interface Mismatch {
  /** The position in the pattern of the first token that does not fit; its length if it ends early. */
  readonly at: number;
  /** What would have fitted, in the grammar's words. */
  readonly expected: string;
}

export type Match<Tree> =
  { readonly tree: Tree; readonly mismatch?: undefined } | { readonly tree?: undefined; readonly mismatch: Mismatch };

const CACHED_CHARACTERS = 2_000_000;
let matches: Partial<Record<keyof Trees, Map<string, Match<unknown>>>> = {};
let cachedCharacters = 0;

export function matchPattern<Rule extends keyof Trees>(rule: Rule, pattern: string): Match<Trees[Rule]> {
  let match = matches[rule]?.get(pattern);
  if (!match) {
    match = (rule === 'Constraint' ? matchByTerms(pattern) : undefined) ?? matchWhole(rule, pattern);
    cachedCharacters += pattern.length;
    if (cachedCharacters > CACHED_CHARACTERS) [matches, cachedCharacters] = [{}, pattern.length];
    (matches[rule] ??= new Map()).set(pattern, match);
  }
  return match as Match<Trees[Rule]>;
}

function matchWhole(rule: keyof Trees, pattern: string): Match<unknown> {
  const prematched = PREMATCHED[`${rule} ${pattern}`];
  if (prematched) return { tree: prematched() };
  const result = grammar.match(pattern, rule);
  if (!result.failed()) return { tree: buildTree(result, pattern) };
  return {
    mismatch: {
      at: pattern.slice(0, result.getRightmostFailurePosition()).split(' ').length - 1,
      expected: result.getExpectedText(),
    },
  };
}

/** Undefined if a part does not match: the error is then told of the whole. */
function matchByTerms(pattern: string): Match<unknown> | undefined {
  const outline = termOutlineOf(pattern);
  if (outline.pattern === pattern) return undefined;
  const terms = outline.parts.map(({ term }) => (term === undefined ? undefined : matchPattern('Product', term)));
  const { tree } = matchPattern('Constraint', outline.pattern);
  if (!tree || terms.some((term) => term?.mismatch)) return undefined;
  const trees = terms.map((term) => term?.tree);
  return { tree: graft(tree, outline, trees) };
}
