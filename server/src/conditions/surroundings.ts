// A condition within a program: where it starts and ends, and what the code around it needs of it.

import { spanOf } from '../formats/writing/restating';
import { touches, type Span } from '../language/text/span';
import { endsLine, isAtom, isConnective, isLoose, itemsIn, type Item } from './items';
import type { Language } from './languages';
import { MEMBERS } from './operands';

const TESTING = ['if', 'elif', 'while', 'assert', 'when'];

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
}

const itemsOf = ({ level, from, to }: Stretch): Item[] => level.slice(from, to);

export class Program {
  private readonly items: readonly Item[];

  constructor(
    private readonly text: string,
    private readonly language: Language,
  ) {
    this.items = itemsIn(text, language);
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
      if (itemsOf(whole).some(isCondition)) return this.settingOf(whole);
    }
    return undefined;
  }

  /** Undefined if it is no whole operand: in `a && b || c`, `b || c` is none. */
  selected(span: Span): Setting | 'no code' | undefined {
    const stretch = this.stretchAt(span);
    const { level, from, to } = stretch;
    const items = itemsOf(stretch);
    if (items.length === 0 || (items.length === 1 && items[0].kind === 'number')) return 'no code';
    if (items[0].start < span.start || spanOf(items).end > span.end) return undefined;
    const setting = this.settingOf(stretch);
    const { and, or } = this.language;
    if (items.length === 1 && items[0].text === '(') return setting;
    const whole = this.widened(stretch);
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
    return { span: spanOf(itemsOf(stretch)), isBesideAnd, isValueUsed: !this.isTested(this.outermost(stretch)) };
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
    const isOperand = (item: Item): boolean => isAtom(item) && !isConnective(item, language);
    const endsStatement = (at: number): boolean =>
      mayEndLines &&
      endsLine(this.text.slice(level[at].end, level[at + 1].start)) &&
      (isOperand(level[at]) || /^(\+\+|--)$/.test(level[at].text)) &&
      (level[at + 1].kind !== 'symbol' ? isOperand(level[at + 1]) : language.chains === true);
    let { from, to } = stretch;
    if (from === to && to < level.length && !isStop(to)) to++;
    while (from > 0 && !isStop(from - 1) && (from === to || !endsStatement(from - 1))) from--;
    while (to > from && to < level.length && !isStop(to) && !endsStatement(to - 1)) to++;
    return { ...stretch, from, to };
  }

  private isKeyword(level: readonly Item[], at: number): boolean {
    const { keywords } = this.language;
    const [before, item] = [level[at - 1], level[at]] as (Item | undefined)[];
    if (!item || !keywords.includes(item.text) || MEMBERS.includes(before?.text ?? '')) return false;
    // `when` is a name too, unless it follows a pattern.
    return item.text !== 'when' || (before !== undefined && isAtom(before) && !keywords.includes(before.text));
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
    const next = level[at + 1] as Item | undefined;
    const goesOn =
      next &&
      (isConnective(next, this.language) ||
        (!isAtom(next) && !/^(\+\+|--)$/.test(next.text)) ||
        this.language.words.includes(next.text));
    return level[at].text === '(' && /^(if|while|for)$/.test(level[at - 1]?.text) && !goesOn;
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
    return before === undefined && (outer ? this.isTesting(outer.level, outer.from - 1) : after === undefined);
  }
}
