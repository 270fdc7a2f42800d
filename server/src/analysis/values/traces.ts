// How a witness was reached, in words and places.

import type { DisjunctNode } from '../../language/meaning/disjunct';
import type { PolyDocument } from '../../language/meaning/document';
import type { Computation, SetNode, Statement } from '../../language/meaning/statements';
import { shifted, type Span } from '../../language/text/span';
import { counted } from '../../language/text/wording';
import { namedCoordinates, printPoint } from '../../language/writing/print';
import type { TraceEntry } from '../../powerset/fixpoint/trace';
import type { Stage } from '../../powerset/fixpoint/unfolding';
import type { Definitions } from './definitions';
import type { Origin, TracePoint, TraceStep } from './outcome';

export function traceInText(entries: readonly TraceEntry[], definitions: Definitions): TraceStep[] {
  // An assertion has no name. Its own steps go on in the set that they start from.
  let set = '';
  return entries.map(({ set: definition, point, stage, times, repeats }) => {
    const node = definitions.nodeOf(definition);
    const { variables, uses } = node.computation as Computation;
    set = node.type === 'let' ? node.name : set || (uses.at(0)?.name ?? '');
    return {
      set,
      point: namedCoordinates(point, variables),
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
  const own = disjunctOf(target, disjunct, relation);
  return { by: own?.label?.name ?? target.name, ...direction, origin: own ? within(target, own) : here };
}

/** A range that goes round is several linear disjuncts, whose numbers are then no longer those of the text. */
function disjunctOf(target: SetNode, at: number, relation: Stage['relation']): DisjunctNode | undefined {
  if (target.type !== 'powerset' || relation.type !== 'atom' || !('value' in relation)) return undefined;
  return relation.value.size === target.disjuncts.length ? target.disjuncts[at] : undefined;
}

export function spanOfOrigin(
  { statements }: PolyDocument,
  assertion: Statement,
  { statement, start, end }: Origin,
): Span {
  const owner = statements.find((node) => node.type !== 'assert' && node.name === statement) ?? assertion;
  return shifted({ start, end }, owner.start);
}

export function stepInWords({ set, point, by, backwards, times, repeats }: TracePoint, isFirst: boolean): string {
  const place = `${printPoint(point) || 'the only point'} in ${set}`;
  if (isFirst) return `from ${place}`;
  const often = times === undefined ? '' : `, ${times} ${repeats ? 'more ' : ''}${times === '1' ? 'time' : 'times'},`;
  const means = repeats ? `the last ${counted(repeats, 'step')}` : (by ?? 'a step');
  return `${backwards ? 'backwards ' : ''}by ${means}${often} to ${place}`;
}
