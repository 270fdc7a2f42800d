import { ShapeStore, type PowersetShapes } from '../../analysis/incremental/shape-store';
import { intervals, rangeConstraints } from '../../domains/product/interval';
import type { ParsedBody } from '../../language/meaning/body';
import { printConstraints } from '../../language/writing/print';
import { UNDECIDED } from '../../numbers/budget';
import { isDisjunct } from '../../powerset/manager';
import { HOVER_BUDGET, type HoverRequest } from './request';

/** The least range that holds a variable's values in all the shapes; undefined if that is not known. */
export function rangeText(
  { scope, markup }: HoverRequest,
  { manager, slots }: PowersetShapes,
  variable: number,
): string | undefined {
  const disjuncts = [...new Set(slots)].filter(isDisjunct);
  if (slots.includes(UNDECIDED)) return undefined;
  if (disjuncts.length === 0) return 'has no value';
  const range = manager.ask((domain) =>
    disjuncts
      .map(({ shape }) => domain.range(shape, variable))
      .reduce((a, b) => intervals(domain.integer).join([a, b])),
  );
  if (range === UNDECIDED) return undefined;
  const [bounds] = printConstraints(rangeConstraints(range, variable), scope.variables);
  return bounds ? markup.code(bounds) : 'is unbounded';
}

/** The range of a variable in its powerset, and in the disjunct where it stands. */
export function describeVariable(request: HoverRequest, variable: number, parsed: ParsedBody | undefined): string {
  const { document, powerset, scope, markup, store } = request;
  const all = store?.shapesOf(document, powerset);
  const here =
    parsed && rangeText(request, (store ?? new ShapeStore(HOVER_BUDGET)).declaredShapesOf(scope, [parsed]), variable);
  const overall = all && rangeText(request, all, variable);
  const kind = scope.kind.integer ? 'integer' : 'rational';
  const parts = [
    markup.strong(markup.text(scope.variables[variable])),
    kind,
    here && `here ${here}`,
    overall && `in the whole powerset ${overall}`,
  ];
  return parts.filter(Boolean).join(' · ');
}
