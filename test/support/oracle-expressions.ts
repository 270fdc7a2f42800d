// Expressions over sets: their text, and their meaning as formulas with quantifiers, which z3 decides.
import { readPoint } from './oracle-reader';
import { gcd, textOf, unit, type Row, type System } from './oracle-rows';
import { answersTo } from './oracle-scripts';

/** Literals, arguments and formulas are all over these. */
export const NAMES = ['x', 'y', 'z'];

export interface Header {
  readonly name: string;
  readonly variables: readonly string[];
  readonly domain: string;
}

export interface KnownSet extends Header {
  readonly systems: readonly System[];
}

/** (a·NAMES + constant) / divisor. */
export interface Argument {
  readonly a: readonly bigint[];
  readonly constant: bigint;
  readonly divisor: bigint;
}

export type Expression =
  | { readonly kind: 'literal'; readonly system: System }
  | { readonly kind: 'set'; readonly set: Header; readonly args?: readonly Argument[] }
  | { readonly kind: 'not'; readonly body: Expression }
  | { readonly kind: 'exists'; readonly bound: readonly string[]; readonly body: Expression }
  | { readonly kind: '|' | '&' | '-'; readonly left: Expression; readonly right: Expression; readonly word?: string };

export const isInteger = (domain: string): boolean => domain.startsWith('int ');

export function partsOf(expression: Expression): Expression[] {
  if ('body' in expression) return [expression, ...partsOf(expression.body)];
  if ('left' in expression) return [expression, ...partsOf(expression.left), ...partsOf(expression.right)];
  return [expression];
}

const usedIn = (rows: readonly { a: readonly bigint[] }[]): string[] =>
  NAMES.filter((_, i) => rows.some(({ a }) => a[i] !== 0n));

/** With `literals` off, only those that named operands leave free. */
export function freeIn(expression: Expression, literals = true): readonly string[] {
  if (expression.kind === 'literal') return literals ? usedIn(expression.system) : [];
  if (expression.kind === 'set') return expression.args ? usedIn(expression.args) : expression.set.variables;
  if (expression.kind === 'not') return freeIn(expression.body, literals);
  if (expression.kind === 'exists')
    return freeIn(expression.body, literals).filter((name) => !expression.bound.includes(name));
  return [...new Set([...freeIn(expression.left, literals), ...freeIn(expression.right, literals)])];
}

const TIGHTNESS = { exists: 0, '|': 1, '-': 1, '&': 2, not: 3, set: 4, literal: 4 };

function argumentText({ a, constant, divisor }: Argument): string {
  const [terms] = textOf([{ a, relation: '=', b: 0n }], NAMES)
    .slice(2)
    .split(' = ');
  const sum = constant === 0n ? terms : `${terms} ${constant < 0n ? `- ${-constant}` : `+ ${constant}`}`;
  return divisor === 1n ? sum : `(${sum})/${divisor}`;
}

/** With brackets only where the order of operators needs them. */
export function expressionText(expression: Expression, least = 0): string {
  const tightness = TIGHTNESS[expression.kind];
  if (tightness < least) return `(${expressionText(expression)})`;
  if (expression.kind === 'literal') return textOf(expression.system, NAMES);
  if (expression.kind === 'set')
    return expression.set.name + (expression.args ? `(${expression.args.map(argumentText).join(', ')})` : '');
  if (expression.kind === 'not') return `not ${expressionText(expression.body, tightness)}`;
  if (expression.kind === 'exists') return `exists ${expression.bound.join(', ')}: ${expressionText(expression.body)}`;
  const { left, right, kind, word = kind } = expression;
  return `${expressionText(left, tightness)} ${word} ${expressionText(right, tightness + 1)}`;
}

export const headerText = ({ name, variables, domain }: Header): string =>
  `${name}(${variables.join(', ')}): ${domain}`;

export function powersetText(set: KnownSet): string {
  const disjuncts = set.systems.map((system) => textOf(system, set.variables));
  return `powerset ${headerText(set)} = ${disjuncts.join(' | ') || '{ false }'}\n`;
}

const numeral = (n: bigint): string => (n < 0n ? `(- ${-n})` : `${n}`);

/** c·x = b mod m, as residues of x by prime powers. z3 takes seconds over many different terms under `mod`. */
function stride(name: string, c: bigint, b: bigint, modulus: bigint): string {
  let period = modulus / gcd(c, modulus);
  let residue = 0n;
  while (residue < period && (c * residue - b) % modulus !== 0n) residue++;
  if (residue === period) return 'false';
  const claims: string[] = [];
  for (let prime = 2n; period > 1n; prime++) {
    let power = 1n;
    for (; period % prime === 0n; period /= prime) power *= prime;
    if (power > 1n) claims.push(`(= ${residue % power} (mod ${name} ${power}))`);
  }
  return `(and true ${claims.join(' ')})`;
}

