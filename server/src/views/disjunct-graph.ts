// What one disjunct is made of: its closed graph, or else its minimal constraints and generators.

import { Form, keyOf, widestForm, type System } from '../domains/constraint';
import { viewGraph, type GraphView } from '../domains/graph/view';
import { graphOver } from '../domains/kinds';
import { generatorsOf } from '../domains/polyhedra/generators';
import { systemOf, type ParsedBody } from '../language/meaning/body';
import { spanOfAtom, type DisjunctNode } from '../language/meaning/disjunct';
import type { Scope } from '../language/meaning/scope';
import type { PowersetNode } from '../language/meaning/statements';
import { bareSpan, type Span } from '../language/text/span';
import { clipped, counted } from '../language/text/wording';
import { printConstraints, printGenerator } from '../language/writing/print';
import { ifDecided, UNDECIDED, withBudget, type Undecided } from '../numbers/budget';

/** Beyond this not even the panel's matrix can be read. */
const MOST_VARIABLES = 24;
const MOST_LISTED = 500;

export interface DisjunctGraph {
  readonly name: string;
  /** Its kind, and what is shown of it. */
  readonly summary: string;
  readonly view?: GraphView;
  /** Without a graph: the minimal constraints and the generators. */
  readonly constraints: readonly string[];
  readonly generators: readonly string[];
  /** Where the text has each of those constraints, or each that an arc can name as its source. */
  readonly spans: readonly Span[];
}

export function titleOf({ label, index }: DisjunctNode): string {
  return clipped(label?.name ?? `Disjunct ${index + 1}`, 60);
}

export function emptinessOf({ kind }: Scope): string {
  return kind.integer ? 'empty: it has no integer points' : 'empty: it has no points';
}

/** Undefined for an empty disjunct. */
export function minimalSystem(
  { kind, variables }: Scope,
  parsed: ParsedBody,
  budget: number,
): System | undefined | Undecided {
  return withBudget(budget, () => {
    const domain = kind.create(variables.length);
    const shape = domain.fromConstraints(systemOf(parsed, variables.length));
    return shape === undefined ? undefined : domain.constraints(shape);
  });
}

/** The constraints that make a disjunct's graph, as written if they can be. Undefined if it has no graph. */
export function graphSystem(
  { kind, variables }: Scope,
  { constraints, generators }: ParsedBody,
  minimal: System,
): { system: System; octagonal: boolean; view: (budget: number) => GraphView | undefined } | undefined {
  const system = !generators && widestForm(constraints) <= Form.Octagonal ? constraints : minimal;
  const graph = variables.length > 0 ? graphOver(kind, system) : undefined;
  const octagonal = graph === 'octagon';
  const closed = (): GraphView | undefined => viewGraph(system, variables, kind.integer, octagonal);
  return graph && { system, octagonal, view: (budget) => ifDecided(withBudget(budget, closed)) };
}

/** A constraint that the text does not spell out comes from the whole body. */
function spansOf(system: System, disjunct: DisjunctNode, { constraints }: ParsedBody): Span[] {
  const keys = constraints.map(keyOf);
  return system.map((constraint, index) => {
    const atom = system === constraints ? index : keys.indexOf(keyOf(constraint));
    return bareSpan(atom < 0 ? disjunct.body : spanOfAtom(disjunct, atom));
  });
}

export function graphOfDisjunct(powerset: PowersetNode, index: number, budget: number): DisjunctGraph | undefined {
  const { scope } = powerset;
  const disjunct = powerset.disjuncts[index];
  const parsed = disjunct.sound;
  if (!scope || !parsed) return undefined;
  const { kind, variables } = scope;
  const described = (what: string, parts?: Partial<DisjunctGraph>): DisjunctGraph => ({
    name: titleOf(disjunct),
    summary: `${kind.name} · ${what}`,
    constraints: [],
    generators: [],
    spans: [],
    ...parts,
  });
  const minimal = minimalSystem(scope, parsed, budget);
  if (minimal === UNDECIDED) return described('undecided: the work budget ran out');
  if (!minimal) return described(emptinessOf(scope));

  const graph = graphSystem(scope, parsed, minimal);
  const view = variables.length <= MOST_VARIABLES && graph?.view(budget);
  if (graph && view)
    return described(`graph after ${view.closure} closure`, { view, spans: spansOf(graph.system, disjunct, parsed) });
  const generators = kind.integer || graph ? [] : withBudget(budget, () => generatorsOf(minimal, variables.length));
  const areListed = generators !== UNDECIDED && generators.length <= MOST_LISTED;
  const listed = minimal.slice(0, MOST_LISTED);
  const notes = [counted(minimal.length, 'minimal constraint')];
  if (listed.length < minimal.length) notes.push(`the first ${MOST_LISTED} shown`);
  if (!areListed) notes.push('too many generators to list');
  else if (generators.length > 0) notes.push(counted(generators.length, 'generator'));
  return described(notes.join(', '), {
    constraints: listed.map((constraint) => printConstraints([constraint], variables).join(', ')),
    generators: areListed ? generators.map(printGenerator) : [],
    spans: spansOf(listed, disjunct, parsed),
  });
}
