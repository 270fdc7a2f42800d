import { ShapeStore, type PowersetShapes } from '../../analysis/incremental/shape-store';
import type { System } from '../../domains/constraint';
import { intervals, rangeConstraints } from '../../domains/product/interval';
import type { ParsedBody } from '../../language/meaning/body';
import { printConstraints } from '../../language/writing/print';
import { UNDECIDED } from '../../numbers/budget';
import { isDisjunct } from '../../powerset/manager';
import { HOVER_BUDGET, type HoverRequest } from './request';

/** The least range that holds a variable's values in all the shapes; null if they have none, undefined if it is not known. */
export function rangeOver({ manager, slots }: PowersetShapes, variable: number): System | null | undefined {
  const disjuncts = [...new Set(slots)].filter(isDisjunct);
  if (slots.includes(UNDECIDED)) return undefined;
  if (disjuncts.length === 0) return null;
  const range = manager.ask((domain) =>
    disjuncts
      .map(({ shape }) => domain.range(shape, variable))
      .reduce((a, b) => intervals(domain.integer).join([a, b])),
  );
  return range === UNDECIDED ? undefined : rangeConstraints(range, variable);
}

export function rangeInWords({ scope, markup }: HoverRequest, range: System | null): string {
  if (!range) return 'has no value';
  return range.length > 0 ? markup.code(printConstraints(range, scope.variables)[0]) : 'is unbounded';
}

/** The range of a variable in its powerset, and in the disjunct where it stands. */
export function describeVariable(request: HoverRequest, variable: number, parsed: ParsedBody | undefined): string {
  const { document, powerset, scope, markup, store } = request;
  const inWords = (shapes: PowersetShapes | undefined): string | undefined => {
    const range = shapes && rangeOver(shapes, variable);
    return range === undefined ? undefined : rangeInWords(request, range);
  };
  const here = inWords(parsed && (store ?? new ShapeStore(HOVER_BUDGET)).declaredShapesOf(scope, [parsed]));
  const overall = inWords(store?.shapesOf(document, powerset));
  const kind = scope.kind.integer ? 'integer' : 'rational';
  const parts = [
    markup.strong(markup.text(scope.variables[variable])),
    kind,
    here && `here ${here}`,
    overall && `in the whole powerset ${overall}`,
  ];
  return parts.filter(Boolean).join(' · ');
}
