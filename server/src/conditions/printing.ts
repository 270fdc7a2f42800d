// An edited condition in the text of the original. Each comment stays beside its test, or goes before the next.

import { commentedGaps, spanOf } from '../formats/writing/restating';
import { hasLineBreak, newLineLike } from '../language/text/lines';
import { RELATIONS } from '../formats/reading/infix';
import { textAt, type Edit, type Span } from '../language/text/span';
import { endsLine, itemsIn, levelsOf, wouldFuse, type Item } from './items';
import type { Language } from './languages';
import type { ReadCondition } from './reader';
import { isJunction, type Compared, type Condition } from './tree';

interface Piece {
  readonly text: string;
  /** Where it is copied from. */
  readonly source?: Span;
  /** Whether a test starts with it, so that a comment may go before. */
  readonly opensTest?: boolean;
}

const BLOCK_COMMENTS = /^(?:\/\*(?:(?!\*\/)[^])*\*\/(?:\s|\\\r?\n)*)+$/;

/** Whether two comparisons are links of one of Python's chains. */
const areLinked = (first: Condition | undefined, second: Condition): boolean =>
  first?.type === 'comparison' &&
  second.type === 'comparison' &&
  first.right === second.left &&
  !first.brackets &&
  !second.brackets;

export function editFor(read: ReadCondition, condition: Condition, language: Language): Edit {
  const { text, items } = read;
  const whole = spanOf(items);
  const pieces = piecesOf(read, condition, language);
  const openers = pieces.filter(({ opensTest }) => opensTest);
  const leads = new Map<Piece, string>();
  for (const gap of commentedGaps(text, language.lexicon, whole)) {
    if (pieces.some(({ source }) => source && source.start <= gap.start && gap.start < source.end)) continue;
    const comment = textAt(text, gap)
      .replace(/^(?:\s|\\\r?\n)+|(?<=\*\/)(?:\s|\\\r?\n)+$/g, '')
      .trim();
    const next = openers.find(({ source }) => source && source.start > gap.start) ?? openers[openers.length - 1];
    const end = BLOCK_COMMENTS.test(comment) ? ' ' : newLineLike(text, gap.end);
    if (comment) leads.set(next, (leads.get(next) ?? '') + comment + end);
  }
  const written = pieces.map((piece) => (leads.get(piece) ?? '') + piece.text).filter(Boolean);
  const result = written
    .map((own, at) => (at > 0 && wouldFuse(written[at - 1], own, language) ? ` ${own}` : own))
    .join('');
  const after = itemsIn(result, language);
  // A line may break only where one did, or within brackets.
  const breaksLine =
    language.has.includes('line breaks that end statements') &&
    (hasLineBreak(leads.get(pieces[0]) ?? '') || (!isBroken(text, items) && isBroken(result, after)));
  // Outside brackets, the braces of `x == T{1}` may be taken for a block.
  const baresBraces = bracesIn(after) > bracesIn(items);
  return { ...whole, text: breaksLine || baresBraces ? `(${result})` : result };
}

const bracesIn = (items: readonly Item[]): number => items.filter(({ text }) => text === '{').length;

const isBroken = (text: string, items: readonly Item[]): boolean =>
  items.some((item, at) => at > 0 && endsLine(text.slice(items[at - 1].end, item.start)));

/** In Rust, the `<` of `x as T < y` would open type arguments. */
const endsInType = ({ left, sign, relation }: Compared, { words }: Language): boolean =>
  relation === '<' &&
  sign.text !== '<' &&
  left.start === left.items[0].start &&
  left.items.some(({ text }) => text === 'as' && words.includes(text));

function piecesOf({ text, items }: ReadCondition, root: Condition, language: Language): Piece[] {
  const lexemes = levelsOf(items).flat();
  const used = (spellings: readonly string[]): string | undefined =>
    lexemes.find((item) => spellings.includes(item.text))?.text;
  const connective = (type: 'and' | 'or'): string => {
    const like = used([...language.and, ...language.or]) ?? '';
    return language[type][Math.max(0, language.and.indexOf(like), language.or.indexOf(like))];
  };
  const signOf = ({ sign, relation }: Compared): string => {
    const spellings = language.comparisons.filter((own) => RELATIONS.get(own) === relation);
    if (spellings.includes(sign.text)) return sign.text;
    // JavaScript's strict equality, unless the text has the loose one.
    return (
      used(spellings) ??
      (language.has.includes('undefined') && !used(['==', '!=']) ? spellings[spellings.length - 1] : spellings[0])
    );
  };

  const pieces: Piece[] = [];
  const put = (own: Span | string, opensTest = false): void => {
    pieces.push(
      typeof own === 'string' ? { text: own, opensTest } : { text: textAt(text, own), source: own, opensTest },
    );
  };
  // A connective or a bracket is copied only once, since it may hold a comment.
  const putOnce = (own: Span | undefined, plain: string): void =>
    put(own && !pieces.some(({ source }) => source?.start === own.start) ? own : plain);
  const print = (node: Condition, parent?: Condition, isLinked = false): void => {
    const isChain =
      node.type === 'and' && node.parts.every((part, at) => at === 0 || areLinked(node.parts[at - 1], part));
    const isTooLoose =
      isJunction(node) && !isChain && (parent?.type === 'not' || (parent?.type === 'and' && node.type === 'or'));
    const isBracketed = node.brackets !== undefined || isTooLoose;
    if (isBracketed) putOnce(node.brackets?.open, '(');
    if (node.type === 'constant') put(node.span ?? language.truth[Number(node.value)], true);
    else if (node.type === 'opaque') put(node.operand, true);
    else if (node.type === 'comparison') {
      const { left, sign, right } = node;
      const shields = endsInType(node, language);
      if (shields) put('(');
      if (!isLinked) put(left, true);
      if (shields) put(')');
      for (const own of [{ start: left.end, end: sign.start }, signOf(node), { start: sign.end, end: right.end }])
        put(own);
    } else if (node.type === 'not') {
      put(node.sign, true);
      print(node.part, node);
    } else
      node.parts.forEach((part, at) => {
        const before = node.parts[at - 1] as Condition | undefined;
        const isNextLink = node.type === 'and' && areLinked(before, part);
        const tail = before?.tail?.type === node.type ? before.tail : undefined;
        if (before && !isNextLink) putOnce(tail, ` ${connective(node.type)} `);
        print(part, node, isNextLink);
      });
    if (isBracketed) putOnce(node.brackets?.close, ')');
  };
  print(root);
  return pieces;
}
