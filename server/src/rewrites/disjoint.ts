// `simplify --disjoint`: the same sets in disjuncts that share no point.

import { undecidedAt, type Finding } from '../analysis/findings/finding';
import { planFor } from '../analysis/findings/plans';
import { indexOfShapes, ShapeStore } from '../analysis/incremental/shape-store';
import type { AnyShape } from '../domains/domain';
import { bodiesOf, isSound, parseDocument, type PolyDocument } from '../language/meaning/document';
import type { PowersetNode } from '../language/meaning/statements';
import { endOfLine, newLineLike, opensLine } from '../language/text/lines';
import { applyEdits, type Edit } from '../language/text/span';
import type { PlannedJoin } from '../language/writing/join-text';
import { printSystem } from '../language/writing/print';
import { UNDECIDED } from '../numbers/budget';
import { mayChange } from '../powerset/index/disjunct-index';
import { isDisjunct, type Disjunct } from '../powerset/manager';
import { Merging } from '../powerset/merging/merging';
import { disjointPieces } from '../powerset/minimiser/disjoint';
import { minimise } from '../powerset/minimiser/minimise';
import { replaceDisjuncts } from './fixes/replace-disjuncts';
import { mergeByPairs } from './merge-text';

/** A powerset with an error, or that is undecided, only has its pairs merged. */
export function madeDisjoint(original: PolyDocument, budget: number): { text: string; open: Finding[] } {
  let document = original;
  // A second run must find nothing to do, so this goes on until it would not.
  for (;;) {
    const merged = parseDocument(mergeByPairs(document, budget).text);
    const store = new ShapeStore(budget);
    const results = merged.powersets
      .filter(isSound)
      .map((powerset) => ({ powerset, edits: carving(merged, powerset, store) }));
    const text = applyEdits(
      merged.text,
      results.flatMap(({ edits }) => edits ?? []),
    );
    const open = results.flatMap(({ powerset, edits }): Finding[] => (edits ? [] : [undecidedAt(powerset.index, 0)]));
    if (text === merged.text) return { text, open };
    document = parseDocument(text);
  }
}

function carving(document: PolyDocument, powerset: PowersetNode, store: ShapeStore): Edit[] | undefined {
  const shapes = store.shapesOf(document, powerset);
  if (!shapes || shapes.slots.includes(UNDECIDED)) return undefined;
  const { manager, slots } = shapes;
  const index = indexOfShapes(document, powerset, shapes);
  const filled = index.slots();
  const merging = new Merging(index.copy());
  minimise(merging, { systems: bodiesOf(powerset, filled).map(({ constraints }) => constraints) });
  const kept = new Set(filled.filter((slot) => !mayChange(index.permissions, slot)).map((slot) => index.at(slot)));
  const pieces = disjointPieces(
    manager,
    [index, merging.index].map(({ disjuncts }) => disjuncts.filter(isDisjunct)),
    kept,
  );
  if (pieces === UNDECIDED) return undefined;

  // A disjunct that is still whole keeps its text. The others give their places, and then come new ones.
  const fresh = new Set(pieces);
  const free = filled.filter((slot) => !fresh.delete(slots[slot] as Disjunct<AnyShape>));
  const joins: PlannedJoin[] = [];
  const added: string[] = [];
  for (const piece of fresh) {
    const inside = free.findIndex((slot) => manager.contains(index.at(slot), piece) === true);
    const parts = free.splice(Math.max(0, inside), 1);
    const plan = manager.ask((domain) => planFor(domain, piece.shape, powerset, parts));
    if (plan === UNDECIDED) return undefined;
    if (parts.length > 0) joins.push({ parts, plan });
    else added.push(printSystem(plan.fresh, powerset.scope?.variables ?? []));
  }
  return [...replaceDisjuncts(document, powerset, joins, free), ...appending(document, powerset, added)];
}

/** After the last disjunct: on lines of their own if it has one. */
function appending({ text }: PolyDocument, { disjuncts }: PowersetNode, bodies: readonly string[]): Edit[] {
  const { bar, end } = disjuncts[disjuncts.length - 1];
  const lineEnd = endOfLine(text, end);
  const ownLine = bar && opensLine(text, bar.start) && /^\s*(\/\/.*)?$/.test(text.slice(end, lineEnd));
  const [at, lead] = ownLine ? [lineEnd, newLineLike(text, bar.start)] : [end, ' '];
  return bodies.length === 0 ? [] : [{ start: at, end: at, text: bodies.map((body) => `${lead}| ${body}`).join('') }];
}
