import { isCongruence, roundInwards, type System } from '../../domains/constraint';
import { quoted } from '../../language/text/wording';
import { printUnion } from '../../language/writing/printer';
import type { Exported } from '../format';
import { adaptedNames } from '../writing/names';
import { OPERATORS } from './operators';
import { applied, PREFIX } from './spelling';

export const KEYWORDS = '_ let exists forall as par match assert exit push pop reset echo include simplify'.split(' ');
const PREDEFINED = [...OPERATORS.keys(), ...KEYWORDS];

/** What the logic ALL adds. cvc5 lets no constant have such a name. */
export const OTHER_THEORIES = [
  /^((arc)?(sin|cos|tan|csc|sec|cot)|exp|sqrt)$/,
  /^(select|store|eqrange|concat|char|is|update|tuple|bag|sep|pto|wand)$/,
  /^bv(2nat|not|neg|n?and|x?n?or|comp|add|sub|mul|[su](div|rem|[lg][te])|smod|shl|[la]shr|red(and|or)|[su](add|sub|mul)o|sdivo)$/,
  /^(fp|RN[EA]|RT[PNZ]|roundNearestTiesTo(Even|Away)|roundToward(Positive|Negative|Zero))$/,
];

export function symbolsFor(variables: readonly string[], logic: string): string[] {
  const isFree = (name: string): boolean =>
    !PREDEFINED.includes(name) && !(logic === 'ALL' && OTHER_THEORIES.some((words) => words.test(name)));
  return adaptedNames(variables, isFree, /\|/g).map((name) => (/^\w+$/.test(name) ? name : `|${name}|`));
}

export const declarations = (names: readonly string[], integer: boolean): string[] =>
  names.map((name) => `(declare-const ${name} ${integer ? 'Int' : 'Real'})`);

export function writeSmtlib(
  [{ variables, integer, shapes }]: readonly Exported[],
  note: (sentence: string) => void,
): string {
  const systems = shapes.map(({ constraints }) => (integer ? constraints.map(roundInwards) : constraints));
  // QF_LIA has no “mod”.
  const modular = systems.some((system) => system.some(isCongruence));
  const logic = modular ? 'ALL' : integer ? 'QF_LIA' : 'QF_LRA';
  const names = symbolsFor(variables, logic);
  for (const [i, name] of variables.entries())
    if (names[i] !== name && names[i] !== `|${name}|`)
      note(`${quoted(name)} is written ${quoted(names[i])}, since SMT-LIB reserves that name.`);
  return [
    `(set-logic ${logic})`,
    ...declarations(names, integer),
    `(assert ${printUnion(systems, names, PREFIX)})\n`,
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
  'Each query asks for a point of one disjunct outside a few disjuncts of the other set.',
  'If every answer is unsat, the inclusions hold. Check with: z3 FILE, or cvc5 --incremental FILE',
];

export const comment = (text: string): string => `; ${text.replace(/\p{Cc}/gu, ' ')}`;

/** Asks whether a formula can hold, and leaves nothing behind. */
export const query = (formula: string, declared: readonly string[] = [], check = '(check-sat)'): string =>
  ['(push 1)', ...declared, `(assert ${formula})`, check, '(pop 1)'].join(' ');

export const proofScript = (head: readonly string[], lines: readonly string[]): string =>
  `${[...head.map(comment), '(set-logic ALL)', ...lines].join('\n')}\n`;

export function writeProof(all: readonly Inclusions[]): string {
  const symbol = (side: number, disjunct: number): string => `${side === 0 ? 'first' : 'second'}.${disjunct + 1}`;
  const lines = all.flatMap(({ variables, integer, sides }) => {
    const names = symbolsFor(variables, 'ALL');
    const definitions = sides.flatMap(({ title, systems }, side) => [
      comment(title),
      ...systems.map(
        (system, disjunct) => `(define-fun ${symbol(side, disjunct)} () Bool ${printUnion([system], names, PREFIX)})`,
      ),
    ]);
    const queries = sides.flatMap(({ title, covers }, side) => [
      ...(covers ? [comment(`${title} lies within ${sides[1 - side].title}`)] : []),
      ...(covers ?? []).map((cover, disjunct) => {
        const outside = cover.map((other) => `(not ${symbol(1 - side, other)})`);
        return query(applied('and', [symbol(side, disjunct), ...outside], ''));
      }),
    ]);
    return ['(push 1)', ...declarations(names, integer), ...definitions, ...queries, '(pop 1)'];
  });
  return proofScript(PROOF_HEAD, lines);
}
