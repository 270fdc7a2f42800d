// The variables of a set and their sorts. Where the text declares none, the way it uses them tells.

import { refuse } from '../../language/text/problem';
import { grouped, quoted } from '../../language/text/wording';
import { checkVariableCount, type Lexeme } from '../reading/scanner';
import { Evaluation, type Declaration, type Definition, type Meaning, type Sort } from './evaluation';
import { OPERATORS, type Signature } from './operators';
import type { Condition } from './source';
import { nameOf } from './syntax';

export interface Space {
  readonly variables: readonly Declaration[];
  readonly integer: boolean;
  /** Whether the numbers are rational for certain, and not just for want of a sign. */
  readonly surelyReal: boolean;
  readonly notes: readonly string[];
}

/** Narrower than SMT-LIB's symbols, so that a slip such as `x<3`, `-x` or `1,5` does not become a variable. */
const VARIABLE = /^(?:\|[^|]*\||[\p{L}_$?@](?:[\p{L}\p{M}\p{N}_$?@!.#']|-(?=\p{L}))*)$/u;

/** `rem` is no word of the standard, and a common name. */
export const looksLikeVariable = (text: string): boolean =>
  VARIABLE.test(text) && (text === 'rem' || !OPERATORS.has(text)) && !/^(true|false)$/i.test(text);

const ONE_SORT = 'The numbers of a powerset are all “Int” or all “Real”.';

type Sign = Sort | 'number';

/** The sort of a term, which is unified with others. Their root gathers the signs of which sort that is. */
class SortVariable {
  private parent: SortVariable | undefined;
  readonly signs = new Set<Sign>();

  /** `own` is what the term says of itself, as a numeral or a sum does. */
  constructor(private readonly own?: Sign) {
    if (own) this.signs.add(own);
  }

  get root(): SortVariable {
    let root = this.parent;
    while (root?.parent) root = root.parent;
    return root ? (this.parent = root) : this;
  }

  /** A term that plainly is of another sort is no variable's fault. It is refused later, at its own place. */
  private admits(sign: Sign | undefined): boolean {
    return !sign || !this.own || (sign === 'Bool') === (this.own === 'Bool');
  }

  marked(sign: Sign): this {
    if (this.admits(sign)) this.root.signs.add(sign);
    return this;
  }

  unified(others: readonly SortVariable[]): this {
    const sign = this.own ?? others.find(({ own }) => own)?.own;
    const members = [...others.filter((other) => other.admits(sign)), this];
    const { root } = members[0];
    for (const { root: other } of members) {
      if (other === root) continue;
      for (const each of other.signs) root.signs.add(each);
      other.parent = root;
    }
    return this;
  }
}

/** Each takes in what its operands must be, and gives the result. */
const SIGNATURES: Record<Signature, (operands: readonly SortVariable[]) => SortVariable> = {
  logic(operands) {
    for (const operand of operands) operand.marked('Bool');
    return new SortVariable('Bool');
  },
  choice(operands) {
    operands.at(0)?.marked('Bool');
    return new SortVariable().unified(operands.slice(1));
  },
  equality(operands) {
    new SortVariable().unified(operands);
    return new SortVariable('Bool');
  },
  order(operands) {
    new SortVariable('number').unified(operands);
    return new SortVariable('Bool');
  },
  embedding(operands) {
    operands.at(0)?.marked('Int');
    return new SortVariable('Real');
  },
  rounding(operands) {
    operands.at(0)?.marked('Real');
    return new SortVariable('Int');
  },
  integrality(operands) {
    operands.at(0)?.marked('Real');
    return new SortVariable('Bool');
  },
  arithmetic: (operands) => new SortVariable('number').unified(operands),
  quotient: (operands) => new SortVariable('Real').unified(operands),
  whole: (operands) => new SortVariable('Int').unified(operands),
  divisibility(operands) {
    new SortVariable('Int').unified(operands);
    return new SortVariable('Bool');
  },
};

interface Use {
  readonly symbol: Lexeme;
  readonly sortVariable: SortVariable;
}

function usesIn({ terms, parameters }: Condition, definitions: ReadonlyMap<string, Definition>): Use[] {
  const uses = new Map(
    parameters.map(({ symbol, sort }) => [nameOf(symbol), { symbol, sortVariable: new SortVariable(sort) }]),
  );
  const bound = new Map([...uses].map(([name, { sortVariable }]) => [name, sortVariable]));
  const meaning: Meaning<SortVariable> = {
    numeral: ({ text }) => new SortVariable(/[.e]/i.test(text) ? 'Real' : 'number'),
    truth: () => new SortVariable('Bool'),
    variable(symbol) {
      const name = nameOf(symbol);
      // A definition that is called from here cannot mean the parameter.
      if (bound.has(name)) return undefined;
      if (!looksLikeVariable(symbol.text))
        refuse(
          symbol,
          'syntax',
          `${quoted(symbol.text)} is neither a number nor a plain name. Bars make it a name: ${quoted(`|${name}|`)}.`,
        );
      const use = uses.get(name) ?? { symbol, sortVariable: new SortVariable() };
      checkVariableCount(uses.set(name, use).size, symbol);
      return use.sortVariable;
    },
    applied: ({ signature }, _, operands) => SIGNATURES[signature](operands),
    quantifier: (_, sorts) => ({
      variables: sorts.map((sort) => new SortVariable(sort)),
      closed: () => new SortVariable('Bool'),
    }),
    ofSort: (value, sort) => value.marked(sort),
  };
  const evaluation = new Evaluation(meaning, definitions, bound);
  for (const term of terms) evaluation.condition(term);
  return [...uses.values()];
}

function listed(uses: readonly Use[]): string {
  const names = uses.slice(0, 3).map(({ symbol }) => quoted(nameOf(symbol)));
  return `${names.join(', ')}${uses.length > 3 ? ` and ${grouped(uses.length - 3)} more` : ''}`;
}

/** `told` is whether the user has said that undeclared numbers are integers. */
export function inferredSpace(
  condition: Condition,
  definitions: ReadonlyMap<string, Definition>,
  told: boolean,
): Space {
  const uses = usesIn(condition, definitions);
  const { parameters } = condition;
  const free = uses.slice(parameters.length);
  const shows = ({ sortVariable }: Use, sign: Sign): boolean => sortVariable.root.signs.has(sign);
  for (const { symbol, sortVariable } of free)
    if (sortVariable.root.signs.has('Bool') && sortVariable.root.signs.size > 1)
      refuse(symbol, 'syntax', `${quoted(nameOf(symbol))} is used both as a condition and as a number.`);

  const declared = parameters.find(({ sort }) => sort !== 'Bool')?.sort;
  const integer = told && declared !== 'Real';
  const numbers = free.filter((use) => !shows(use, 'Bool'));
  const whole = numbers.filter((use) => integer || shows(use, 'Int'));
  // Beside a decimal, one variable may still be an integer. Of several, the text does not say which.
  const isAlone = (use: Use): boolean =>
    uses.every((other) => other === use || other.sortVariable.root !== use.sortVariable.root);
  const real = numbers.filter((use) => !integer && shows(use, 'Real') && !(shows(use, 'Int') && isAlone(use)));
  const sort = declared ?? (whole.length > 0 ? 'Int' : 'Real');
  for (const { symbol } of sort === 'Int' ? real : whole) {
    const [own, others] = sort === 'Int' ? ['a rational', 'integers'] : ['an integer', 'rationals'];
    const remedy = sort === 'Int' ? ' If all are integers, say so with --int.' : '';
    refuse(symbol, 'unsupported', `${quoted(nameOf(symbol))} stands as ${own} beside ${others}. ${ONE_SORT}${remedy}`);
  }

  const assumed = numbers.filter((use) => !whole.includes(use) && !real.includes(use));
  const notes: string[] = [];
  if (whole.length > 0 && !integer)
    notes.push(`The text uses ${listed(whole)} where only the sort Int fits, so the points are integer ones.`);
  if (assumed.length > 0)
    notes.push(
      sort === 'Int'
        ? `No sort is given for ${listed(assumed)}, so Int is assumed, as for the other variables. Confirm it with --int.`
        : `No sort is given for ${listed(assumed)}, so Real is assumed. For integers, use --int.`,
    );
  const inferred = free.map((use): Declaration => ({ symbol: use.symbol, sort: shows(use, 'Bool') ? 'Bool' : sort }));
  const space = declaredSpace([...parameters, ...inferred]);
  return { ...space, surelyReal: space.surelyReal && assumed.length === 0, notes };
}

export function declaredSpace(variables: readonly Declaration[]): Space {
  const numbers = variables.filter(({ sort }) => sort !== 'Bool');
  for (const { sort, symbol } of numbers) if (sort !== numbers[0].sort) refuse(symbol, 'unsupported', ONE_SORT);
  const integer = variables.length > 0 && numbers[0]?.sort !== 'Real';
  return { variables, integer, surelyReal: !integer, notes: [] };
}
