import { intervals, rangeConstraints } from '../../domains/product/interval';
import type { Content } from '../../language/content';
import { printConstraints } from '../../language/print';
import { UNDECIDED } from '../../numbers/budget';
import { isMember } from '../../powerset/judge';
import { ShapeStore, type PowersetShapes } from '../shapes';
import { HOVER_BUDGET, type HoverRequest } from './request';

/** The least range that holds a variable's values in all the shapes; undefined if that is not known. */
export function rangeText(
  { scope, markup }: HoverRequest,
  { judge, slots }: PowersetShapes,
  variable: number,
): string | undefined {
  const members = [...new Set(slots)].filter(isMember);
  if (slots.includes(UNDECIDED)) return undefined;
  if (members.length === 0) return 'has no value';
  const range = judge.ask((domain) =>
    members.map(({ shape }) => domain.range(shape, variable)).reduce(intervals(domain.integer).join),
  );
  if (range === UNDECIDED) return undefined;
  const [bounds] = printConstraints(rangeConstraints(range, variable), scope.variables);
  return bounds ? markup.code(bounds) : 'is unbounded';
}

/** The range of a variable in its powerset, and in the disjunct where it stands. */
export function describeVariable(request: HoverRequest, variable: number, content: Content | undefined): string {
  const { document, powerset, scope, markup, store } = request;
  const all = store?.shapesOf(document, powerset);
  const here =
    content && rangeText(request, (store ?? new ShapeStore(HOVER_BUDGET)).declaredShapesOf(scope, [content]), variable);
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
