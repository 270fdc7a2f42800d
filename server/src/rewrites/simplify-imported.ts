// One set of another tool's text: its fewest disjuncts, and whether they are worth writing in place of its own.

import type { Progress } from '../analysis/progress';
import { isTrue, keyOf, type Constraint, type System } from '../domains/constraint';
import type { Imported } from '../formats/format';
import { importedText, withFlagValues } from '../formats/reading/importing';
import { stated, type Stated } from '../formats/reading/quotients';
import { bodiesOf, parseDocument } from '../language/meaning/document';
import { refuse, type ErrorCode } from '../language/text/problem';
import type { Edit } from '../language/text/span';
import { counted } from '../language/text/wording';
import type { NamedPoint } from '../language/writing/print';
import { ifDecided, withBudget } from '../numbers/budget';
import { simplifyDocument, type Simplified, type SimplifiedSet, type Simplifying } from './simplify-document';

/** Where rounding splits a set further than this, its residues seldom merge into as few disjuncts as the text has. */
const MOST_SHAPES_PER_DISJUNCT = 4;

/** More residues than this would use up the budget in comparing their pairs. */
const MOST_RESIDUES_MERGED = 1_000;

/** An attempt that the answer can do without gets one budget in all, and this part of it for each question. */
const QUESTION_SHARE = 1 / 10;

function attempted<T>(budget: number, work: (budget: number) => T): T | undefined {
  return ifDecided(withBudget(budget, () => work(budget * QUESTION_SHARE)));
}

interface Minimised extends Pick<Simplified, 'undecided' | 'notes'> {
  readonly systems: readonly System[];
  readonly apart: readonly NamedPoint[];
}

/** Of the one set in a .poly text that an import wrote. */
function minimised(text: string, notation: Simplifying, budget: number, progress?: Progress): Minimised {
  const { simplified, document } = simplifyDocument(parseDocument(text), notation, budget, progress);
  const { errors, sets, undecided, notes } = simplified;
  for (const { code, message } of errors) refuse({ start: 0, end: 0 }, code as ErrorCode, message);
  const [powerset] = document.powersets;
  const systems = bodiesOf(powerset, [...powerset.disjuncts.keys()])
    .map(({ constraints }) => constraints)
    .filter((system) => system.every((constraint) => constraint.variables.length > 0 || isTrue(constraint)));
  return { systems, apart: sets[0].apart, undecided, notes };
}

/** `text` is the set in .poly. */
export function simplifyImported(
  set: Imported,
  { name, text }: { name: string; text: string },
  notation: Simplifying,
  budget: number,
  progress?: Progress,
): Pick<Simplified, 'undecided' | 'notes'> & { edits: Edit[]; summary: SimplifiedSet } {
  const { shapes } = set;
  const unsplit = notation.disjoint ? undefined : set.unsplit;
  const minimise = (share: number): Minimised => minimised(text, notation, share, progress);
  const isSplit = unsplit !== undefined && shapes.length > MOST_SHAPES_PER_DISJUNCT * unsplit.disjuncts;
  const tryResidues = (): Minimised | undefined =>
    shapes.length <= MOST_RESIDUES_MERGED ? attempted(budget, minimise) : undefined;
  const merged = isSplit ? tryResidues() : minimise(budget);
  const { systems = shapes.map(({ constraints }) => constraints), apart = [], undecided = [] } = merged ?? {};
  const read = Math.max(unsplit?.disjuncts ?? 0, set.written?.disjuncts ?? 0);
  const divided = unsplit && fewerWithQuotients(set, Math.min(systems.length, read), budget);
  const stays = !divided && !notation.disjoint && wouldOnlyGrow(set, systems);
  const edits = divided
    ? set.restate?.(divided.systems, divided.divisions)
    : !stays && set.restate?.(inOrderOf(set, systems));

  const disjuncts = counted(systems.length, 'disjunct');
  const notes: string[] = [];
  if (!merged) notes.push(`${name}: its ${disjuncts} with congruences are left unmerged, as that is too much work.`);
  // No lower bound is known for disjuncts with quotients in them.
  else if (!unsplit || !(divided ?? stays)) notes.push(...merged.notes);
  if (stays) notes.push(`${name} stays as it is: written out as ${disjuncts} it would be longer.`);
  const poly = importedText(
    [withFlagValues({ ...set, name, shapes: systems.map((constraints) => ({ constraints })) })],
    {},
  );
  const [before, after] = [shapes, systems].map(({ length }) => Math.max(1, length));
  return {
    edits: edits || [],
    summary: { name, before, after, atLeast: apart.length, apart, text: poly.text.trimEnd() },
    undecided,
    notes,
  };
}

/** The set in fewer disjuncts than `most`, if merging finds such with its quotients as variables. */
function fewerWithQuotients({ unsplit }: Imported, most: number, budget: number): Stated | undefined {
  const search = (share: number): Stated | undefined => {
    const set = unsplit?.withQuotients();
    if (!set || set.quotients.length === 0) return undefined;
    const variables = Array.from({ length: set.dimension }, (_, variable) => `x${variable}`);
    const shapes = set.systems.map((system) => ({ constraints: [...set.definitions, ...system] }));
    const { text } = importedText([{ variables, integer: true, shapes }], {}, 'polyhedron');
    const { systems } = minimised(text, { from: 'poly' }, share);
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
  return systems.map((system) =>
    system
      .filter(({ variables }) => variables.length > 0)
      .map((constraint) => ({ constraint, rank: rankOf(constraint) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ constraint }) => constraint),
  );
}
