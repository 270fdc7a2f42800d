// One statement as the formula that holds where it is violated. A call of a predicate is a Boolean variable there.

import { keyOfForm, reduced, scaled, variableForm, type Linear } from '../../domains/linear';
import { attempt, refuse } from '../../language/text/problem';
import type { Span } from '../../language/text/span';
import { counted, quoted } from '../../language/text/wording';
import { lcm, type Int } from '../../numbers/int';
import { all, any, branching, checkDepth, comparison, flag, not, type Formula } from '../reading/conditions';
import type { Value } from '../reading/infix';
import { Locals } from '../reading/locals';
import { linear, soleForm, type Piecewise } from '../reading/piecewise';
import type { Lexeme } from '../reading/scanner';
import { Evaluation, type Definition, type Meaning, type Sort } from '../smtlib/evaluation';
import { isCondition, OPERATORS, type Operator } from '../smtlib/operators';
import { nameOf } from '../smtlib/syntax';
import { meaningIn } from '../smtlib/values';
import { OTHER_THEORIES } from '../smtlib/writing';
import type { Predicate, Script, Statement } from './script';
import { MIXED_SORTS, sortOf } from './sorts';

export interface Call {
  readonly predicate: Predicate;
  /** A Boolean one is always a variable. */
  readonly arguments: readonly Linear[];
  readonly span: Span;
}

/** What z3 reads besides the standard's words. */
const SYNONYMS = new Map([
  ['implies', '=>'],
  ['iff', '='],
  ['if', 'ite'],
]);

/** With a variable in place of a choice among constants, these might not be linear. */
const TAKES_CASES = /^(\*|\/|div|mod|rem|ite|if)$/;
const MOST_CASES_KEPT = 16;

