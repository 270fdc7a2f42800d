import { Form, widestForm, type Constraint } from '../../domains/constraint';
import { viewGraph } from '../../domains/graph/view';
import { generatorsOf } from '../../domains/polyhedra/generators';
import type { Content } from '../../language/content';
import { printConstraints, printGenerator } from '../../language/print';
import { counted } from '../../language/problem';
import type { Scope } from '../../language/scope';
import { UNDECIDED, withBudget } from '../../numbers/budget';
import { systemOf } from '../shapes';
import type { Markup } from './markup';
import { matrixOf } from './matrix';

/** A hover must come at once, so each of its questions gets a small budget of its own. */
export const HOVER_BUDGET = 8_000_000;

/** The matrix of an octagon in 8 variables is the widest that a hover holds. */
const LARGEST_MATRIX = 16;

/** The paragraphs that describe one disjunct. */
export function describeDisjunct(title: string, content: Content, scope: Scope, markup: Markup): string[] {
  const { kind, variables } = scope;
  const heading = (what: string): string => `${markup.strong(markup.text(title))} · ${kind.name} · ${what}`;
  const minimal = withBudget(HOVER_BUDGET, () => {
    const domain = kind.create(variables.length);
    const shape = domain.fromConstraints(systemOf(content, variables.length));
    return shape === undefined ? undefined : domain.constraints(shape);
  });
  if (minimal === UNDECIDED) return [heading('too large to work out in a hover')];
  if (!minimal) return [heading(kind.integer ? 'empty: it has no integer points' : 'empty: it has no points')];
  const listed = markup.block(minimal.length > 0 ? printConstraints(minimal, variables) : ['true']);

  const asWritten = !content.generators && widestForm(content.constraints) <= Form.Octagonal;
  if (variables.length > 0 && (asWritten || widestForm(minimal) <= Form.Octagonal)) {
    const system = asWritten ? content.constraints : minimal;
    const octagonal = kind.form === Form.Octagonal || widestForm(system) === Form.Octagonal;
    const nodeCount = octagonal ? 2 * variables.length : variables.length + 1;
    if (nodeCount > LARGEST_MATRIX) return [heading(`its graph of ${nodeCount} nodes is too large to read, so this is the reduction`), listed];
    const view = withBudget(HOVER_BUDGET, () => viewGraph(system, variables, kind.integer, octagonal));
    if (view && view !== UNDECIDED) return [heading(`graph after ${view.closure} closure`), ...matrixOf(view, markup)];
  }
  return [heading(counted(minimal.length, 'minimal constraint')), listed, ...(kind.integer ? [] : describeGenerators(minimal, scope, markup))];
}

function describeGenerators(system: readonly Constraint[], { variables }: Scope, markup: Markup): string[] {
  const generators = withBudget(HOVER_BUDGET, () => generatorsOf(system, variables.length));
  if (generators === UNDECIDED) return ['Its generators are too many to list.'];
  return [`${counted(generators.length, 'generator')}:`, markup.block(generators.map(printGenerator))];
}
