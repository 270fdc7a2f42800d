// One set of another tool's text: its fewest disjuncts, and whether they are worth writing in place of its own.

import { stepsOf, type Progress } from '../analysis/progress';
import { isTrue, keyOf, type Constraint, type System } from '../domains/constraint';
import { generalKind } from '../domains/kinds';
import type { Imported } from '../formats/format';
import { named, printImport, valueOfImport, withFlagValues, type NamedImport } from '../formats/reading/importing';
import { stated, type Stated } from '../formats/reading/quotients';
import type { Edit } from '../language/text/span';
import { counted } from '../language/text/wording';
import { isUnwritable, namedCoordinates } from '../language/writing/print';
import { ifDecided, withBudget } from '../numbers/budget';
import { Derivation } from '../powerset/merging/derivation';
import type { Fewest } from '../powerset/minimiser/rounds';
import { simplified, type Goal } from '../powerset/minimiser/simplify';
import { NamedSet } from '../powerset/value';
import { FULLY, noteOnBound } from './merge';
import type { SimplifiedSet } from './simplified';

/** Where rounding splits a set further than this, its residues seldom merge into as few disjuncts as the text has. */
const MOST_SHAPES_PER_DISJUNCT = 4;

/** More residues than this would use up the budget in comparing their pairs. */
const MOST_RESIDUES_MERGED = 1_000;

/** An attempt that the answer can do without gets one budget in all, and this part of it for each question. */
const QUESTION_SHARE = 1 / 10;

function attempted<T>(budget: number, work: (budget: number) => T): T | undefined {
  return ifDecided(withBudget(budget, () => work(budget * QUESTION_SHARE)));
}

function minimised(set: NamedSet, goal: Goal, budget: number, progress?: Progress): Fewest {
  const onStep = stepsOf(FULLY.stepsPerDisjunct * set.systems.length, progress);
  return simplified(Derivation.of(set, budget, isUnwritable), goal, onStep);
}

export function simplifyImported(
  set: Imported,
  own: NamedImport,
  goal: Goal,
  budget: number,
  progress?: Progress,
): { edits: Edit[]; systems: readonly System[]; summary: SimplifiedSet; isUndecided: boolean; notes: string[] } {
  const { name, title, shapes } = own;
  const value = ifDecided(valueOfImport(own, budget));
  const unsplit = goal.disjoint ? undefined : set.unsplit;
  const minimise = (share: number): Fewest | undefined => value && minimised(value, goal, share, progress);
  const isSplit = unsplit !== undefined && shapes.length > MOST_SHAPES_PER_DISJUNCT * unsplit.disjuncts;
  const fewest = !isSplit
    ? minimise(budget)
    : shapes.length <= MOST_RESIDUES_MERGED
      ? attempted(budget, minimise)
      : undefined;
  const { systems = [] } = fewest?.result.value() ?? value ?? {};
  const read = Math.max(unsplit?.disjuncts ?? 0, set.written?.disjuncts ?? 0);
  const divided = unsplit && fewerWithQuotients(set, Math.min(systems.length, read), budget);
  const stays = !divided && !goal.disjoint && wouldOnlyGrow(set, systems);
  const ordered = inOrderOf(set, systems);
  const edits = divided ? set.restate?.(divided.systems, divided.divisions) : value && !stays && set.restate?.(ordered);

  const disjuncts = counted(systems.length, 'disjunct');
  const notes: string[] = [];
  if (isSplit && !fewest)
    notes.push(
      `${title ? `${title}: its` : 'The set’s'} ${disjuncts} with congruences are left unmerged, as that is too much work.`,
    );
  // No lower bound is known for disjuncts with quotients in them.
  else if (fewest && (!unsplit || !(divided ?? stays))) notes.push(...noteOnBound(fewest, title));
  const advice = set.quantifiedIn ? ` “convert --to ${set.quantifiedIn}” removes the quantifiers.` : '';
  if (stays)
    notes.push(`${title || 'The set'} stays as it is: written out as ${disjuncts} it would be longer.${advice}`);
  const result = { ...set, name, shapes: value ? systems.map((constraints) => ({ constraints })) : shapes };
  const text = printImport(named([withFlagValues(result)], {})[0]).trimEnd();
  const [before, after] = [shapes, result.shapes].map(({ length }) => Math.max(1, length));
  const apart = (fewest?.apart() ?? []).map((point) => namedCoordinates(point, own.variables));
  return {
    edits: edits || [],
    systems: ordered,
    summary: { name: set.title ?? set.name ?? name, before, after, atLeast: apart.length, apart, text },
    isUndecided: !value || (fewest !== undefined && fewest.result.undecided.length > 0),
    notes,
  };
}

/** The set in fewer disjuncts than `most`, if merging finds such with its quotients as variables. */
function fewerWithQuotients({ unsplit }: Imported, most: number, budget: number): Stated | undefined {
  const search = (share: number): Stated | undefined => {
    const set = unsplit?.withQuotients();
    if (!set || set.quotients.length === 0) return undefined;
    const signature = { name: '', variables: Array<string>(set.dimension).fill(''), kind: generalKind(true) };
    const defined = set.systems.map((system) => [...set.definitions, ...system]);
    const { systems } = minimised(new NamedSet(signature, defined), {}, share).result.value();
    return systems.length < most ? stated(set, systems) : undefined;
  };
  return most > 1 ? attempted(budget, search) : undefined;
}

/** Whether congruences take more disjuncts than the formula has; or nothing merged, and the formula says in fewer words what its disjuncts would. */
function wouldOnlyGrow({ written, shapes, unsplit }: Imported, systems: readonly System[]): boolean {
  if (unsplit !== undefined && systems.length > unsplit.disjuncts) return true;
  return (
    written !== undefined &&
    systems.length >= shapes.length &&
    systems.length > written.disjuncts &&
    systems.flat().length > written.comparisons
  );
}

/** Each system's constraints in the order of the source, where a test may guard the next. A new one stands where its variables were first bounded. */
function inOrderOf({ shapes }: Imported, systems: readonly System[]): System[] {
  const ranks = new Map<string, number>();
  const keysOf = (constraint: Constraint): string[] => [keyOf(constraint), constraint.variables.join()];
  for (const { constraints } of shapes)
    for (const [place, constraint] of constraints.entries())
      for (const key of keysOf(constraint)) ranks.set(key, ranks.get(key) ?? place);
  const rankOf = (constraint: Constraint): number =>
    keysOf(constraint)
      .map((key) => ranks.get(key))
      .find((rank) => rank !== undefined) ?? Number.MAX_SAFE_INTEGER;
  // A piece that is undecided may still have a false constraint without variables.
  const possible = systems.filter((system) => system.every((own) => own.variables.length > 0 || isTrue(own)));
  return possible.map((system) =>
    system
      .filter(({ variables }) => variables.length > 0)
      .map((constraint) => ({ constraint, rank: rankOf(constraint) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ constraint }) => constraint),
  );
}
