// The text of a join, pieced together from the user’s own spelling.

import type { Constraint, System } from '../../domains/constraint';
import type { Comparison } from '../../domains/linear';
import type { JoinPlan } from '../../powerset/merging/join-plan';
import type { DisjunctNode } from '../meaning/disjunct';
import type { PowersetNode } from '../meaning/statements';
import { OPERAND_ENDS, Token, Tokens } from '../syntax/tokens';
import { inBraces, printConstraints, readably } from './print';
import { MIRRORED, printComparison, type Written } from './printer';
import { codeWithin } from './replace-code';

/** Consecutive comparisons of one chain, as the user spelled them. */
export interface Fragment {
  text: string;
  /** The position of its item in the disjunct. */
  readonly item: number;
  readonly disjunct: DisjunctNode;
  /** Whether it is the item exactly as it stands. */
  untouched: boolean;
  readonly cut: boolean;
  left: string;
  right: string;
  /** `<` or `>` if all its comparisons point that way. */
  readonly direction: string | undefined;
}

/** What is left of a disjunct's chains when only some of its constraints are kept, whose numbers ascend. */
export function fragmentsOf(tokens: Tokens, disjunct: DisjunctNode, kept: readonly number[]): Fragment[] {
  const fragments: Fragment[] = [];
  const code = codeWithin(tokens, disjunct.body);
  let next = 0;
  let nextKept = 0;
  disjunct.items().forEach(({ start: origin, clause: { atoms } }, item) => {
    for (let from = 0, to = 0; from < atoms.length; from = ++to) {
      let direction: string | undefined = atoms[from].comparison[0];
      for (; to < atoms.length && kept[nextKept] === next + to; to++, nextKept++)
        if (atoms[to].comparison[0] !== direction || direction === '=') direction = undefined;
      if (to === from) continue;
      const first = atoms[from];
      const last = atoms[to - 1];
      const cut = to - from < atoms.length;
      fragments.push({
        text: code(origin + first.start, origin + last.end),
        item,
        disjunct,
        untouched: !cut,
        cut,
        left: code(origin + first.start, origin + first.leftEnd),
        right: code(origin + last.rightStart, origin + last.end),
        direction,
      });
    }
    next += atoms.length;
  });
  return fragments;
}

type Chain = Pick<Fragment, 'text' | 'left' | 'right' | 'direction'>;

/** It has a variable, and no product written with a space, which the middle of a chain may not have. */
function canLink(operand: string): boolean {
  const { kinds, starts, ends, count } = new Tokens(operand);
  const isSpacedProduct = (index: number): boolean =>
    OPERAND_ENDS.includes(kinds[index - 1]) &&
    (kinds[index] === Token.Name || kinds[index] === Token.OpenParen) &&
    ends[index - 1] < starts[index];
  return (
    kinds.subarray(0, count).includes(Token.Name) &&
    !kinds.subarray(0, count).some((_, index) => isSpacedProduct(index))
  );
}

/** Extends a fragment by a chain that shares an end with it: `0 <= x` and `x <= 6`. */
function extend(fragment: Fragment, other: Chain): boolean {
  if (fragment.direction === undefined || fragment.direction !== other.direction) return false;
  if (fragment.right === other.left && canLink(other.left)) {
    fragment.text += other.text.slice(other.left.length);
    fragment.right = other.right;
  } else if (other.right === fragment.left && canLink(other.right)) {
    fragment.text = other.text + fragment.text.slice(fragment.left.length);
    fragment.left = other.left;
  } else return false;
  fragment.untouched = false;
  return true;
}

function chainOf(written: Written): Chain {
  return { text: printComparison(written), left: written.left, right: written.right, direction: written.comparison[0] };
}

/** A single inequality turned round. A longer chain stays. */
function mirrored(chain: Chain): Chain {
  const { text, left, right } = chain;
  const comparison = /^\s*([<>]=?)\s*$/.exec(text.slice(left.length, text.length - right.length))?.[1];
  return comparison ? chainOf({ left: right, comparison: MIRRORED[comparison as Comparison], right: left }) : chain;
}

/** Bounds on one expression chained, as far as that goes: `x >= 0, x <= 6` becomes `0 <= x <= 6`. */
export function chained(given: readonly Fragment[], fresh: System, names: readonly string[]): JoinText {
  const rising = (chain: Chain): Chain => (chain.direction === '>' ? mirrored(chain) : chain);
  const isTakenBy = (fragments: Fragment[], chain: Chain): boolean =>
    fragments.some((earlier, at) => {
      const sharesEnd = [earlier.left, earlier.right].some((end) => end === chain.left || end === chain.right);
      const longer = sharesEnd && { ...earlier, ...rising(earlier) };
      return longer && extend(longer, rising(chain)) && (fragments[at] = longer);
    });
  const fragments: Fragment[] = [];
  for (const fragment of given) if (!isTakenBy(fragments, fragment)) fragments.push(fragment);
  const rest = fresh.filter((own) => own.relation === '=' || !isTakenBy(fragments, chainOf(readably(own, names))));
  // A chain that has grown may meet another.
  return fragments.length + rest.length < given.length + fresh.length
    ? chained(fragments, rest, names)
    : { fragments, added: printConstraints(rest, names) };
}

export interface JoinText {
  readonly fragments: readonly Fragment[];
  /** The new constraints. */
  readonly added: readonly string[];
}

/** The constraints of a join: the survivors in their order, with cut chains mended, then the new ones. */
function joinText(tokens: Tokens, parts: readonly DisjunctNode[], plan: JoinPlan, names: readonly string[]): JoinText {
  const fragments: Fragment[] = [];
  let anyCut = false;
  for (let part = 0; part < parts.length; part++) {
    if (plan.kept[part].length === 0) continue;
    for (const fragment of fragmentsOf(tokens, parts[part], plan.kept[part])) {
      anyCut ||= fragment.cut;
      if (!anyCut || !fragments.some((earlier) => (earlier.cut || fragment.cut) && extend(earlier, fragment)))
        fragments.push(fragment);
    }
  }
  const mends = (constraint: Constraint): boolean => {
    if (constraint.relation === '=') return false;
    const chain = chainOf(readably(constraint, names));
    return fragments.some((fragment) => fragment.cut && (extend(fragment, chain) || extend(fragment, mirrored(chain))));
  };
  return {
    fragments,
    added: printConstraints(anyCut ? plan.fresh.filter((constraint) => !mends(constraint)) : plan.fresh, names),
  };
}

export function onOneLine({ fragments, added }: JoinText): string {
  return inBraces([...fragments.map(({ text }) => text), ...added]);
}

export interface PlannedJoin {
  /** The numbers of the disjuncts, ascending. */
  readonly parts: readonly number[];
  readonly plan: JoinPlan;
  readonly isTidy?: boolean;
}

export function textOfJoin(tokens: Tokens, { disjuncts, scope }: PowersetNode, { parts, plan }: PlannedJoin): JoinText {
  return joinText(
    tokens,
    parts.map((part) => disjuncts[part]),
    plan,
    scope?.variables ?? [],
  );
}
