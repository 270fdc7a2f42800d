// A condition within a program: where it starts and ends, and what the code around it needs of it.

import { spanOf } from '../formats/writing/restating';
import { touches, type Span } from '../language/text/span';
import { endsLine, isAtom, isConnective, isLoose, itemsIn, mayBeTypeArguments, type Item } from './items';
import type { Language } from './languages';
import { endsInHole, MEMBERS } from './operands';

const TESTING = ['if', 'elif', 'while', 'assert', 'when'];
/** These are names too, unless they follow an operand. */
const CONTEXTUAL = ['when', 'where', 'select'];
const DIRECTIVE = /^[ \t]*#(?:\\\r?\n|\/\/.*|\/\*[^]*?\*\/|"[^"\n]*"|.)*/gm;

/** Some neighbouring items of one level, and the brackets around that level. */
interface Stretch {
  readonly level: readonly Item[];
  readonly from: number;
  readonly to: number;
  readonly outer?: Stretch;
}

export interface Setting {
  readonly span: Span;
  readonly isBesideAnd: boolean;
  readonly isValueUsed: boolean;
  /** Whether only a line break parts it from the statement before. */
  readonly followsOpenLine?: boolean;
  readonly isOfLoop?: boolean;
}

const itemsOf = ({ level, from, to }: Stretch): Item[] => level.slice(from, to);

export class Program {
  private readonly items: readonly Item[];
  private readonly directives: readonly Span[];

  constructor(
    private readonly text: string,
    private readonly language: Language,
  ) {
    this.items = itemsIn(text, language);
    const lines = language.has.includes('a preprocessor') ? [...text.matchAll(DIRECTIVE)] : [];
    this.directives = lines.map(({ index, 0: line }) => ({ start: index, end: index + line.length }));
  }

  /** The whole condition that a place lies in. */
  conditionAround(offset: number): Setting | undefined {
    for (
      let stretch: Stretch | undefined = this.stretchAt({ start: offset, end: offset });
      stretch;
      stretch = stretch.outer
    ) {
      const whole = this.outermost(stretch);
      const isCondition = (item: Item): boolean =>
        isConnective(item, this.language) ||
        this.language.comparisons.includes(item.text) ||
        (item.text === '(' && item.inner?.some((own) => isConnective(own, this.language)) === true);
      if (itemsOf(whole).some(isCondition) && this.isSure(whole)) return this.settingOf(whole);
    }
    return undefined;
  }

  /** Undefined if it is no whole operand: in `a && b || c`, `b || c` is none. */
  selected(span: Span): Setting | 'no code' | undefined {
    const stretch = this.stretchAt(span);
    const { level, from, to } = stretch;
    const items = itemsOf(stretch);
    if (items.length === 0) return 'no code';
    if (items.length === 1 && items[0].kind === 'number') {
      const lead = { ...items[0], text: this.text.slice(items[0].start, span.start) };
      return endsInHole(lead) ? undefined : 'no code';
    }
    if (items[0].start < span.start || spanOf(items).end > span.end) return undefined;
    const setting = this.settingOf(stretch);
    const { and, or } = this.language;
    if (items.length === 1 && items[0].text === '(') return setting;
    const whole = this.widened(stretch);
    if (!this.isSure(whole)) return undefined;
    const isOpen = (isEnd: boolean, neighbour: Item): boolean => isEnd || [...and, ...or].includes(neighbour.text);
    const cutsOr = setting.isBesideAnd && items.some(({ text }) => or.includes(text));
    return isOpen(whole.from === from, level[from - 1]) && isOpen(whole.to === to, level[to]) && !cutsOr
      ? setting
      : undefined;
  }

  private settingOf(stretch: Stretch): Setting {
    const isBesideAnd = [stretch.from - 1, stretch.to].some((at) =>
      this.language.and.includes(stretch.level[at]?.text),
    );
    const whole = this.outermost(stretch);
    return {
      span: spanOf(itemsOf(stretch)),
      isBesideAnd,
      isValueUsed: !this.isTested(whole),
      followsOpenLine: stretch.from > 0 && this.endsStatement(stretch, stretch.from - 1),
      isOfLoop: /^(while|for)$/.test(whole.outer?.level[whole.outer.from - 1]?.text ?? ''),
    };
  }

