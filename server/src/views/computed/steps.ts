// The trace of a false assertion, placed in the plane and in the text.

import type { TraceStep } from '../../analysis/values/outcome';
import { spanOfOrigin, stepInWords } from '../../analysis/values/traces';
import type { PolyDocument } from '../../language/meaning/document';
import type { AssertNode } from '../../language/meaning/statements';
import { clipped, counted } from '../../language/text/wording';
import type { NamedPoint } from '../../language/writing/print';
import { approximate, fromBig } from '../../numbers/int';
import { planesOf } from '../informative-axes';
import type { Pair } from '../pictures/geometry';
import type { SceneStep } from '../scene';

/** Of a longer trace, so many are shown from each end. */
const MOST_AT_AN_END = 100;
const MOST_VARIABLES_TRIED = 8;

function positionOf(point: NamedPoint, axes: readonly string[]): Pair | undefined {
  if (!axes.every((name) => Object.hasOwn(point, name))) return undefined;
  const [x = 0, y = 0] = axes.map((name) => {
    const [numerator, denominator = 1] = point[name].split('/').map((digits) => fromBig(BigInt(digits)));
    return approximate(numerator, denominator);
  });
  return [x, y];
}

/** Where arguments rename or shift a set's variables, its points are not those of the assertion. */
export function sharesCoordinates(trace: readonly TraceStep[], witness: NamedPoint): boolean {
  const agree = (a: NamedPoint, b: NamedPoint): boolean =>
    Object.entries(a).every(([name, value]) => !Object.hasOwn(b, name) || b[name] === value);
  const entersAnotherSet = ({ set, isStep, origin }: TraceStep, before: TraceStep): boolean =>
    !isStep && (set !== before.set || origin.statement === undefined);
  return (
    agree(trace[trace.length - 1].point, witness) &&
    trace
      .slice(1)
      .every(
        (step, at) =>
          step.repeats !== undefined || !entersAnotherSet(step, trace[at]) || agree(step.point, trace[at].point),
      )
  );
}

/** The two variables over which the fewest of its points fall together, and of those the ones that vary most. */
export function planeOfTrace(trace: readonly TraceStep[], variables: readonly string[]): string[] {
  const points = trace.slice(0, MOST_AT_AN_END).map(({ point }) => point);
  const spread = (axes: readonly string[]): number => new Set(points.map((at) => positionOf(at, axes)?.join())).size;
  const score = (axes: readonly string[]): number => spread(axes) + spread([axes[0]]) + spread([axes[1]]);
  const planes = planesOf([...variables.keys()].slice(0, MOST_VARIABLES_TRIED));
  const named = planes.map((plane) => plane.map((variable) => variables[variable]));
  return named.sort((a, b) => score(b) - score(a)).at(0) ?? [];
}

/** An arrow follows the trace, so that of a step by `before` runs against its relation. */
function labelOf({ by, backwards, times, repeats }: TraceStep): string | undefined {
  const words = [
    repeats ? 'again' : by && clipped(by, 20),
    backwards && 'backwards',
    times && `×${clipped(times, 12)}`,
  ];
  return words.filter(Boolean).join(' ') || undefined;
}

/** Without `axes` the steps are only listed. */
export function sceneSteps(
  document: PolyDocument,
  node: AssertNode,
  trace: readonly TraceStep[],
  axes: readonly string[] | undefined,
): SceneStep[] {
  const skipped = Math.max(0, trace.length - 2 * MOST_AT_AN_END);
  return trace.toSpliced(MOST_AT_AN_END, skipped).map((step, index) => {
    const followsCut = skipped > 0 && index === MOST_AT_AN_END;
    const words = clipped(stepInWords(step, index === 0), 300);
    return {
      at: axes && positionOf(step.point, axes),
      label: followsCut ? '…' : labelOf(step),
      isLeap: followsCut || step.times !== undefined,
      text: followsCut ? `after ${counted(skipped, 'more step')}, ${words}` : words,
      origin: spanOfOrigin(document, node, step.origin),
    };
  });
}
