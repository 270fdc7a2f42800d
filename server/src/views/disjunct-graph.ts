import { Form, widestForm } from '../domains/constraint';
import { viewGraph, type GraphView } from '../domains/graph/view';
import { bodiesOf } from '../language/meaning/document';
import type { Scope } from '../language/meaning/scope';
import type { PowersetNode } from '../language/meaning/statements';
import { ifDecided, withBudget } from '../numbers/budget';

export type DisjunctGraph = GraphView;

export function graphOfDisjunct(powerset: PowersetNode, disjunct: number, budget: number): DisjunctGraph | undefined {
  const [{ constraints }] = bodiesOf(powerset, [disjunct]);
  const { kind, variables } = powerset.scope as Scope;
  if (widestForm(constraints) > Form.Octagonal) return undefined;
  return ifDecided(
    withBudget(budget, () => viewGraph(constraints, variables, kind.integer, kind.form === Form.Octagonal)),
  );
}
