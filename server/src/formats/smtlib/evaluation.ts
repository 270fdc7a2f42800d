// Walks a term through its “let”s and definitions. What the term comes to is left to a `Meaning`.

import { refuse } from '../../language/text/problem';
import type { Span } from '../../language/text/span';
import { counted, quoted } from '../../language/text/wording';
import type { Lexeme } from '../reading/scanner';
import { DIVISIBLE, OPERATORS, type Operator } from './operators';
import { asList, asSymbol, headOf, itemsLike, labelsOf, nameOf, spelling, type List, type Term } from './syntax';

const MOST_STEPS_IN_FUNCTIONS = 1_000_000;

export type Sort = 'Bool' | 'Int' | 'Real';

export interface Declaration {
  readonly symbol: Lexeme;
  readonly sort: Sort;
}

export interface Definition extends Declaration, Span {
  readonly parameters: readonly Declaration[];
  readonly body: Term;
}

export interface Meaning<T> {
  numeral(lexeme: Lexeme): T;
  truth(value: boolean): T;
  /** Nothing, for a symbol that names no variable. */
  variable(symbol: Lexeme): T | undefined;
  /** For a symbol that it knows better than the table of operators does. */
  operator?(symbol: Lexeme): Operator | undefined;
  applied(operator: Operator, lexeme: Lexeme, operands: readonly T[], span: Span): T;
  /** The condition that a quantifier makes of its body, and for the body, a new variable of each sort. */
  quantifier(lexeme: Lexeme, sorts: readonly Sort[]): { variables: T[]; closed: (body: T) => T };
  /** A value that must be of a sort. */
  ofSort(value: T, sort: Sort, span: Span): T;
}

/** The values of each bound name, the innermost last. */
type Bindings<T> = Map<string, T[]>;

/** It yields the terms whose values it needs, so that their depth takes no room on the stack. */
type Steps<T, Result = T> = Generator<readonly [Term, Bindings<T>], Result, T>;

export class Evaluation<T> {
  /** Of definitions without parameters, and of named terms. */
  private readonly known = new Map<string, T>();
  private openFunctions = 0;
  private stepsInFunctions = 0;
  private openQuantifiers = 0;

  constructor(
    private readonly meaning: Meaning<T>,
    private readonly definitions: ReadonlyMap<string, Definition>,
    private readonly parameters: ReadonlyMap<string, T>,
  ) {}

  condition(term: Term): T {
    const bindings: Bindings<T> = new Map([...this.parameters].map(([name, value]) => [name, [value]]));
    const open = [this.steps(term, bindings)];
    for (let step = open[0].next(); ;) {
      if (!step.done) {
        if (this.openFunctions > 0 && ++this.stepsInFunctions > MOST_STEPS_IN_FUNCTIONS)
          refuse(
            term,
            'limit',
            `Written out, the functions in this have more than ${counted(MOST_STEPS_IN_FUNCTIONS, 'term')}.`,
          );
        open.push(this.steps(...step.value));
        step = open[open.length - 1].next();
      } else if (open.pop() && open.length > 0) step = open[open.length - 1].next(step.value);
      else return this.meaning.ofSort(step.value, 'Bool', term);
    }
  }

  private *steps(term: Term, bindings: Bindings<T>): Steps<T> {
    if (term.kind === 'number') return this.meaning.numeral(term);
    if (term.kind !== 'list') return bindings.get(nameOf(asSymbol(term)))?.at(-1) ?? (yield* this.global(term));
    const [head = refuse(term, 'syntax', 'Expected a term, but found “()”.'), ...operands] = term.items;
    if (headOf(head) === '_' && spelling(asList(head).items[1]) === 'divisible') {
      const [, lexeme, index] = itemsLike(head, '_', 'divisible', 'NUMERAL');
      const values: T[] = [];
      for (const operand of [index, ...operands]) values.push(yield [operand, bindings]);
      return this.meaning.applied(DIVISIBLE, asSymbol(lexeme), values, term);
    }
    if (headOf(head) === '_' || spelling(head) === '_')
      refuse(head, 'unsupported', 'Indexed operators, written “(_ …)”, are not read, except for “divisible”.');
    const symbol = asSymbol(head);
    if (symbol.text === 'let') return yield* this.bound(term, bindings);
    if (symbol.text === 'exists' || symbol.text === 'forall') return yield* this.quantified(symbol, term, bindings);
    if (symbol.text === '!' && operands.length > 0) return this.labelled(term, yield [operands[0], bindings]);
    const callee =
      this.definitionOf(symbol) ??
      this.meaning.operator?.(symbol) ??
      OPERATORS.get(nameOf(symbol)) ??
      refuseOperator(symbol);
    const values: T[] = [];
    for (const operand of operands) values.push(yield [operand, bindings]);
    return 'body' in callee
      ? yield* this.called(callee, values, term)
      : this.meaning.applied(callee, symbol, values, term);
  }

