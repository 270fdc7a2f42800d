import { expect, test } from 'vitest';
import { reductionOf } from '../../server/src/domains/graph/reduction';
import { valueOf } from '../../server/src/domains/graph/weight';
import { exactJoinOf } from '../../server/src/domains/joins';
import { parseDocument } from '../../server/src/language/meaning/document';
import { powersets } from '../support/arbitraries';
import { forAll, PATIENCE } from '../support/arbitraries-run';

/** The conjecture of Bagnara, Hill and Zaffanella, as they state it. */
function conjecturesInexact(domain, graphs) {
  const { size, step } = domain.layout;
  const value = ({ weights, scale }, i, j) => valueOf(weights[i * size + j], step) / scale;
  const w = (i, j) => Math.max(...graphs.map((graph) => value(graph, i, j)));
  const [first, second, third] = graphs.map((graph) =>
    reductionOf(domain.layout, graph)
      .places.map((place) => [Math.floor(place / size), place % size])
      .map(([i, j]) => ({ i, j, own: value(graph, i, j) }))
      .filter(({ i, j, own }) => own < w(i, j)),
  );
  const escapes = (...cycle) =>
    cycle.reduce((sum, arc, at) => sum + w(arc.i, cycle[(at + 1) % cycle.length].j) - arc.own, 0) > 0;
  return first.some((a) =>
    second.some(
      (b) => escapes(a, b) && third.some((c) => escapes(b, c) && escapes(c, a) && escapes(a, b, c) && escapes(a, c, b)),
    ),
  );
}

test('the conjecture for three rational BD shapes agrees with the search', PATIENCE, () =>
  forAll(
    powersets({ domain: 'bds', strict: false }, 3, [2, 3, 4]),
    1500,
    ({ text }, note) => {
      const { scope, disjuncts } = parseDocument(text).powersets[0];
      const domain = scope.kind.create(scope.variables.length);
      const graphs = disjuncts.map(({ parsed }) => domain.fromConstraints(parsed.constraints));
      // The conditions are evaluated in doubles, which is exact for small whole bounds.
      if (
        !graphs.every(
          (graph) =>
            graph?.scale === 1 &&
            graph.weights.every((weight) => weight === Infinity || Math.abs(Number(weight)) < 1e9),
        )
      )
        return;
      const exact = exactJoinOf(domain, graphs) !== undefined;
      expect(conjecturesInexact(domain, graphs)).toBe(!exact);
      note(String(exact));
    },
    ['true', 'false'],
  ),
);
