import { expect, test } from 'vitest';
import { ShapeStore } from '../../server/src/analysis/incremental/shape-store';
import { DOMAIN_KINDS } from '../../server/src/domains/kinds';
import { parseDocument } from '../../server/src/language/meaning/document';
import { DEFAULT_BUDGET, UNDECIDED, withBudget } from '../../server/src/numbers/budget';
import { Disjunction } from '../../server/src/powerset/disjunction';
import { DisjunctIndex } from '../../server/src/powerset/index/disjunct-index';
import { Manager } from '../../server/src/powerset/manager';
import { Memory } from '../../server/src/powerset/memory';
import { mergeAllPairs } from '../../server/src/powerset/merging/merging';
import { findPairs } from '../../server/src/powerset/merging/pairs';

const boxes = DOMAIN_KINDS.find(({ name }) => name === 'box').create(1);
const interval = (low, high) => [
  { variables: [0], coefficients: [-1], relation: '<=', bound: 0 - low },
  { variables: [0], coefficients: [1], relation: '<=', bound: high },
];
const chain = Array.from({ length: 40 }, (_, i) => interval(i, i + 1));

/** The chain, with room for so many shapes more. */
function chainWithRoom(shapes, remembers) {
  const memory = new Memory(Infinity);
  const manager = new Manager(boxes, DEFAULT_BUDGET, remembers, memory);
  const { disjuncts } = Disjunction.of(manager, chain);
  return () => {
    memory.free = shapes * disjuncts[0].footprint;
    manager.beginPass();
    return new DisjunctIndex(manager, disjuncts);
  };
}

test.each(['box', 'octagon', 'polyhedron', 'int polyhedron'])('a long number counts by its length in a %s', (kind) => {
  const wordsWith = (bound) => {
    const extra = { box: '', octagon: ', x + y <= 5' }[kind] ?? ', x + 2*y <= 5';
    const document = parseDocument(`powerset P(x, y): ${kind} = { -${bound} <= x <= 1, 0 <= y <= 9${extra} }`);
    return new ShapeStore().shapesOf(document, document.powersets[0]).slots[0].footprint;
  };
  // 2,000 digits fill 104 words.
  expect(wordsWith('1e2000')).toBeGreaterThan(wordsWith('7') + 100);
});

test('joins that are kept take room, whether they are remembered or not', () => {
  for (const remembers of [false, true]) {
    const pass = chainWithRoom(5, remembers);
    for (let round = 0; round < 2; round++) {
      const index = pass();
      expect(findPairs(index).pairs).toHaveLength(5);
      expect(index.undecided.size).toBeGreaterThan(0);
    }
  }
});

test('merging gives back the room of a join that it replaces', () => {
  const { index } = mergeAllPairs(chainWithRoom(20, false)());
  expect([index.slots().length, index.undecided.size]).toEqual([1, 0]);
});

test('verdicts are forgotten when their room is needed', () => {
  const [memory, disjunct] = [new Memory(1000), {}];
  memory.remember('exactJoin', disjunct, 1, 'join', 500);
  expect(memory.recall('exactJoin', disjunct, 1)).toBe('join');
  expect(memory.take(600)).toBe(true);
  expect(memory.recall('exactJoin', disjunct, 1)).toBeUndefined();
});

test('the operands and the pieces of the algebra take room', () => {
  const managerWith = (words) => new Manager(boxes, DEFAULT_BUDGET, false, new Memory(words));
  expect(Disjunction.of(managerWith(100), chain)).toBe(UNDECIDED);
  const points = chain.map((_, i) => interval(i, i));
  const { footprint: words } = managerWith(Infinity).fromSystem(chain[0]);
  const difference = (manager) =>
    withBudget(DEFAULT_BUDGET, () => Disjunction.of(manager, [[]]).subtract(Disjunction.of(manager, points)));
  expect(difference(managerWith(50 * words))).toBe(UNDECIDED);
  expect(difference(managerWith(500 * words)).disjuncts).toHaveLength(41);
});
