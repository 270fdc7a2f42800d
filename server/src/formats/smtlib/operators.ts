import { constantForm, scaled, sumOf, type Comparison, type Linear } from '../../domains/linear';
import { numberForm, productOf, withinLimits } from '../../language/meaning/linear';
import { refuse } from '../../language/text/problem';
import type { Span } from '../../language/text/span';
import { quoted } from '../../language/text/wording';
import {
  all,
  any,
  comparison,
  isFormula,
  not,
  refuseRemainder,
  remainderIs,
  remainderOf,
  truth,
  type Formula,
  type Value,
} from '../conditions';
import { refuseConstruct, type Scanner, type Word } from '../scanner';

/** The operands of one application, which it takes as what it needs them to be. */
class Operands {
  constructor(
    readonly values: readonly Value[],
    private readonly operator: Word,
    readonly span: Span,
  ) {}

  counted(least: number, most = Infinity): this {
    if (this.values.length >= least && this.values.length <= most) return this;
    return refuse(
      this.span,
      'syntax',
      `${quoted(this.operator.text)} takes ${least}${most > least ? ' or more' : ''} operands.`,
    );
  }

  get formulas(): Formula[] {
    return this.values.map((value) => (isFormula(value) ? value : this.misused('conditions')));
  }

  get forms(): Linear[] {
    return this.values.map((value) =>
      value.type === 'number'
        ? value.form
        : value.type === 'remainder'
          ? refuseRemainder(value.span)
          : this.misused('numbers'),
    );
  }

  private misused(kind: string): never {
    return refuse(
      this.operator,
      this.operator.text === 'ite' ? 'unsupported' : 'syntax',
      `${quoted(this.operator.text)} can take only ${kind} here.`,
    );
  }
}

const same = (a: Formula, b: Formula): Formula => any([all([a, b]), all([not(a), not(b)])]);
const neighbours = <T>(list: readonly T[], relate: (a: T, b: T) => Formula): Formula =>
  all(list.slice(1).map((item, i) => relate(list[i], item)));
const chain =
  (relation: Comparison) =>
  (operands: Operands): Formula =>
    neighbours(operands.counted(2).forms, (a, b) => comparison(a, relation, b, operands.span));

function fold(operands: Operands, step: (a: Linear, b: Linear) => Linear): Value {
  return { type: 'number', form: operands.forms.reduce((a, b) => withinLimits(step(a, b), () => operands.span)) };
}

function equality(operands: Operands): Formula {
  const [a, b] = operands.counted(2).values;
  if (isFormula(a)) return neighbours(operands.formulas, same);
  if (operands.values.length === 2 && a.type === 'remainder' && b.type === 'number') return remainderIs(a, b.form);
  if (operands.values.length === 2 && b.type === 'remainder' && a.type === 'number') return remainderIs(b, a.form);
  return chain('=')(operands);
}

function distinct(operands: Operands): Formula {
  const pairs = <T>(list: readonly T[], differ: (a: T, b: T) => Formula): Formula =>
    all(list.flatMap((a, i) => list.slice(0, i).map((b) => differ(b, a))));
  if (operands.counted(2).values.length > 100)
    refuse(operands.span, 'limit', '“distinct” of so many operands expands to too many disjuncts.');
  return isFormula(operands.values[0])
    ? pairs(operands.formulas, (a, b) => not(same(a, b)))
    : pairs(operands.forms, (a, b) => comparison(a, '!=', b, operands.span));
}

export const OPERATORS = new Map<string, (operands: Operands) => Value>([
  ['and', ({ formulas }) => all(formulas)],
  ['or', ({ formulas }) => any(formulas)],
  ['not', (operands) => not(operands.counted(1, 1).formulas[0])],
  [
    '=>',
    (operands) =>
      any(operands.counted(2).formulas.map((formula, i, { length }) => (i < length - 1 ? not(formula) : formula))),
  ],
  ['xor', (operands) => operands.counted(2).formulas.reduce((a, b) => not(same(a, b)))],
  [
    'ite',
    (operands) =>
      (([test, yes, no]): Formula => any([all([test, yes]), all([not(test), no])]))(operands.counted(3, 3).formulas),
  ],
  ['=', equality],
  ['distinct', distinct],
  ['<', chain('<')],
  ['<=', chain('<=')],
  ['>', chain('>')],
  ['>=', chain('>=')],
  ['+', (operands) => fold(operands.counted(1), (a, b) => sumOf(a, 1, b))],
  [
    '-',
    (operands) =>
      operands.values.length === 1
        ? { type: 'number', form: scaled(operands.forms[0], -1) }
        : fold(operands.counted(1), (a, b) => sumOf(a, -1, b)),
  ],
  ['*', (operands) => fold(operands.counted(1), (a, b) => productOf(a, false, b, operands.span))],
  ['/', (operands) => fold(operands.counted(2), (a, b) => productOf(a, true, b, operands.span))],
  ['to_real', (operands) => ({ type: 'number', form: operands.counted(1, 1).forms[0] })],
  ['mod', (operands) => remainderOf(...(operands.counted(2, 2).forms as [Linear, Linear]), operands.span)],
]);

/** `|x|` and `x` are one symbol. */
export function readSymbol(scanner: Scanner): Word {
  const word = scanner.word.kind === 'name' ? scanner.next() : scanner.unexpected('a name');
  return word.text.startsWith('|') ? { ...word, text: word.text.slice(1, -1) } : word;
}

/** Passes over the rest of a bracket. */
export function skipRest(scanner: Scanner): void {
  while (!scanner.done && !scanner.sees(')')) {
    if (scanner.sees('(')) scanner.within('(', ')', () => skipRest(scanner));
    else scanner.next();
  }
}

export type Lookup = (name: string) => Value | undefined;

export function readTerm(scanner: Scanner, lookup: Lookup): Value {
  const first = scanner.word;
  if (first.kind === 'number') {
    const magnitude = numberForm(scanner.next().text.replace('-', ''), first);
    return { type: 'number', form: first.text.startsWith('-') ? sumOf(constantForm(0), -1, magnitude) : magnitude };
  }
  if (!scanner.sees('(')) {
    const { text } = first.kind === 'name' ? readSymbol(scanner) : scanner.unexpected('a term');
    return (
      lookup(text) ??
      (text === 'true' || text === 'false'
        ? truth(text === 'true')
        : refuse(first, 'unknown-variable', `${quoted(text)} is not declared.`))
    );
  }
  return scanner.within('(', ')', () => {
    const operator = readSymbol(scanner);
    if (operator.text === 'let') return readTerm(scanner, readBindings(scanner, lookup));
    if (operator.text === '!') {
      const annotated = readTerm(scanner, lookup);
      skipRest(scanner);
      return annotated;
    }
    const apply = OPERATORS.get(operator.text) ?? refuseConstruct(operator);
    const values: Value[] = [];
    while (!scanner.sees(')')) values.push(readTerm(scanner, lookup));
    return apply(new Operands(values, operator, { start: first.start, end: scanner.word.end }));
  });
}

/** The bindings of one `let` do not see each other. */
function readBindings(scanner: Scanner, outer: Lookup): Lookup {
  const bound = new Map<string, Value>();
  scanner.within('(', ')', () => {
    while (scanner.sees('('))
      scanner.within('(', ')', () => bound.set(readSymbol(scanner).text, readTerm(scanner, outer)));
  });
  return (name) => bound.get(name) ?? outer(name);
}
