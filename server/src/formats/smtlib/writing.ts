import { roundInwards, type Constraint, type System } from '../../domains/constraint';
import { excessOf, type Linear } from '../../domains/linear';
import { quoted } from '../../language/text/wording';
import { MIRRORED } from '../../language/writing/print';
import { mod, neg, type Int } from '../../numbers/int';
import { negated, type Vector } from '../../numbers/vector';
import type { Exported } from '../format';
import type { Division } from '../reading/quotients';
import { adaptedNames } from '../writing/names';
import { OPERATORS, UNREAD } from './operators';

const PREDEFINED = [
  ...OPERATORS.keys(),
  ...UNREAD.keys(),
  '_',
  'let',
  'exists',
  'forall',
  'as',
  'par',
  'match',
  'assert',
  'exit',
  'push',
  'pop',
  'reset',
  'echo',
];

const numeral = (value: Int): string => (value < 0 ? `(- ${neg(value)})` : String(value));
export const applied = (operator: string, operands: readonly string[], neutral: string, gap = ' '): string =>
  operands.length > 1 ? `(${operator}${gap}${operands.join(gap)})` : (operands[0] ?? neutral);

const termsOf = (variables: readonly number[], coefficients: Vector, names: readonly string[]): string[] =>
  coefficients.map((coefficient, i) =>
    coefficient === 1 ? names[variables[i]] : `(* ${numeral(coefficient)} ${names[variables[i]]})`,
  );

function writeSum({ variables, coefficients, constant }: Linear, names: readonly string[]): string {
  return applied(
    '+',
    [...termsOf(variables, coefficients, names), ...(constant === 0 ? [] : [numeral(constant)])],
    '0',
  );
}

export const writeDivision = ({ type, dividend, divisor }: Division, names: readonly string[]): string =>
  `(${type === 'quotient' ? 'div' : 'mod'} ${writeSum(dividend, names)} ${divisor})`;

export const writeDivisibility = (congruence: Constraint, names: readonly string[]): string =>
  `((_ divisible ${congruence.modulus}) ${writeSum(excessOf(congruence), names)})`;

export function writeConstraint(
  { variables, coefficients, relation, bound, modulus }: Constraint,
  names: readonly string[],
): string {
  const flipped = coefficients[0] < 0 && modulus === undefined;
  const sum = applied('+', termsOf(variables, flipped ? negated(coefficients) : coefficients, names), '0');
  if (modulus !== undefined) return `(= (mod ${sum} ${modulus}) ${mod(bound, modulus)})`;
  return flipped ? `(${MIRRORED[relation]} ${sum} ${numeral(neg(bound))})` : `(${relation} ${sum} ${numeral(bound)})`;
}

function symbolsFor(variables: readonly string[]): string[] {
  return adaptedNames(variables, (name) => !PREDEFINED.includes(name), /\|/g).map((name) =>
    /^\w+$/.test(name) ? name : `|${name}|`,
  );
}

const conjunction = (system: System, names: readonly string[]): string =>
  applied(
    'and',
    system.map((constraint) => writeConstraint(constraint, names)),
    'true',
  );
const declarations = (names: readonly string[], integer: boolean): string[] =>
  names.map((name) => `(declare-const ${name} ${integer ? 'Int' : 'Real'})`);

export function writeSmtlib(
  [{ variables, integer, shapes }]: readonly Exported[],
  note: (sentence: string) => void,
): string {
  const names = symbolsFor(variables);
  for (const [i, name] of variables.entries())
    if (names[i] !== name && names[i] !== `|${name}|`)
      note(`${quoted(name)} is written ${quoted(names[i])}, since SMT-LIB reserves that name.`);
  const disjuncts = shapes.map(({ constraints }) =>
    conjunction(integer ? constraints.map(roundInwards) : constraints, names),
  );
  // QF_LIA has no “mod”.
  const modular = shapes.some(({ constraints }) => constraints.some(({ modulus }) => modulus !== undefined));
  return [
    `(set-logic ${modular ? 'ALL' : integer ? 'QF_LIA' : 'QF_LRA'})`,
    ...declarations(names, integer),
    `(assert ${applied('or', disjuncts, 'false', '\n  ')})\n`,
  ].join('\n');
}

/** Two sets, and for each that lies within the other, which disjuncts hold each of its own. */
export interface Inclusions {
  readonly variables: readonly string[];
  readonly integer: boolean;
  readonly sides: readonly {
    /** Says where the set comes from. */
    readonly title: string;
    readonly systems: readonly System[];
    readonly covers: readonly (readonly number[])[] | undefined;
  }[];
}

const PROOF_HEAD = [
  '; Each query asks for a point of one disjunct outside a few disjuncts of the other set.',
  '; If every answer is unsat, the inclusions hold. Check with: z3 FILE, or cvc5 --incremental FILE',
  '(set-logic ALL)',
];

export function writeProof(all: readonly Inclusions[]): string {
  const comment = (text: string): string => `; ${text.replace(/\p{Cc}/gu, ' ')}`;
  const symbol = (side: number, disjunct: number): string => `${side === 0 ? 'first' : 'second'}.${disjunct + 1}`;
  const lines = all.flatMap(({ variables, integer, sides }) => {
    const names = symbolsFor(variables);
    const definitions = sides.flatMap(({ title, systems }, side) => [
      comment(title),
      ...systems.map(
        (system, disjunct) => `(define-fun ${symbol(side, disjunct)} () Bool ${conjunction(system, names)})`,
      ),
    ]);
    const queries = sides.flatMap(({ title, covers }, side) => [
      ...(covers ? [comment(`${title} lies within ${sides[1 - side].title}`)] : []),
      ...(covers ?? []).map((cover, disjunct) => {
        const outside = cover.map((other) => `(not ${symbol(1 - side, other)})`);
        return `(push 1) (assert ${applied('and', [symbol(side, disjunct), ...outside], '')}) (check-sat) (pop 1)`;
      }),
    ]);
    return ['(push 1)', ...declarations(names, integer), ...definitions, ...queries, '(pop 1)'];
  });
  return `${[...PROOF_HEAD, ...lines].join('\n')}\n`;
}
