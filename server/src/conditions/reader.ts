// From a condition's text to its tree. Only connectives and comparisons are read; what is in doubt is one opaque test.

import { RELATIONS } from '../formats/reading/infix';
import { spanOf } from '../formats/writing/restating';
import { LIMITS, TOO_DEEP } from '../language/text/limits';
import { refuse } from '../language/text/problem';
import type { Span } from '../language/text/span';
import { quoted } from '../language/text/wording';
import { sign } from '../numbers/int';
import { codeOf, isLoose, itemsIn, levelsOf, withoutBrackets, type Item } from './items';
import type { Language } from './languages';
import { literalIn } from './literals';
import { endsInHole, hasEffect, isPrimary, mayBeUnsigned } from './operands';
import type { Compared, Condition, Junction, Opaque, Operand, Relation } from './tree';

export interface ReadCondition {
  readonly text: string;
  readonly items: readonly Item[];
  readonly root: Condition;
}

const NO_NUMBERS = /^(?:null|NULL|nullptr|nil|None|undefined|void 0|true|false|True|False)$/;
const OPPOSITES = new Map(Object.entries({ '!=': '==', '!==': '===', 'is not': 'is', 'not in': 'in' }));
const NEEDS_LEFT = /^(?:[/%.]|\?\.|->|[<>]|[<>=!]=+)$/;
const NEEDS_RIGHT = /^(?:[-+*/%&|^~.<>]|::|->|<<|>>|[<>=!]?=+)$/;

