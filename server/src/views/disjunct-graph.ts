// What one disjunct is made of: its closed graph, or else its minimal constraints and generators.

import type { Outcome } from '../analysis/values/outcome';
import { Form, keyOf, widestForm, type System } from '../domains/constraint';
import { viewGraph, type GraphView } from '../domains/graph/view';
import { graphOver } from '../domains/kinds';
import { generatorsOf } from '../domains/polyhedra/generators';
import { systemOf, type ParsedBody } from '../language/meaning/body';
import { spanOfAtom, type DisjunctNode } from '../language/meaning/disjunct';
import type { Scope } from '../language/meaning/scope';
import type { LetNode, PowersetNode } from '../language/meaning/statements';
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
  /** Why it has no graph. */
  readonly omission?: string;
  /** Of a computed disjunct: its number, and how many the value has. */
  readonly among?: { readonly index: number; readonly count: number };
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
): { system: System; nodeCount: number; view: (budget: number) => GraphView | undefined } | undefined {
  const system = !generators && widestForm(constraints) <= Form.Octagonal ? constraints : minimal;
  const graph = variables.length > 0 ? graphOver(kind, system) : undefined;
  const octagonal = graph === 'octagon';
  const closed = (): GraphView | undefined => viewGraph(system, variables, kind.integer, octagonal);
  const nodeCount = octagonal ? 2 * variables.length : variables.length + 1;
  return graph && { system, nodeCount, view: (budget) => ifDecided(withBudget(budget, closed)) };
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
  return (
    scope &&
    parsed &&
    graphOfBody(titleOf(disjunct), scope, parsed, budget, (system) => spansOf(system, disjunct, parsed))
  );
}

/** A computed disjunct, as if it had been written. */
export function bodyWith(constraints: System): ParsedBody {
  return { clauses: [], constraints, generators: undefined, problems: [] };
}

/** A number that the value lacks gives its last disjunct. */
export function graphOfValue(
  { name, scope }: LetNode,
  outcome: Outcome,
  wanted: number,
  budget: number,
): DisjunctGraph | undefined {
  if (!scope) return undefined;
  const title = clipped(name, 60);
  const without = (summary: string): DisjunctGraph => ({
    name: title,
    summary,
    constraints: [],
    generators: [],
    spans: [],
  });
  if (outcome.status === 'bracketed') return without('bracketed: its disjuncts are not known, so it has no graph');
  if (outcome.status !== 'value') return without('it has no value, and so no graph');
  const { systems, size: count } = outcome.set;
  if (count === 0) return without(emptinessOf(scope));
  const index = wanted in systems ? wanted : count - 1;
  const graph = graphOfBody(
    count > 1 ? `${title} #${index + 1}` : title,
    scope,
    bodyWith(systems[index]),
    budget,
    () => [],
  );
  return { ...graph, among: { index, count } };
}

function omissionOf(hasGraph: boolean, variables: number): string | undefined {
  if (variables === 0) return undefined;
  if (!hasGraph)
    return 'There is no graph, since not every constraint is a bound on a variable, or on the sum or difference of two.';
  return variables > MOST_VARIABLES
    ? `The graph is left out: with more than ${MOST_VARIABLES} variables it could not be read.`
    : 'The graph is left out: the work budget ran out.';
}

function graphOfBody(
  name: string,
  scope: Scope,
  parsed: ParsedBody,
  budget: number,
  placesOf: (system: System) => Span[],
): DisjunctGraph {
  const { kind, variables } = scope;
  const described = (what: string, parts?: Partial<DisjunctGraph>): DisjunctGraph => ({
    name,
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
  if (graph && view) return described(`graph after ${view.closure} closure`, { view, spans: placesOf(graph.system) });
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
    spans: placesOf(listed),
    omission: omissionOf(graph !== undefined, variables.length),
  });
}
