// Formulas in SMT-LIB, with what a query must know of their quantifiers.

import { keyOf, type Constraint, type System } from '../../domains/constraint';
import type { Linear } from '../../domains/linear';
import { applied, PREFIX } from '../../formats/smtlib/spelling';
import { symbolsFor } from '../../formats/smtlib/writing';
import { printForm, printUnion } from '../../language/writing/printer';

export interface Claim {
  readonly text: string;
  /** Whether it says "for some", or "for every", once its negations are moved inwards. */
  readonly some?: boolean;
  readonly every?: boolean;
}

/** Variables by their symbols, all of one sort. */
export interface Frame {
  readonly names: readonly string[];
  readonly integer: boolean;
}

export const symbolOf = (name: string): string => (/^[\w.]+$/.test(name) ? name : `|${name}|`);

/** Those after the free ones may repeat a name, and so get their number. */
export function frameOf(variables: readonly string[], integer: boolean, free = variables.length): Frame {
  const bound = variables.slice(free).map((name, at) => symbolOf(`${name}.${at + 1}`));
  return { names: [...symbolsFor(variables.slice(0, free), 'ALL'), ...bound], integer };
}

export const sorted = ({ names, integer }: Frame): string =>
  `(${names.map((name) => `(${name} ${integer ? 'Int' : 'Real'})`).join(' ')})`;

function junction(operator: string, neutral: string, parts: readonly Claim[]): Claim {
  return {
    text: applied(
      operator,
      parts.map(({ text }) => text),
      neutral,
    ),
    some: parts.some(({ some }) => some),
    every: parts.some(({ every }) => every),
  };
}

export const allOf = (parts: readonly Claim[]): Claim => junction('and', 'true', parts);
export const anyOf = (parts: readonly Claim[]): Claim => junction('or', 'false', parts);
export const denied = ({ text, some, every }: Claim): Claim => ({ text: `(not ${text})`, some: every, every: some });

export function forSome(frame: Frame, claim: Claim): Claim {
  return frame.names.length === 0 ? claim : { ...claim, text: `(exists ${sorted(frame)} ${claim.text})`, some: true };
}

export function unionOf(systems: readonly System[], { names }: Frame): Claim {
  return { text: printUnion(systems, names, PREFIX) };
}

const FEW_DISJUNCTS = 4;
const DEEPEST = 50;

const isPin = ({ relation, variables, modulus }: Constraint): boolean =>
  relation === '=' && variables.length === 1 && modulus === undefined;

/** The same union, with what its disjuncts share said once. A solver then rules out many of them at a time. */
export function factoredUnionOf(systems: readonly System[], frame: Frame, depth = 0): Claim {
  if (systems.length <= FEW_DISJUNCTS || depth > DEEPEST) return unionOf(systems, frame);
  const cases: Claim[] = [];
  let rest = systems;
  for (let shared = commonestIn(rest); shared; shared = commonestIn(rest)) {
    const key = keyOf(shared);
    const has = (system: System): boolean => system.some((own) => keyOf(own) === key);
    const within = rest.filter(has).map((system) => system.filter((own) => keyOf(own) !== key));
    cases.push(allOf([unionOf([[shared]], frame), factoredUnionOf(within, frame, depth + 1)]));
    rest = rest.filter((system) => !has(system));
  }
  return anyOf(rest.length > 0 ? [...cases, unionOf(rest, frame)] : cases);
}

/** Of the constraints that several disjuncts have. One that fixes a variable comes first, as it tells locations apart. */
function commonestIn(systems: readonly System[]): Constraint | undefined {
  const counts = new Map<string, number>();
  let best: { constraint: Constraint; rank: number } | undefined;
  for (const constraint of systems.flat()) {
    const key = keyOf(constraint);
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    const rank = count + (isPin(constraint) ? systems.length : 0);
    if (count > 1 && rank > (best?.rank ?? 0)) best = { constraint, rank };
  }
  return best?.constraint;
}

/** Of a symbol that has been defined. */
export function call(symbol: Claim, terms: readonly string[]): Claim {
  return terms.length === 0 ? symbol : { ...symbol, text: `(${symbol.text} ${terms.join(' ')})` };
}

/** That some forms lie in a set. Where that has integer points, they must be whole. */
export function callAt(symbol: Claim, isInteger: boolean, forms: readonly Linear[], { names, integer }: Frame): Claim {
  const wholeness: Claim[] = [];
  const terms = forms.map((form) => {
    const [sum, { denominator }] = [printForm(form, names, PREFIX), form];
    const top = !isInteger && (integer || form.variables.length === 0) ? `(to_real ${sum})` : sum;
    if (denominator === 1) return top;
    if (isInteger) wholeness.push({ text: `(= (mod ${top} ${denominator}) 0)` });
    return `(${isInteger ? 'div' : '/'} ${top} ${denominator})`;
  });
  return allOf([...wholeness, call(symbol, terms)]);
}
