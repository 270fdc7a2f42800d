// How a witness was reached, in words and places.

import type { PolyDocument } from '../../language/meaning/document';
import type { Computation, Statement } from '../../language/meaning/statements';
import { shifted, type Span } from '../../language/text/span';
import { counted } from '../../language/text/wording';
import { namedCoordinates, printPoint } from '../../language/writing/print';
import type { Move } from '../../powerset/fixpoint/derivation';
import { traceOf } from '../../powerset/fixpoint/trace';
import type { Stage } from '../../powerset/fixpoint/unfolding';
import type { Definitions } from './definitions';
import type { Origin, TraceStep } from './outcome';

export function traceInText(moves: readonly Move[], integer: boolean, definitions: Definitions): TraceStep[] {
  const entries = traceOf(moves, integer, (definition, stage) => {
    const written = stage && definitions.originOf(stage.relation).written;
    if (written && 'step' in written && written.step) return written.step.variables;
    const { variables } = definitions.nodeOf(definition).computation as Computation;
    return variables.slice(0, definition.arity);
  });
  // An assertion has no name. Its own steps go on in the set that they start from.
  let set = '';
  return entries.map(({ set: definition, point, variables, isIntermediate, stage, times, repeats }) => {
    const node = definitions.nodeOf(definition);
    const { uses } = node.computation as Computation;
    set = node.type === 'let' ? node.name : set || (uses.at(0)?.name ?? '');
    return {
      set,
      point: namedCoordinates(point, variables),
      ...((isIntermediate || node.type === 'assert') && { intermediate: true }),
      isStep: stage !== undefined,
      ...(stage ? madeBy(stage, definitions) : { origin: within(node, node.type === 'let' ? node.header : node) }),
      ...(times !== undefined && { times: String(times) }),
      ...(repeats !== undefined && { repeats }),
    };
  });
}

function within(statement: Statement, { start, end }: Span): Origin {
  return {
    ...shifted({ start, end }, -statement.start),
    statement: statement.type === 'assert' ? undefined : statement.name,
  };
}

function madeBy(
  { relation, disjunct }: Stage,
  definitions: Definitions,
): Pick<TraceStep, 'by' | 'backwards' | 'origin'> {
  const { owner, written } = definitions.originOf(relation);
  const step = 'step' in written ? written.step : undefined;
  const here = within(owner, step?.span ?? owner);
  const direction = step?.isForward ? {} : ({ backwards: true } as const);
  if (!('target' in written)) return { ...direction, origin: here };
  const { target } = written;
  const own = target.type === 'powerset' ? definitions.disjunctBehind(target, disjunct) : undefined;
  return { by: own?.label?.name ?? target.name, ...direction, origin: own ? within(target, own) : here };
}

export function spanOfOrigin(
  { statements }: PolyDocument,
  assertion: Statement,
  { statement, start, end }: Origin,
): Span {
  const owner = statements.find((node) => node.type !== 'assert' && node.name === statement) ?? assertion;
  return shifted({ start, end }, owner.start);
}

export function stepInWords(step: TraceStep, isFirst: boolean): string {
  const { set, point, intermediate, isStep, by, backwards, times, repeats } = step;
  const place = `${printPoint(point) || 'the only point'}${intermediate ? '' : ` in ${set}`}`;
  if (isFirst) return `from ${place}`;
  const often = times === undefined ? '' : `, ${times} ${repeats ? 'more ' : ''}${times === '1' ? 'time' : 'times'},`;
  const means = repeats ? `the last ${counted(repeats, 'step')}` : (by ?? (isStep ? 'a step' : 'the formula'));
  return `${backwards ? 'backwards ' : ''}by ${means}${often} to ${place}`;
}