  /** Only what stands above a symbol can define it, which rules out recursion. */
  private definitionOf(symbol: Lexeme): Definition | undefined {
    const definition = this.definitions.get(nameOf(symbol));
    if (definition && definition.end > symbol.start)
      refuse(symbol, 'unknown-variable', `${quoted(symbol.text)} is used before it is defined.`);
    return definition;
  }

  private *global(symbol: Lexeme): Steps<T> {
    const name = nameOf(symbol);
    const definition = this.definitionOf(symbol);
    if (definition && !this.known.has(name)) this.known.set(name, yield* this.called(definition, [], symbol));
    if (name === 'true' || name === 'false') return this.meaning.truth(name === 'true');
    return (
      this.known.get(name) ??
      this.meaning.variable(symbol) ??
      refuse(symbol, 'unknown-variable', `${quoted(name)} is not declared.`)
    );
  }

  private *called({ symbol, sort, parameters, body }: Definition, values: readonly T[], span: Span): Steps<T> {
    if (values.length !== parameters.length)
      refuse(span, 'wrong-arguments', `${quoted(symbol.text)} takes ${counted(parameters.length, 'argument')}.`);
    const bindings: Bindings<T> = new Map(
      parameters.map((parameter, i) => [
        nameOf(parameter.symbol),
        [this.meaning.ofSort(values[i], parameter.sort, span)],
      ]),
    );
    const opened = Math.sign(values.length);
    this.openFunctions += opened;
    const value = yield [body, bindings];
    this.openFunctions -= opened;
    return this.meaning.ofSort(value, sort, body);
  }

  /** The bindings of one `let` do not see each other. */
  private *bound(term: List, bindings: Bindings<T>): Steps<T> {
    const [, pairs, body] = itemsLike(term, 'let', '(BINDINGS)', 'TERM');
    const values = new Map<string, T>();
    for (const pair of asList(pairs).items) {
      const [symbol, value] = itemsLike(pair, 'NAME', 'TERM');
      const name = nameOf(asSymbol(symbol));
      if (values.has(name)) refuse(symbol, 'duplicate-name', `This “let” binds ${quoted(name)} twice.`);
      values.set(name, yield [value, bindings]);
    }
    return yield* this.under(values, body, bindings);
  }

  private *quantified(lexeme: Lexeme, term: List, bindings: Bindings<T>): Steps<T> {
    const [, list, body] = itemsLike(term, lexeme.text, '(VARIABLES)', 'TERM');
    const pairs = asList(list).items.map((pair) => itemsLike(pair, 'NAME', 'SORT'));
    const sorts = pairs.map(([, sort]): Sort => {
      const name = spelling(sort);
      return name === 'Int' || name === 'Real' || name === 'Bool'
        ? name
        : refuse(lexeme, 'unsupported', `${quoted(lexeme.text)} is read only over “Int”, “Real” and “Bool”.`);
    });
    const { variables, closed } = this.meaning.quantifier(lexeme, sorts);
    const values = new Map(pairs.map(([symbol], i) => [nameOf(asSymbol(symbol)), variables[i]]));
    if (values.size < pairs.length) refuse(list, 'duplicate-name', `This ${quoted(lexeme.text)} binds a name twice.`);
    this.openQuantifiers++;
    const value = yield* this.under(values, body, bindings);
    this.openQuantifiers--;
    return closed(this.meaning.ofSort(value, 'Bool', body));
  }

  private *under(values: ReadonlyMap<string, T>, body: Term, bindings: Bindings<T>): Steps<T> {
    for (const [name, value] of values) if (!bindings.get(name)?.push(value)) bindings.set(name, [value]);
    const result = yield [body, bindings];
    for (const name of values.keys()) bindings.get(name)?.pop();
    return result;
  }

  private labelled(term: List, value: T): T {
    for (const label of labelsOf(term)) {
      // The name would carry a bound variable out of its quantifier.
      if (this.openQuantifiers > 0) refuse(label, 'unsupported', 'A term within a quantifier cannot be named.');
      this.known.set(nameOf(label), value);
    }
    return value;
  }
}

function refuseOperator(symbol: Lexeme): never {
  return refuse(
    symbol,
    'unsupported',
    `${quoted(symbol.text)} is not read: it is neither defined here nor an operator of linear arithmetic.`,
  );
}
