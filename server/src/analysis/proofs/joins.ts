// Queries that tie a shape to the join of a set, which no formula of the file spells out.

import { Form, type System } from '../../domains/constraint';
import { takesRanges, type DomainKind } from '../../domains/kinds';
import { PREFIX } from '../../formats/smtlib/spelling';
import { printForm } from '../../language/writing/printer';
import { allOf, anyOf, call, denied, forSome, symbolOf, unionOf, type Claim, type Frame } from './claims';
import { NotCovered, type Script } from './script';

export interface Join {
  readonly kind: DomainKind;
  /** All the variables of the statement, and those of them that are in scope. */
  readonly frame: Frame;
  readonly scope: readonly number[];
  /** The symbols of the set and of the shape that is said to be its join. */
  readonly set: Claim;
  readonly shape: Claim;
}

/** A shape of the domain that holds a set holds its join. */
export function showAround(script: Script, { kind, frame, set, shape }: Join): void {
  if (takesRanges(kind)) throw new NotCovered('it needs a join of words, of which none need be least');
  const [inner, outer] = [set, shape].map((symbol) => call(symbol, frame.names));
  script.include(
    `${shape.text}, one shape of “${kind.name}”, holds ${set.text} and so its join`,
    frame,
    [inner],
    outer,
  );
}

/** `pieces` make up the set. `isExact` tells whether the shape has no other point. */
export function showWithin(script: Script, join: Join, pieces: readonly System[], isExact: boolean): void {
  const { kind, frame, set, shape } = join;
  const [own, points] = [shape, set].map((symbol) => call(symbol, frame.names));
  if (isExact)
    return script.include(`${shape.text} lies within ${set.text}, and so within its join`, frame, [own], points);
  if (!kind.restriction && !takesRanges(kind) && kind.form <= Form.Octagonal) {
    for (const reach of reachesOf(join))
      script.include(`${set.text} goes as far as ${shape.text} in a direction of “${kind.name}”`, frame, [own], reach);
    return;
  }
  if (kind.integer || kind.restriction) throw new NotCovered(`it needs all of an inexact join in “${kind.name}”`);
  for (const piece of pieces.map((system) => unionOf([system], frame))) {
    script.include(`A piece lies within ${set.text}`, frame, [piece], points);
    script.include('That piece has a point', { ...frame, names: [] }, [denied(forSome(frame, piece))], anyOf([]));
  }
  script.include(`${shape.text} lies within the polyhedral hull of those pieces`, frame, [own], hullOf(pieces, frame));
}

const copyOf = (frame: Frame, tag: string): Frame => ({
  ...frame,
  names: frame.names.map((_, at) => symbolOf(`${tag}.at${at + 1}`)),
});

/** For each direction of the domain: the set has a point that is at least as far out as this one. */
function reachesOf({ kind, frame, scope, set }: Join): Claim[] {
  const other = copyOf(frame, 'far');
  const signs = kind.form === Form.Octagonal ? [-1, 1] : kind.form === Form.Difference ? [-1] : [];
  const directions = scope.flatMap((second, at) => [
    { variables: [second], coefficients: [1] },
    ...scope
      .slice(0, at)
      .flatMap((first) => signs.map((sign) => ({ variables: [first, second], coefficients: [1, sign] }))),
  ]);
  return directions.flatMap((direction) => {
    const [here, there] = [frame, other].map(({ names }) => printForm(direction, names, PREFIX));
    return ['<=', '>='].map((order) =>
      forSome(other, allOf([call(set, other.names), { text: `(${order} ${here} ${there})` }])),
    );
  });
}

/** After Balas: a sum of a point from each piece's closure, scaled by its weight. One with weight lies in the piece itself. */
function hullOf(pieces: readonly System[], frame: Frame): Claim {
  const parts = pieces.map((system, at) => ({
    system,
    weight: `piece${at + 1}.weight`,
    ...copyOf(frame, `piece${at + 1}`),
  }));
  const scaled = ({ system, weight, names }: (typeof parts)[number], isClosed: boolean): Claim =>
    allOf([
      { text: `(${isClosed ? '<=' : '<'} 0 ${weight})` },
      ...system.map(({ variables, coefficients, relation, bound }) => ({
        text: `(${isClosed && relation === '<' ? '<=' : relation} ${printForm({ variables, coefficients }, names, PREFIX)} ${PREFIX.term(bound, weight)})`,
      })),
    ]);
  const sum = (total: string, terms: readonly string[]): Claim => ({ text: `(= ${total} ${PREFIX.sum(terms)})` });
  return forSome(
    { names: parts.flatMap(({ weight, names }) => [weight, ...names]), integer: false },
    allOf([
      sum(
        '1',
        parts.map(({ weight }) => weight),
      ),
      ...frame.names.map((name, at) =>
        sum(
          name,
          parts.map(({ names }) => names[at]),
        ),
      ),
      ...parts.map((part) => scaled(part, true)),
      anyOf(parts.map((part) => scaled(part, false))),
    ]),
  );
}
