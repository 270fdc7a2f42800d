// How the sets of two texts relate.

import { reportError, type Report } from '../analysis/findings/reports';
import { Reader } from '../analysis/incremental/reader';
import type { Progress } from '../analysis/progress';
import type { Bounds, Values } from '../analysis/values/results';
import { ValueStore } from '../analysis/values/value-store';
import type { FormatName } from '../formats/formats';
import { writeProof, type Inclusions } from '../formats/smtlib/writing';
import { problemAt } from '../language/text/problem';
import { NOWHERE } from '../language/text/span';
import { clipped } from '../language/text/wording';
import { namedCoordinates } from '../language/writing/print';
import { ifDecided, UNDECIDED, type Undecided } from '../numbers/budget';
import { coversOf, type Aligned, type SetOrder } from '../powerset/algebra/comparison';
import { compareBetween } from '../powerset/algebra/comparison-of-bounds';
import type { NamedSet } from '../powerset/value';
import { placeOf, sourcesIn, type Source } from '../rewrites/sources';
import { notationOf } from './notation';

export interface Operand {
  /** In any notation. */
  readonly text: string;
  /** As messages name it. Its ending helps to tell the format. */
  readonly name: string;
  readonly from?: FormatName;
}

/** As `compare --json` prints it. */
export interface ComparisonResult {
  readonly name: string;
  /** The first that holds; null if that is undecided. */
  readonly relation: SetOrder | null;
  /** A point that only the first set has, in exact numbers. */
  readonly onlyFirst?: Readonly<Record<string, string>>;
  readonly onlySecond?: Readonly<Record<string, string>>;
}

export interface Comparisons {
  readonly results: readonly ComparisonResult[];
  /** For each operand, what kept a set of it from being compared. */
  readonly reports: readonly (readonly Report[])[];
  /** For each operand, the names of its sets that have no partner. */
  readonly unpaired: readonly (readonly string[])[];
  readonly notes: readonly string[];
  /** If it was asked for, and is not undecided. */
  readonly proof?: string;
}

export interface Comparing {
  readonly budget: number;
  /** Whether variables that a text does not declare are integers. */
  readonly integer?: boolean;
  readonly proving?: boolean;
  readonly onProgress?: Progress;
}

const UNKNOWN_FORMAT = problemAt(NOWHERE, 'syntax', 'Its format does not show. Convert it first, with --from.');

/** By name, by state in two zone graphs, or as the only set of each text. */
function pairsOf([first, second]: readonly (readonly Source[])[]): Source[][] {
  if (first.length === 1 && second.length === 1) return [[first[0], second[0]]];
  const stateOf = (node: Source): string | undefined => (node.type === 'import' ? node.state : undefined);
  const areGraphs = [...first, ...second].every((node) => stateOf(node) !== undefined);
  const keyOf = (node: Source): string | undefined => (areGraphs ? stateOf(node) : node.name);
  const partners = new Map(second.map((node) => [keyOf(node), node]));
  return first.flatMap((node) => (partners.has(keyOf(node)) ? [[node, partners.get(keyOf(node)) as Source]] : []));
}

/** In linear constraints. A value is both of its bounds. */
function boundsOf({ sets, bounds }: Values<Source>, source: Source, budget: number): Bounds | undefined {
  const between = bounds.get(source);
  const known = between ? [between.lower, between.upper] : [sets.get(source)];
  const linear = known.map((set) => set && ifDecided(set.linear(budget)));
  return linear.every((set) => set !== undefined) ? { lower: linear[0], upper: linear[linear.length - 1] } : undefined;
}