export function readCondition(text: string, language: Language): ReadCondition {
  const all = itemsIn(text, language, (bracket) =>
    refuse(bracket, 'syntax', `${quoted(bracket.text)} has no partner.`),
  );
  const items = all.at(-1)?.text === ';' ? all.slice(0, -1) : all;
  for (
    let level: readonly Item[] = items, depth = 0;
    level.length > 0;
    level = level.flatMap(({ inner }) => inner ?? [])
  )
    if (depth++ > LIMITS.nesting) refuse(level[0], 'limit', TOO_DEEP);
  const lexemes = levelsOf(items).flat();
  // A string within a string's hole would be taken for its end.
  for (const item of lexemes.filter((own) => /^["`]$/.test(own.text) || endsInHole(own)))
    refuse(item, 'syntax', 'The end of this string does not show.');
  for (const item of lexemes.filter(
    ({ text: own }) => /^\d+[a-z]$/i.test(own) && !language.suffixes.includes(own.slice(-1).toLowerCase()),
  ))
    refuse(
      item,
      'ambiguous-number',
      `${quoted(item.text)} is ambiguous: this language has no such suffix. Write “*” for a product.`,
    );
  const reader = new Reader(language, lexemes);
  const hasDirective = language.has.includes('a preprocessor') && lexemes.some((item) => item.text === '#');
  return { text, items, root: hasDirective ? reader.opaque(items) : reader.condition(items, { start: 0, end: 0 }) };
}

/** The runs between the items that are one of some spellings, and those items. */
export function splitAt(items: readonly Item[], spellings: readonly string[]): { runs: Item[][]; signs: Item[] } {
  const [runs, signs]: [Item[][], Item[]] = [[[]], []];
  for (const item of items) {
    if (!spellings.includes(item.text)) runs[runs.length - 1].push(item);
    else runs[signs.push(item)] = [];
  }
  return { runs, signs };
}

class Reader {
  private epoch = 0;
  private readonly hasStrictEquality: boolean;

  constructor(
    private readonly language: Language,
    lexemes: readonly Item[],
  ) {
    this.hasStrictEquality = lexemes.some(({ text }) => text === '===' || text === '!==');
  }

  /** `beside` is blamed if there are no items. */
  condition(items: readonly Item[], beside: Span): Condition {
    return items.some((item) => isLoose(item, this.language)) ? this.opaque(items) : this.junction('or', items, beside);
  }

  private junction(type: Junction['type'], items: readonly Item[], beside: Span): Condition {
    const { runs, signs } = splitAt(items, this.language[type]);
    const read = runs.map((run, at) =>
      type === 'or'
        ? this.junction('and', run, signs[at] ?? signs[at - 1] ?? beside)
        : this.negation(run, signs[at] ?? signs[at - 1] ?? beside),
    );
    if (read.length === 1) return read[0];
    const parts = read.flatMap((part, at) => {
      const links = part.type === type && !part.brackets ? part.parts : [part];
      const tail = signs[at] && { start: spanOf(runs[at]).end, end: runs[at + 1][0].start, type };
      return links.with(-1, { ...links[links.length - 1], tail });
    });
    return { type, parts };
  }

  private negation(items: readonly Item[], beside: Span, depth = 0): Condition {
    const { not, looseNot = [] } = this.language;
    if (items.length === 0) refuse(beside, 'syntax', 'A condition is missing here.');
    const [first, ...rest] = items;
    if (depth > LIMITS.nesting) refuse(first, 'limit', TOO_DEEP);
    const operand = rest.slice(
      Math.max(
        0,
        rest.findIndex(({ text }) => !not.includes(text)),
      ),
    );
    if (looseNot.includes(first.text) || (not.includes(first.text) && isPrimary(operand))) {
      const part = this.negation(rest, first, depth + 1);
      return { type: 'not', sign: { start: first.start, end: rest[0].start }, part };
    }
    const inner = items.length === 1 && first.text === '(' ? first.inner : undefined;
    if (!inner?.length || inner.some((item) => isLoose(item, this.language))) return this.test(items);
    const inside = this.condition(inner, first);
    const { start, end } = spanOf(inner);
    const open = { start: first.start, end: inside.brackets?.open.end ?? start };
    return { ...inside, brackets: { open, close: { start: inside.brackets?.close.start ?? end, end: first.end } } };
  }

  private test(items: readonly Item[]): Condition {
    const { comparisons, relational, chains, truth } = this.language;
    const [first, last] = [items[0], items[items.length - 1]];
    if (NEEDS_LEFT.test(first.text)) refuse(first, 'syntax', `An operand is missing before ${quoted(first.text)}.`);
    if (NEEDS_RIGHT.test(last.text)) refuse(last, 'syntax', `An operand is missing after ${quoted(last.text)}.`);
    if (items.length === 1 && first.kind === 'name' && truth.includes(first.text))
      return { type: 'constant', value: first.text === truth[1], span: first };
    const { runs, signs } = splitAt(items, comparisons);
    const isPlain = !items.some(({ text }) => relational.includes(text)) && runs.every(({ length }) => length > 0);
    if (signs.length === 0 || (signs.length > 1 && !chains) || !isPlain || hasEffect(items, this.language))
      return this.opaque(items);
    const operands = runs.map((run) => this.operand(run));
    const links = signs.map((own, at) => this.comparison(operands[at], own, operands[at + 1]));
    if (!links.every((link) => link !== undefined)) return this.opaque(items);
    return links.length === 1 ? links[0] : { type: 'and', parts: links };
  }

  private operand(run: readonly Item[]): Operand {
    const items = withoutBrackets(run);
    return { ...spanOf(run), items, code: codeOf(items), literal: literalIn(items, this.language) };
  }

  /** Undefined unless it may be one of numbers, and keeps the value of its literal. */
  private comparison(left: Operand, own: Item, right: Operand): Compared | undefined {
    const { language, epoch } = this;
    const sides = [left, right];
    const isNoNumber = ({ items, code, literal }: Operand): boolean =>
      NO_NUMBERS.test(code) || (!literal && items.every(({ kind, text }) => kind === 'number' || text === '-'));
    const literal = left.literal ?? right.literal;
    const isUnsigned =
      language.has.includes('unsigned conversions') && sides.some((own) => !own.literal && mayBeUnsigned(own.code));
    const wraps = isUnsigned && sign(literal?.value.constant ?? 0) < 0;
    if (sides.some(isNoNumber) || (left.literal && right.literal) || wraps) return undefined;
    const isLooseEquality = this.hasStrictEquality && (own.text === '==' || own.text === '!=');
    const conversion = (literal?.conversion ?? (isUnsigned ? 'unsigned' : '')) + (isLooseEquality ? '~' : '');
    return {
      type: 'comparison',
      left,
      right,
      relation: RELATIONS.get(own.text) as Relation,
      sign: own,
      conversion,
      epoch,
    };
  }

  opaque(items: readonly Item[]): Opaque {
    const { language, epoch } = this;
    const operand = this.operand(items);
    const isRelation = ({ text }: Item): boolean =>
      language.comparisons.includes(text) || language.relational.includes(text);
    const [from, to] = [items.findIndex(isRelation), items.findLastIndex(isRelation) + 1];
    const relation = codeOf(items.slice(from, to));
    const opposite = items.some((item) => isLoose(item, language)) ? undefined : OPPOSITES.get(relation);
    const code = opposite ? `${codeOf(items.slice(0, from))} ${opposite} ${codeOf(items.slice(to))}` : operand.code;
    const test = { operand, code, epoch, isNegation: opposite !== undefined, hasEffect: hasEffect(items, language) };
    if (test.hasEffect) this.epoch++;
    const isBoolean =
      /^(?:[<>=!]=*|is|is not|in|not in|instanceof)$/.test(relation) && !items.some((item) => isLoose(item, language));
    // Each effect is a test of its own, since its code stands in one epoch only.
    return { type: 'opaque', ...test, code: test.hasEffect ? `effect ${code}` : code, isBoolean };
  }
}