const isOfOtherTheory = (name: string): boolean =>
  /^(#[xb]|(str|seq|re|fp|set)\.|(\^|as|lambda|match|int2bv|bv2int)$)/.test(name) ||
  OTHER_THEORIES.some((words) => words.test(name));

const DEEPEST_CHAIN = 200;

/** Some tools write a long conjunction two parts at a time, which would nest too deep to be split. */
function flattened(value: Value): Value {
  if ((value.type !== 'and' && value.type !== 'or') || value.depth < DEEPEST_CHAIN) return value;
  // A set grows as it is gone through.
  const found = new Set(value.parts);
  for (const own of found) if (own.type === value.type) for (const part of own.parts) found.add(part);
  const parts = [...found].filter(({ type }) => type !== value.type);
  return value.type === 'and' ? all(parts) : any(parts);
}

export class Clause {
  readonly locals = new Locals();
  readonly booleans = new Set<number>();
  readonly calls = new Map<number, Call>();
  /** Of the variables that stand for a term. Each has one value at every point, so it counts only where it is used. */
  readonly definitions = new Map<number, Formula>();
  readonly violation: Formula;

  private readonly plain = meaningIn({ variables: [] }, this.locals);
  private readonly variables = new Map<string, Value>();
  private readonly standIns = new Map<Value, Linear>();
  private readonly callsByKey = new Map<string, Formula>();

  constructor(
    readonly statement: Statement,
    private readonly names: Script['names'],
    definitions: ReadonlyMap<string, Definition>,
  ) {
    const { type, term } = statement;
    const asked = type === 'query' && term.kind === 'name' ? names.get(nameOf(term)) : undefined;
    const formula =
      asked?.type === 'predicate'
        ? this.call(asked.predicate, this.bound(asked.symbol, asked.predicate.sorts).variables, term)
        : (new Evaluation(this.meaning(), definitions, new Map()).condition(term) as Formula);
    this.violation = type === 'query' ? formula : not(formula);
    for (const own of [this.violation, ...this.definitions.values()]) checkDepth(own, statement);
  }

  /** The Boolean variable of which an atom speaks, if it does. */
  booleanIn(formula: Formula): number | undefined {
    const variable = formula.type === 'atom' ? formula.constraint.variables[0] : -1;
    return this.booleans.has(variable) ? variable : undefined;
  }

  private meaning(): Meaning<Value> {
    return {
      ...this.plain,
      variable: (symbol) => this.variable(symbol),
      operator: (symbol) => this.operator(symbol),
      ofSort: (value, sort, span) => this.ofSort(value, sort, span),
      quantifier: (lexeme, sorts) => this.bound(lexeme, sorts),
      applied: (operator, lexeme, operands, span) => {
        const most = TAKES_CASES.test(lexeme.text) ? MOST_CASES_KEPT : 1;
        const values = operands.map((own) =>
          isCondition(own) || own.cases.length <= most ? own : linear(this.formOf(own, lexeme)),
        );
        return flattened(this.plain.applied(operator, lexeme, values, span));
      },
    };
  }

  private bound(lexeme: Lexeme, sorts: readonly Sort[]): ReturnType<Meaning<Value>['quantifier']> {
    const quantifier = this.plain.quantifier(lexeme, sorts);
    for (const value of quantifier.variables)
      if (value.type === 'atom') this.booleans.add(value.constraint.variables[0]);
    return quantifier;
  }

  private variable(symbol: Lexeme): Value | undefined {
    const name = nameOf(symbol);
    const declared = this.declarationOf(symbol);
    if (declared?.type === 'predicate') return this.call(declared.predicate, [], symbol);
    if (declared?.type !== 'variable') return undefined;
    if (this.statement.type === 'assert')
      refuse(
        symbol,
        'unsupported',
        `In an “assert”, ${quoted(name)} is one unknown constant. Bind it with “forall”, or write “rule”.`,
      );
    const value = this.variables.get(name) ?? this.bound(symbol, [sortOf(declared.sort)]).variables[0];
    this.variables.set(name, value);
    return value;
  }

  private operator(symbol: Lexeme): Operator | undefined {
    const name = nameOf(symbol);
    const declared = this.declarationOf(symbol);
    const builtIn = OPERATORS.get(SYNONYMS.get(name) ?? name);
    if (declared?.type === 'predicate') {
      const { predicate } = declared;
      const apply: Operator['apply'] = (operands) =>
        builtIn && operands.values.length !== predicate.arity
          ? builtIn.apply(operands)
          : this.call(predicate, operands.values, operands.span);
      return { signature: 'logic', apply };
    }
    if (builtIn) return builtIn;
    return declared
      ? refuse(symbol, 'wrong-arguments', `${quoted(name)} is a variable, and takes no arguments.`)
      : refuse(symbol, 'unknown-variable', `${quoted(name)} is not declared.`);
  }

  /** z3 rounds a rational where an integer must stand, so that is no malformed text. */
  private ofSort(value: Value, sort: Sort, span: Span): Value {
    if (sort !== 'Int' || isCondition(value)) return this.plain.ofSort(value, sort, span);
    return attempt(() => this.plain.ofSort(value, sort, span)).value ?? refuse(span, 'unsupported', MIXED_SORTS);
  }

  private declarationOf(symbol: Lexeme): ReturnType<Script['names']['get']> {
    const name = nameOf(symbol);
    const declared = this.names.get(name);
    if (declared && declared.symbol.start > symbol.start)
      refuse(symbol, 'unknown-variable', `${quoted(name)} is used before it is declared.`);
    if (declared?.type === 'function')
      refuse(
        symbol,
        'unsupported',
        `${quoted(name)} is an unknown constant or function. In Horn clauses only predicates are unknown.`,
      );
    if (!declared && isOfOtherTheory(name))
      refuse(symbol, 'unsupported', `${quoted(name)} is not of linear arithmetic.`);
    return declared;
  }

  private call(predicate: Predicate, values: readonly Value[], span: Span): Formula {
    const { symbol, sorts } = predicate;
    if (values.length !== sorts.length)
      refuse(span, 'wrong-arguments', `${quoted(nameOf(symbol))} takes ${counted(sorts.length, 'argument')}.`);
    const forms = values.map((value, at) => this.formOf(this.ofSort(value, sorts[at], span), symbol));
    const key = [symbol.start, ...forms.map(keyOfForm)].join('|');
    const known = this.callsByKey.get(key);
    if (known) return known;
    const variable = this.locals.bound(symbol, 'either');
    const formula = flag(variable, span);
    this.booleans.add(variable);
    this.calls.set(variable, { predicate, arguments: forms, span });
    this.callsByKey.set(key, formula);
    return formula;
  }

  /** A value as one linear form, for which it may take a variable. */
  private formOf(value: Value, lexeme: Lexeme): Linear {
    const form =
      this.standIns.get(value) ??
      (isCondition(value) ? this.formOfCondition(value, lexeme) : this.formOfNumber(value, lexeme));
    this.standIns.set(value, form);
    return form;
  }

  private formOfCondition(formula: Formula, lexeme: Lexeme): Linear {
    const own = this.booleanIn(formula);
    if (own !== undefined && !this.calls.has(own)) return variableForm(own);
    const variable = this.locals.bound(lexeme, 'either');
    this.booleans.add(variable);
    this.definitions.set(variable, branching(flag(variable, lexeme), formula, not(formula)));
    return variableForm(variable);
  }

  private formOfNumber(value: Piecewise, lexeme: Lexeme): Linear {
    const sole = soleForm(value);
    if (sole) return sole;
    const isRational = value.cases.some(({ form }) => form.variables.some((own) => this.locals.isRational(own)));
    const variable = this.locals.bound(lexeme, isRational ? 'rational' : 'either');
    // The variable itself must be whole wherever the others are.
    const denominator = value.cases.reduce<Int>((common, { form }) => lcm(common, reduced(form).denominator), 1);
    const own = scaled(variableForm(variable), 1, denominator);
    this.definitions.set(
      variable,
      any(value.cases.map(({ guard, form }) => all([guard, comparison(own, '=', form, lexeme)]))),
    );
    return own;
  }
}
