import type { PolyDocument } from '../language/document';
import { endOfLine, startOfLine } from '../language/lines';
import { Reader } from '../language/reader';
import { applyEdits, commonEnds, type Edit } from '../language/span';
import type { Finding, Progress } from './finding';
import { merge, type PowersetMerge } from './merge';
import { ShapeStore } from './shapes';

export interface FullMerge {
  /** The merged text, which the findings are about. */
  readonly document: PolyDocument;
  readonly undecided: readonly Finding[];
  /** The names of the powersets that were too large for an exhaustive search. */
  readonly heuristic: readonly string[];
  readonly complete: boolean;
}

/**
 * Merges beyond pairs, round after round. Each round starts from the text that the last one wrote,
 * so the final round is just what a second run would do: nothing.
 */
export function mergeFully(text: string, budget: number, progress?: Progress): FullMerge {
  const [reader, store] = [new Reader(), new ShapeStore(budget)];
  let document = reader.read(text);
  const hopeless = document.powersets.map(() => new Set<string>());
  const results = new Map<number, PowersetMerge>();
  let open = [...document.powersets.keys()];
  for (let round = 0; open.length > 0; round++) {
    // Each round is given half of what is left of the way.
    const merges = merge(
      document,
      store,
      { powersets: open, hopeless },
      progress && ((fraction): void => progress(1 - (2 - fraction) / 2 ** (round + 1))),
    );
    for (const result of merges) results.set(result.powerset, result);
    open = merges.filter(({ edits }) => edits.length > 0).map(({ powerset }) => powerset);
    document = reader.read(
      applyEdits(
        document.text,
        merges.flatMap(({ edits }) => edits),
      ),
    );
  }
  const all = [...results.values()];
  return {
    document,
    undecided: all.flatMap(({ undecided }) => undecided),
    heuristic: all.filter(({ heuristic }) => heuristic).map(({ powerset }) => document.powersets[powerset].name),
    complete: all.every(({ complete }) => complete),
  };
}

export function heuristicNote(names: readonly string[]): string {
  return `${names.join(', ')}: too many disjuncts to try every group, so the result may not be the least.`;
}

/** One edit, of whole lines, that turns a text into another. */
export function difference(before: string, after: string): Edit[] {
  if (before === after) return [];
  const { prefix, suffix } = commonEnds(before, after);
  const start = startOfLine(before, before[prefix - 1] === '\r' ? prefix - 1 : prefix);
  const changed = before.length - suffix;
  const end = endOfLine(before, changed + (before[changed - 1] === '\r' && suffix > 0 ? 1 : 0));
  return [{ start, end, text: after.slice(start, after.length - (before.length - end)) }];
}