  /** Whether an expression is sure to start and end with a stretch that is widened, and may hold any comparison. */
  private isSure(stretch: Stretch): boolean {
    const { level, from, to, outer } = stretch;
    if (from === to) return true;
    if (outer && mayBeTypeArguments(outer.level[outer.from])) return false;
    const [before, first, after, next] = [from - 1, from, to, to + 1].map((at) => level[at] as Item | undefined);
    const { start, end } = spanOf(itemsOf(stretch));
    if (this.directives.some((own) => own.start < end && start < own.end && (start < own.start || own.end < end)))
      return false;
    // `a?[0]`, `x as int? > 0` and `a ?: b` are no choices.
    const isChoice = (mark: Item, then?: Item): boolean =>
      then !== undefined &&
      (then.text === '[' ? mark.end < then.start : isAtom(then) || /^(?:[-+*&!~]|::|\+\+|--)$/.test(then.text));
    if (before?.text === '?' && !isChoice(before, first)) return false;
    if (after?.text === '?' && !isChoice(after, next)) return false;
    // What goes on behind braces may show them to be part of an operand.
    if (before?.text === '{' && first) {
      const isInfix = this.language.relational.includes(first.text) || /^(?:as|[-+*&[])$/.test(first.text);
      if (isInfix || !endsLine(this.text.slice(before.end, first.start))) return false;
    }
    if (after?.text === 'switch' && this.language.has.includes('semicolons')) return next?.text !== '{';
    return after?.text !== '{' || this.mayHeadBlock(stretch);
  }

  private mayHeadBlock({ level, from, to }: Stretch): boolean {
    const opener = level[from - 1]?.text;
    return (
      !this.language.has.includes('bracketed heads') &&
      /^(?:if|while|for|switch|match|;|&&)$/.test(opener) &&
      level[to + 1]?.text !== '{'
    );
  }

  private isInDirective({ start }: Item): boolean {
    return this.directives.some((own) => own.start <= start && start < own.end);
  }

  /** The items that a span touches, on the deepest level that holds it. */
  private stretchAt(span: Span): Stretch {
    const isTouched = (item: Item): boolean =>
      span.start === span.end ? touches(item, span.start) : item.start < span.end && span.start < item.end;
    for (let level = this.items, outer: Stretch | undefined; ;) {
      const inside = level.findIndex(({ inner, start, end }) => inner && start < span.start && span.end < end);
      if (inside < 0) {
        const first = level.findIndex(isTouched);
        const from = first >= 0 ? first : level.filter(({ end }) => end <= span.start).length;
        // A cursor on `if` means the condition that follows.
        const skips = span.start === span.end && this.isTesting(level, from);
        if (skips && level[from + 1]?.text === '(' && this.language.not.length > 0)
          return this.stretchAt({ start: level[from + 1].start + 1, end: level[from + 1].start + 1 });
        const to = span.start === span.end || first < 0 ? from : level.findLastIndex(isTouched) + 1;
        return { level, from: from + Number(skips), to: to + Number(skips), outer };
      }
      outer = { level, from: inside, to: inside + 1, outer };
      level = level[inside].inner ?? [];
    }
  }

  /** As far as the expression goes on its level. */
  private widened(stretch: Stretch): Stretch {
    const { level, outer } = stretch;
    const { language } = this;
    const mayEndLines = !outer || itemsOf(outer)[0].text === '{';
    const isStop = (at: number): boolean =>
      isLoose(level[at], language) ||
      this.isKeyword(level, at) ||
      this.isHead(level, at) ||
      this.isBlock(level, at, mayEndLines);
    let { from, to } = stretch;
    if (from === to && to < level.length && !isStop(to)) to++;
    const isDirective = from < to && this.isInDirective(level[from]);
    const endsStatement = (at: number): boolean =>
      isDirective ? !this.isInDirective(level[at + 1]) || level[at + 1].text === '#' : this.endsStatement(stretch, at);
    while (from > 0 && !isStop(from - 1) && (from === to || !endsStatement(from - 1))) from--;
    while (to > from && to < level.length && !isStop(to) && !endsStatement(to - 1)) to++;
    if (this.followsPattern(level, from)) while (from < to && level[from++].text !== '&&');
    return { ...stretch, from, to };
  }

  /** Whether a line break after an item does. */
  private endsStatement({ level, outer }: Stretch, at: number): boolean {
    const { language } = this;
    const [item, next] = [level[at], level[at + 1]];
    if (language.has.includes('semicolons') || !endsLine(this.text.slice(item.end, next.start))) return false;
    // In Python, each one outside brackets.
    if (language.not.length === 0) return !outer;
    const isOperand = (own: Item): boolean =>
      isAtom(own) && !isConnective(own, language) && !language.relational.includes(own.text);
    if ((outer && itemsOf(outer)[0].text !== '{') || !(isOperand(item) || /^(\+\+|--)$/.test(item.text))) return false;
    if (next.kind !== 'symbol') return isOperand(next);
    // JavaScript reads on wherever it can.
    const mayGoOn = /^(?:[-+*&^([]|<-)$/.test(next.text);
    return mayGoOn ? !language.has.includes('bracketed heads') : /^(?:\+\+|--|[!~{@])$/.test(next.text);
  }

  /** In Rust's `if let P = x && …`, `x` is no test. */
  private followsPattern(level: readonly Item[], at: number): boolean {
    if (level[at - 1]?.text !== '=' || !this.language.loose.includes('let')) return false;
    const start = level.findLastIndex(({ text }, own) => own < at && (text === 'let' || text === ';'));
    return (
      level[start]?.text === 'let' &&
      /^(?:if|while|&&)$/.test(level[start - 1]?.text) &&
      !level.slice(start, at - 1).some(({ text }) => text === '=')
    );
  }

  private isKeyword(level: readonly Item[], at: number): boolean {
    const { keywords } = this.language;
    const [before, item] = [level[at - 1], level[at]] as (Item | undefined)[];
    if (!item || !keywords.includes(item.text) || MEMBERS.includes(before?.text ?? '')) return false;
    return (
      !CONTEXTUAL.includes(item.text) || (before !== undefined && isAtom(before) && !keywords.includes(before.text))
    );
  }

  /** Where `assert` is no keyword, it is a function that tests its argument all the same. */
  private isTesting(level: readonly Item[], at: number): boolean {
    const isAssertion = level[at]?.text === 'assert' && level[at + 1]?.text === '(';
    return isAssertion || (TESTING.includes(level[at]?.text) && this.isKeyword(level, at));
  }

  /** Braces that are no part of an operand, as those of `x in {1, 2}` and `x == T{}` are. */
  private isBlock(level: readonly Item[], at: number, isAmongStatements: boolean): boolean {
    if (level[at].text !== '{') return false;
    const [before, next] = [level[at - 1], level[at + 1]] as (Item | undefined)[];
    if (before && (isAtom(before) ? this.language.words.includes(before.text) : !/^[?;:]$/.test(before.text)))
      return false;
    if (!next) return isAmongStatements;
    const isOnNextLine = endsLine(this.text.slice(level[at].end, next.start));
    return !isConnective(next, this.language) && (next.kind !== 'symbol' || isOnNextLine);
  }

  /** The brackets of `if (…) statement`. */
  private isHead(level: readonly Item[], at: number): boolean {
    const { language } = this;
    if (level[at].text !== '(' || !/^(if|while|for)$/.test(level[at - 1]?.text) || !this.isKeyword(level, at - 1))
      return false;
    if (language.has.includes('bracketed heads')) return !this.isInDirective(level[at]);
    const next = level[at + 1] as Item | undefined;
    const goesOn =
      next &&
      (isConnective(next, language) ||
        (next.kind === 'symbol' && !/^(\+\+|--|\{)$/.test(next.text)) ||
        [...language.words, ...language.relational].includes(next.text));
    return !goesOn;
  }

  /** Out through the brackets that only group it. */
  private outermost(stretch: Stretch): Stretch {
    const whole = this.widened(stretch);
    const { outer, level, from, to } = whole;
    if (!outer || to - from < level.length || outer.level[outer.from].text !== '(') return whole;
    const [before, after] = [outer.level[outer.from - 1], outer.level[outer.to]] as (Item | undefined)[];
    const { not, looseNot = [] } = this.language;
    const isGrouped = (item: Item | undefined): boolean =>
      item !== undefined && (isConnective(item, this.language) || [...not, ...looseNot].includes(item.text));
    const around = this.widened(outer);
    if (!this.isSure(around)) return whole;
    const isAlone = around.to - around.from === 1 && !this.isHead(outer.level, outer.from);
    const isFree = (item: Item | undefined, isEnd: boolean): boolean => isEnd || isGrouped(item);
    return isAlone ||
      (isFree(before, around.from === outer.from) &&
        isFree(after, around.to === outer.to) &&
        (isGrouped(before) || isGrouped(after)))
      ? this.outermost(outer)
      : whole;
  }

  /** Whether only its truth counts. */
  private isTested({ level, from, to, outer }: Stretch): boolean {
    const [before, after] = [level[from - 1]?.text, level[to]?.text] as (string | undefined)[];
    if (this.isTesting(level, from - 1) || after === '?') return true;
    if (before === ';' && after === ';') return outer?.level[outer.from - 1]?.text === 'for';
    if (before !== undefined || !outer) return before === undefined && after === undefined;
    // Not in `if (a or b) == 3`, nor in `if (a ?? b)`.
    const isAll = this.isHead(outer.level, outer.from) || this.widened(outer).to === outer.to;
    return (
      isAll && (after ?? ',') === ',' && itemsOf(outer)[0].text === '(' && this.isTesting(outer.level, outer.from - 1)
    );
  }
}
