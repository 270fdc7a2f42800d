// An edited condition in the text of the original. Each comment stays beside its test, or goes before the next.

import { commentedGaps, spanOf } from '../formats/writing/restating';
import { hasLineBreak, newLineLike } from '../language/text/lines';
import { RELATIONS } from '../formats/reading/infix';
import { textAt, type Edit, type Span } from '../language/text/span';
import { levelsOf } from './items';
import type { Language } from './languages';
import type { ReadCondition } from './reader';
import { isJunction, type Compared, type Condition } from './tree';

interface Piece {
  readonly text: string;
  /** Where it is copied from. */
  readonly source?: Span;
  /** How many brackets are around it. */
  readonly depth: number;
  /** Whether a test starts with it, so that a comment may go before. */
  readonly opensTest?: boolean;
}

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
  const isBroken = (own: string): boolean => hasLineBreak(own.replace(/\\\r?\n/g, ''));
  const openers = pieces.filter(({ opensTest }) => opensTest);
  const leads = new Map<Piece, string>();
  for (const gap of commentedGaps(text, language.lexicon, whole)) {
    if (pieces.some(({ source }) => source && source.start <= gap.start && gap.start < source.end)) continue;
    const comment = textAt(text, gap)
      .replace(/^\s*\\\r?\n|\\\r?\n\s*$/g, '')
      .trim();
    const next = openers.find(({ source }) => source && source.start > gap.start) ?? openers[openers.length - 1];
    const end = /^\/\*(?:(?!\*\/)[^])*\*\/$/.test(comment) ? ' ' : newLineLike(text, gap.end);
    if (comment) leads.set(next, (leads.get(next) ?? '') + comment + end);
  }
  const written = pieces.map((piece) => (leads.get(piece) ?? '') + piece.text);
  // A line may break only where one did, or within brackets.
  const wasBroken = items.some((item, at) => at > 0 && isBroken(text.slice(items[at - 1].end, item.start)));
  const breaks = pieces.some(
    (piece, at) =>
      piece.depth === 0 &&
      (isBroken(leads.get(piece) ?? '') || (!wasBroken && !piece.opensTest && isBroken(written[at]))),
  );
  const needsBrackets = breaks && language.has.includes('line breaks that end statements');
  return { ...whole, text: needsBrackets ? `(${written.join('')})` : written.join('') };
}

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
  let depth = 0;
  const put = (own: Span | string, opensTest = false): void => {
    pieces.push(
      typeof own === 'string'
        ? { text: own, depth, opensTest }
        : { text: textAt(text, own), source: own, depth, opensTest },
    );
  };
  const print = (node: Condition, parent?: Condition, isLinked = false): void => {
    const isChain =
      node.type === 'and' && node.parts.every((part, at) => at === 0 || areLinked(node.parts[at - 1], part));
    const isTooLoose =
      isJunction(node) && !isChain && (parent?.type === 'not' || (parent?.type === 'and' && node.type === 'or'));
    const { open, close } = node.brackets ?? (isTooLoose ? { open: '(', close: ')' } : {});
    if (open) depth++;
    if (open) put(open);
    if (node.type === 'constant') put(node.span ?? language.truth[Number(node.value)], true);
    else if (node.type === 'opaque') put(node.operand, true);
    else if (node.type === 'comparison') {
      const { left, sign, right } = node;
      if (!isLinked) put(left, true);
      for (const own of [{ start: left.end, end: sign.start }, signOf(node), { start: sign.end, end: right.end }])
        put(own);
    } else if (node.type === 'not') {
      put(node.sign, true);
      print(node.part, node);
    } else
      node.parts.forEach((part, at) => {
        const before = node.parts[at - 1] as Condition | undefined;
        const isNextLink = node.type === 'and' && areLinked(before, part);
        if (before && !isNextLink) put(before.tail?.type === node.type ? before.tail : ` ${connective(node.type)} `);
        print(part, node, isNextLink);
      });
    if (close) put(close);
    if (close) depth--;
  };
  print(root);
  return pieces;
}