export function compareTexts(operands: readonly [Operand, Operand], comparing: Comparing): Comparisons {
  const { budget, integer, proving, onProgress } = comparing;
  // One reader, so that a disjunct which both texts have is read once.
  const reader = new Reader();
  const store = Object.assign(new ValueStore(budget), { onProgress });
  const read = operands.map(({ text, name, from }) => {
    const notation = notationOf(text, { from, path: name, integer });
    return notation && sourcesIn(text, { ...notation, stem: undefined }, budget, reader, store);
  });
  const reports = read.map((side) => [...(side?.errors ?? [reportError(UNKNOWN_FORMAT)])]);
  if (reports.flat().length > 0) return { results: [], reports, unpaired: [[], []], notes: [] };

  const sides = read.filter((side) => side !== undefined);
  const nodes = sides.map(({ sets }) => sets);
  const pairs = pairsOf(nodes);
  const values = sides.map((sources, side) => {
    const found = sources.valuesOf(pairs.map((pair) => pair[side]));
    // That a set is bracketed is in the way only where its bounds settle nothing.
    reports[side] = found.reports.filter(({ limit }) => limit !== 'bracketed');
    return found;
  });
  const notes = sides.flatMap((sources, side) => sources.notes.map((note) => `${operands[side].name}: ${note}`));
  const inclusions: (Inclusions | Undecided)[] = [];
  const results = pairs.flatMap((pair): ComparisonResult[] => {
    const [{ name }] = pair;
    const [own, other] = pair.map((node, side) => boundsOf(values[side], node, budget));
    if (!own || !other)
      return reports.flat().some(({ severity }) => severity === 'error') ? [] : [{ name, relation: null }];
    const [first, second] = [own.upper, other.upper];
    if (first.kind.integer !== second.kind.integer) {
      const problem = problemAt(placeOf(pair[1]), 'mixed-domains', mixedPoints(first, second));
      reports[1].push({ ...reportError(problem), powerset: second.name });
      return [];
    }
    const { relation, onlyFirst, onlySecond, pair: both } = compareBetween(own, other, budget);
    const { variables } = both;
    if (relation === null)
      pair.forEach((set, side) =>
        reports[side].push(
          ...values[side].reports.filter(({ limit, powerset }) => limit === 'bracketed' && powerset === set.name),
        ),
      );
    const lone = variables.filter(
      (variable) => !first.variables.includes(variable) || !second.variables.includes(variable),
    );
    if (lone.length > 0)
      notes.push(`${name}: only one side has ${clipped(lone.join(', '), 200)}, which the other leaves unconstrained`);
    const titles = pair.map((set, side) => {
      const bound = (relation === 'superset') === (side === 0) ? 'a lower' : 'an upper';
      return `${values[side].bounds.has(set) ? `${bound} bound on ` : ''}${set.name} of ${operands[side].name}`;
    });
    if (proving) inclusions.push(inclusionsOf(both, relation, titles, budget));
    return [
      {
        name,
        relation,
        ...(onlyFirst && { onlyFirst: namedCoordinates(onlyFirst(), variables) }),
        ...(onlySecond && { onlySecond: namedCoordinates(onlySecond(), variables) }),
      },
    ];
  });
  const paired = new Set(pairs.flat());
  const unpaired = nodes.map((own) => own.filter((node) => !paired.has(node)).map(({ name }) => name));
  const isProved = proving && inclusions.every((inclusion) => inclusion !== UNDECIDED);
  return { results, reports, unpaired, notes, proof: isProved ? writeProof(inclusions) : undefined };
}

function inclusionsOf(
  both: Aligned,
  relation: SetOrder | null,
  titles: readonly string[],
  budget: number,
): Inclusions | Undecided {
  const covers = ['subset', 'superset'].map((inclusion, side) =>
    relation === 'equal' || relation === inclusion ? coversOf(both, side, budget) : undefined,
  );
  if (!covers.every((cover) => cover !== UNDECIDED)) return UNDECIDED;
  return {
    ...both,
    sides: both.sides.map(({ systems }, side) => ({ title: titles[side], systems, covers: covers[side] })),
  };
}

export function mixedPoints(first: NamedSet, second: NamedSet): string {
  const points = ({ kind }: NamedSet): string => (kind.integer ? 'integer' : 'rational');
  return `The first set has ${points(first)} points, and the second ${points(second)} ones. They must be of one kind.`;
}
