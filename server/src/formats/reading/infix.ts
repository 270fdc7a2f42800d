import { isConstant, variableForm, type Comparison, type Linear } from '../../domains/linear';
import { numberForm } from '../../language/meaning/linear';
import { refuse } from '../../language/text/problem';
import type { Span } from '../../language/text/span';
import { quoted } from '../../language/text/wording';
import { all, any, not, truth, type Formula } from './conditions';
import { linear, opposite, product, related, soleForm, sum, type Piecewise } from './piecewise';
import { refuseConstruct, type Scanner, type Lexeme } from './scanner';

/** What a term of another tool can stand for. */
export type Value = Formula | Piecewise;

/** How a tool spells formulas. Words are in lower case. */
export interface Dialect {
  readonly and: readonly string[];
  readonly or: readonly string[];
  readonly not?: readonly string[];
  readonly implies?: readonly string[];
  /** Further words that name no variable. */
  readonly keywords?: readonly string[];
  /** Words and symbols that mean something there which no powerset can. */
  readonly unsupported: readonly string[];
  /** Operators whose precedence among each other differs between languages, or versions of a tool. */
  readonly clashes?: readonly (readonly [string, string])[];
  /** Whether `0 <= i, j` compares both. */
  readonly lists?: boolean;
  /** Whether `/` rounds. */
  readonly integerDivision?: boolean;
}

export const RELATIONS = new Map<string, Comparison | '!='>([
  ['<', '<'],
  ['<=', '<='],
  ['≤', '<='],
  ['=', '='],
  ['==', '='],
  ['===', '='],
  ['!==', '!='],
  ['>=', '>='],
  ['≥', '>='],
  ['>', '>'],
  ['!=', '!='],
  ['<>', '!='],
]);

/** Formulas and terms share one grammar, since a bracket may open either. */
export class InfixParser {
  /** The logical operators seen within the current brackets. */
  private seen = new Set<string>();
  private readonly keywords: readonly string[];

  constructor(
    protected readonly scanner: Scanner,
    private readonly dialect: Dialect,
    private readonly variable: (name: Lexeme) => number,
  ) {
    this.keywords = [
      ...dialect.and,
      ...dialect.or,
      ...(dialect.not ?? []),
      ...(dialect.implies ?? []),
      ...(dialect.keywords ?? []),
      'true',
      'false',
    ];
  }

  formula(): Formula {
    this.seen = new Set();
    return this.asFormula(this.implication());
  }

  number(): Piecewise {
    const first = this.scanner.lexeme;
    return this.asNumber(this.sum(), first);
  }

  /** Whether the next lexeme is a name with no meaning of its own. */
  seesName(): boolean {
    const { scanner } = this;
    return scanner.lexeme.kind === 'name' && !scanner.sees(...this.keywords) && !this.seesUnsupported();
  }

  /** One of the dialect's own, or the call of any function. */
  private seesUnsupported(): boolean {
    const { scanner, dialect } = this;
    return (
      scanner.sees(...dialect.unsupported) ||
      (scanner.lexeme.kind === 'name' && !scanner.sees(...this.keywords) && scanner.peek().text === '(')
    );
  }

  protected operator(spellings: readonly string[] | undefined): boolean {
    const lexeme = spellings && this.scanner.take(...spellings);
    if (!lexeme) return false;
    const own = lexeme.text.toLowerCase();
    const clash = this.dialect.clashes?.find(
      ([a, b]) => (a === own && this.seen.has(b)) || (b === own && this.seen.has(a)),
    );
    if (clash)
      refuse(
        lexeme,
        'syntax',
        `Languages and their versions differ on how ${quoted(clash[0])} and ${quoted(clash[1])} bind. Add brackets.`,
      );
    this.seen.add(own);
    return true;
  }

  private implication(): Value {
    const premise = this.disjunction();
    if (!this.scanner.sees(...(this.dialect.implies ?? []))) return premise;
    const unless = not(this.asFormula(premise));
    this.operator(this.dialect.implies);
    return any([unless, this.asFormula(this.disjunction())]);
  }

  private disjunction(): Value {
    return this.junction(this.dialect.or, any, () => this.junction(this.dialect.and, all, () => this.negation()));
  }

  private junction(spellings: readonly string[], combine: typeof all, operand: () => Value): Value {
    const first = operand();
    if (!this.scanner.sees(...spellings)) return first;
    const parts = [this.asFormula(first)];
    while (this.operator(spellings)) parts.push(this.asFormula(operand()));
    return combine(parts);
  }

  private negation(): Value {
    let count = 0;
    while (this.operator(this.dialect.not)) count++;
    const value = this.chain();
    return count === 0 ? value : count % 2 === 0 ? this.asFormula(value) : not(this.asFormula(value));
  }