function atom({ a, relation, b, modulus }: Row): string {
  const used = usedIn([{ a }]);
  if (modulus !== undefined && used.length === 1) return stride(used[0], a[NAMES.indexOf(used[0])], b, modulus);
  const sum = `(+ 0 0 ${a.map((c, i) => (c === 0n ? '' : `(* ${numeral(c)} ${NAMES[i]})`)).join(' ')})`;
  return modulus === undefined
    ? `(${relation} ${sum} ${numeral(b)})`
    : `(= 0 (mod (- ${sum} ${numeral(b)}) ${modulus}))`;
}

const conjunction = (system: System): string => `(and true ${system.map(atom).join(' ')})`;

function substituted({ a, relation, b, modulus }: Row, args: readonly Argument[]): Row {
  const scale = args.reduce((product, { divisor }) => product * divisor, 1n);
  const total = (part: (argument: Argument) => bigint): bigint =>
    args.reduce((sum, argument, i) => sum + (a[i] * part(argument) * scale) / argument.divisor, 0n);
  return {
    a: NAMES.map((_, v) => total((argument) => argument.a[v])),
    relation,
    b: b * scale - total(({ constant }) => constant),
    modulus: modulus && modulus * scale,
  };
}

const byName = (variables: readonly string[]): Argument[] =>
  variables.map((name) => ({ a: unit(NAMES.length, NAMES.indexOf(name)), constant: 0n, divisor: 1n }));

/** That the arguments are a point of the set. */
export function membership(
  { variables, domain, systems }: KnownSet,
  args = byName(variables) as readonly Argument[],
): string {
  const whole = args
    .filter(({ divisor }) => isInteger(domain) && divisor > 1n)
    .map(({ a, constant, divisor }): Row => ({ a, relation: '=', b: -constant, modulus: divisor }));
  const disjuncts = systems.map((system) => conjunction(system.map((row) => substituted(row, args))));
  return `(and ${conjunction(whole)} (or false ${disjuncts.join(' ')}))`;
}

export const without = (first: string, second: string): string => `(and ${first} (not ${second}))`;

/** Formulas over the integer or the rational points of NAMES, in which sets are taken from `known` by name. */
export class FormulaOracle {
  private readonly sort: string;

  constructor(
    private readonly integer: boolean,
    private readonly known: readonly KnownSet[],
  ) {
    this.sort = integer ? 'Int' : 'Real';
  }

  formula(expression: Expression): string {
    if (expression.kind === 'literal') return conjunction(expression.system);
    if (expression.kind === 'set')
      return membership(
        this.known.find(({ name }) => name === expression.set.name)!,
        expression.args,
      );
    if (expression.kind === 'not') return `(not ${this.formula(expression.body)})`;
    if (expression.kind === 'exists')
      return `(exists (${expression.bound.map((name) => `(${name} ${this.sort})`).join('')}) ${this.formula(expression.body)})`;
    const [left, right] = [this.formula(expression.left), this.formula(expression.right)];
    return expression.kind === '-'
      ? without(left, right)
      : `(${expression.kind === '&' ? 'and' : 'or'} ${left} ${right})`;
  }

  hasPoint(formula: string): boolean {
    const declarations = NAMES.map((name) => `(declare-const ${name} ${this.sort})`).join('');
    // Over the reals z3's `qe` errs on some strict bounds, and its `qsat` does not.
    const tactic = !formula.includes('exists')
      ? 'smt'
      : this.integer
        ? '(then simplify qe smt)'
        : '(then simplify qsat)';
    const answer = answersTo(`(push) ${declarations} (assert ${formula}) (check-sat-using ${tactic}) (pop)`).join();
    if (answer !== 'sat' && answer !== 'unsat') throw new Error(`z3 answered: ${answer}`);
    return answer === 'sat';
  }

  sameSet(first: string, second: string): boolean {
    return !this.hasPoint(`(xor ${first} ${second})`);
  }

  /** `point` gives some variables as exact numbers. The formula must hold whatever the others are. */
  holds(formula: string, point: Readonly<Record<string, unknown>>): boolean {
    const { numerators, denominator } = readPoint(Object.values(point).map(String));
    const place = conjunction(
      byName(Object.keys(point)).map(({ a }, i) => ({
        a: a.map((c) => c * denominator),
        relation: '=',
        b: numerators[i],
      })),
    );
    if (this.integer && numerators.some((numerator) => numerator % denominator !== 0n)) return false;
    return !this.hasPoint(without(place, formula));
  }
}
