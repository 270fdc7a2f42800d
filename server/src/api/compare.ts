// How the sets of two texts relate. It is no method of the service, since it takes two documents.

import { reportError, reportErrors, type Report } from '../analysis/findings/reports';
import { Reader } from '../analysis/incremental/reader';
import { setsIn, valuesOrReports } from '../analysis/values/results';
import { ValueStore } from '../analysis/values/value-store';
import { workingKind } from '../domains/kinds';
import { guessFormat } from '../formats/formats';
import { writeProof, type Inclusions } from '../formats/smtlib/writing';
import type { PolyDocument } from '../language/meaning/document';
import type { SetNode } from '../language/meaning/statements';
import { problemAt } from '../language/text/problem';
import { NOWHERE, type Span } from '../language/text/span';
import { clipped } from '../language/text/wording';
import { namedCoordinates } from '../language/writing/print';
import { ifDecided, UNDECIDED, type Undecided } from '../numbers/budget';
import { aligned, compareSets, coversOf, type SetOrder } from '../powerset/algebra/comparison';
import { linearSetOf, type NamedSet } from '../powerset/named-set';
import { convert } from '../rewrites/convert';

export interface Operand {
  /** In any notation. */
  readonly text: string;
  /** As messages name it. Its ending helps to tell the format. */
  readonly name: string;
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
}

interface Side {
  readonly document: PolyDocument;
  readonly reports: Report[];
  readonly notes: readonly string[];
  /** Where to blame a set. One that was imported has no place of its own. */
  placeOf(node: SetNode): Span;
}

function read({ text, name }: Operand, reader: Reader, { budget, integer }: Comparing): Side {
  const guess = guessFormat(text, name);
  if (guess?.format === 'poly') {
    const document = reader.read(text);
    return { document, reports: reportErrors(document), notes: [], placeOf: ({ header }) => header };
  }
  const { value, problem } = guess
    ? convert(text, { from: guess.format, assumption: guess.note, to: 'poly', integer }, budget)
    : {
        value: undefined,
        problem: problemAt(NOWHERE, 'syntax', 'Its format does not show. Convert it first, with --from.'),
      };
  const notes = value?.notes.map((note) => `${name}: ${note}`) ?? [];
  return {
    document: reader.read(value?.text ?? ''),
    reports: problem ? [reportError(problem)] : [],
    notes,
    placeOf: () => NOWHERE,
  };
}

/** By name, or as the only set of each text. */
function pairsOf([first, second]: readonly (readonly SetNode[])[]): SetNode[][] {
  if (first.length === 1 && second.length === 1) return [[first[0], second[0]]];
  const byName = new Map(second.map((node) => [node.name, node]));
  return first.flatMap((node) => (byName.has(node.name) ? [[node, byName.get(node.name) as SetNode]] : []));
}

export function compareTexts(operands: readonly [Operand, Operand], comparing: Comparing): Comparisons {
  const { budget, proving } = comparing;
  // One reader, so that a disjunct which both texts have is read once.
  const reader = new Reader();
  const sides = operands.map((operand) => read(operand, reader, comparing));
  const reports = sides.map((side) => side.reports);
  if (reports.flat().length > 0) return { results: [], reports, unpaired: [[], []], notes: [] };

  const nodes = sides.map(({ document }) => setsIn(document));
  const pairs = pairsOf(nodes);
  const values = sides.map(({ document }, side) => {
    const { sets, reports: faults } = valuesOrReports(
      document,
      new ValueStore(budget),
      pairs.map((pair) => pair[side]),
    );
    for (const fault of faults) reports[side].push(fault);
    return sets;
  });
  const notes = sides.flatMap((side) => side.notes);
  const inclusions: (Inclusions | Undecided)[] = [];
  const results = pairs.flatMap((pair): ComparisonResult[] => {
    const [{ name }] = pair;
    const [first, second] = pair.map((node, side) => {
      const set = values[side].get(node);
      return set && ifDecided(linearSetOf(set, budget));
    });
    if (!first || !second)
      return reports.flat().some(({ severity }) => severity === 'error') ? [] : [{ name, relation: null }];
    if (first.kind.integer !== second.kind.integer) {
      reports[1].push(
        reportError(problemAt(sides[1].placeOf(pair[1]), 'mixed-domains', mixedPoints(first, second)), pair[1]),
      );
      return [];
    }
    const { variables, relation, onlyFirst, onlySecond } = compareSets(first, second, budget);
    const lone = variables.filter(
      (variable) => !first.variables.includes(variable) || !second.variables.includes(variable),
    );
    if (lone.length > 0)
      notes.push(`${name}: only one side has ${clipped(lone.join(', '), 200)}, which the other leaves unconstrained`);
    if (proving) inclusions.push(inclusionsOf(first, second, relation, operands, budget));
    return [
      {
        name,
        relation,
        ...(onlyFirst && { onlyFirst: namedCoordinates(onlyFirst, variables) }),
        ...(onlySecond && { onlySecond: namedCoordinates(onlySecond, variables) }),
      },
    ];
  });
  const paired = new Set(pairs.flat());
  const unpaired = nodes.map((own) => own.filter((node) => !paired.has(node)).map(({ name }) => name));
  const isProved = proving && inclusions.every((inclusion) => inclusion !== UNDECIDED);
  return { results, reports, unpaired, notes, proof: isProved ? writeProof(inclusions) : undefined };
}

function inclusionsOf(
  first: NamedSet,
  second: NamedSet,
  relation: SetOrder | null,
  operands: readonly Operand[],
  budget: number,
): Inclusions | Undecided {
  const { variables, sides } = aligned(first, second);
  const kind = workingKind(first.kind.integer, sides.flat());
  const covers = ['subset', 'superset'].map((inclusion, side) =>
    relation === 'equal' || relation === inclusion
      ? coversOf(sides[side], sides[1 - side], kind, variables.length, budget)
      : undefined,
  );
  if (!covers.every((cover) => cover !== UNDECIDED)) return UNDECIDED;
  return {
    variables,
    integer: kind.integer,
    sides: [first, second].map(({ name }, side) => ({
      title: `${name} of ${operands[side].name}`,
      systems: sides[side],
      covers: covers[side],
    })),
  };
}

export function mixedPoints(first: NamedSet, second: NamedSet): string {
  const points = ({ kind }: NamedSet): string => (kind.integer ? 'integer' : 'rational');
  return `The first set has ${points(first)} points, and the second ${points(second)} ones. They must be of one kind.`;
}