  protected chain(): Value {
    const { scanner } = this;
    const first = scanner.lexeme;
    let left = this.list();
    const parts: Formula[] = [];
    for (let relation = RELATIONS.get(scanner.lexeme.text); relation; relation = RELATIONS.get(scanner.lexeme.text)) {
      scanner.next();
      const right = this.list();
      if (left.length * right.length > 1_000_000)
        refuse(scanner.since(first), 'limit', 'These lists make more than a million comparisons.');
      for (const a of left) for (const b of right) parts.push(this.compared(a, relation, b, scanner.since(first)));
      left = right;
    }
    if (parts.length > 0) return all(parts);
    return left.length === 1 ? left[0] : scanner.unexpected('a comparison');
  }

  protected compared(left: Value, relation: Comparison | '!=', right: Value, span: Span): Formula {
    return related(this.asNumber(left, span), relation, this.asNumber(right, span), span);
  }

  private list(): Value[] {
    const values = [this.sum()];
    while (this.dialect.lists && this.scanner.take(',')) values.push(this.sum());
    return values;
  }

  private sum(): Value {
    const { scanner } = this;
    const first = scanner.lexeme;
    let value = this.product();
    for (let sign = scanner.take('+', '-', '−'); sign; sign = scanner.take('+', '-', '−')) {
      const [left, right] = [this.asNumber(value, first), this.asNumber(this.product(), sign)];
      value = sum(left, sign.text === '+' ? 1 : -1, right, scanner.since(first));
    }
    return value;
  }

  private product(): Value {
    const { scanner } = this;
    const first = scanner.lexeme;
    let value = this.signed();
    for (;;) {
      if (scanner.sees(...this.dialect.unsupported)) refuseConstruct(scanner.lexeme);
      const operator = scanner.take('*', '/');
      const form = value.type === 'piecewise' ? soleForm(value) : undefined;
      const isNumber = form !== undefined && isConstant(form);
      // `2x` and `2 x`, but not a number that ends one line and a name that starts the next.
      if (!operator && !(isNumber && this.seesFactor() && !scanner.startsLine)) return value;
      const divides = operator?.text === '/';
      const left = this.asNumber(value, first);
      const right = this.asNumber(this.signed(isNumber && !divides ? 'number' : 'other'), first);
      value = product(left, divides, right, scanner.since(first));
      if (divides) for (const { form: quotient } of value.cases) this.checkQuotient(quotient, scanner.since(first));
    }
  }

  /** Whether a number may multiply what comes next without a `*`. */
  protected seesFactor(): boolean {
    return this.scanner.sees('(') || this.seesName();
  }

  protected checkQuotient(quotient: Linear, span: Span): void {
    if (this.dialect.integerDivision && (quotient.denominator !== 1 || !isConstant(quotient)))
      refuse(span, 'unsupported', '“/” rounds here, which a linear constraint cannot.');
  }

  private signed(follows?: 'number' | 'other'): Value {
    const { scanner } = this;
    const first = scanner.lexeme;
    let direction = 1;
    for (let sign = scanner.take('+', '-', '−'); sign; sign = scanner.take('+', '-', '−'))
      if (sign.text !== '+') direction = -direction;
    const value = this.factor(follows);
    return direction === 1 ? value : opposite(this.asNumber(value, first), first);
  }

  /** It is told what it follows in its product: a number that multiplies it, something else, or nothing. */
  protected factor(_: 'number' | 'other' | undefined): Value {
    return this.primary();
  }

  protected primary(): Value {
    const { scanner } = this;
    const { lexeme } = scanner;
    if (lexeme.kind === 'number') return linear(numberForm(scanner.next().text, lexeme));
    if (this.seesName()) return linear(variableForm(this.variable(scanner.next())));
    if (scanner.take('true', 'false')) return truth(lexeme.text.toLowerCase() === 'true');
    if (this.seesUnsupported()) refuseConstruct(lexeme);
    if (!scanner.sees('(')) scanner.unexpected('a number or a variable');
    return scanner.within('(', ')', () => this.inBrackets());
  }

  protected inBrackets(): Value {
    const outer = this.seen;
    this.seen = new Set();
    const inner = this.implication();
    this.seen = outer;
    return inner;
  }

  protected asFormula(value: Value): Formula {
    return value.type === 'piecewise' ? this.scanner.unexpected('a comparison') : value;
  }

  protected asNumber(value: Value, first: Span): Piecewise {
    return value.type === 'piecewise'
      ? value
      : refuse(this.scanner.since(first), 'syntax', 'Expected a number or a variable here, not a condition.');
  }

  /** For the dialects in which no number has cases. */
  protected asLinear(value: Value, first: Span): Linear {
    return this.asNumber(value, first).cases[0].form;
  }
}
