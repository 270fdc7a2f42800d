// Lets that are defined in terms of themselves.

import { problemAt, type Problem } from '../text/problem';
import { clipped, quoted } from '../text/wording';
import type { LetNode } from './statements';

const MOST_NAMES = 6;
/** The search for a short way round stops after so many steps, so that a long cycle costs no more for each of its lets. */
const MOST_STEPS = 40;

export interface Cycles {
  /** The group of each let that lies on a cycle. */
  readonly groups: ReadonlyMap<LetNode, readonly LetNode[]>;
  readonly problems: ReadonlyMap<LetNode, Problem>;
}

export function cyclesOf(lets: readonly LetNode[]): Cycles {
  const successors = lets.map(({ mentions }) => [
    ...new Set(mentions?.sets.flatMap(({ target }) => (target?.type === 'let' ? target.index : []))),
  ]);
  const component = componentsOf(successors);
  const within = successors.map((targets, node) => targets.filter((target) => component[target] === component[node]));
  const byComponent = new Map<number, LetNode[]>();
  for (const node of lets.filter(({ index }) => within[index].length > 0))
    if (!byComponent.get(component[node.index])?.push(node)) byComponent.set(component[node.index], [node]);

  const groups = new Map<LetNode, readonly LetNode[]>();
  const problems = new Map<LetNode, Problem>();
  for (const group of byComponent.values()) {
    const isEven = negatesEvenly(group);
    for (const node of group) {
      groups.set(node, group);
      if (!isEven)
        problems.set(
          node,
          oddCycle(node, (other) => component[other.index] === component[node.index]),
        );
      else if (!node.isRecursive) problems.set(node, plainCycle(node, lets, within));
    }
  }
  return { groups, problems };
}

/** Every way round is even just if each let can be given a parity, so that only the negated names change it. */
export function negatesEvenly(group: readonly LetNode[]): boolean {
  const members = new Set(group);
  // A map grows as it is gone through.
  const parities = new Map([[group[0], false]]);
  for (const [node, parity] of parities) {
    for (const { target, isNegated } of node.mentions?.sets ?? []) {
      if (target?.type !== 'let' || !members.has(target)) continue;
      const theirs = parity !== isNegated;
      if (parities.get(target) === !theirs) return false;
      parities.set(target, theirs);
    }
  }
  return true;
}

function oddCycle(node: LetNode, isPeer: (other: LetNode) => boolean): Problem {
  const peers = node.mentions?.sets.filter(({ target }) => target?.type === 'let' && isPeer(target)) ?? [];
  return problemAt(
    peers.find(({ isNegated }) => isNegated) ?? peers[0],
    'cycle',
    `${quoted(node.name)} is defined in terms of its own complement. Every way round a cycle must pass an even number of negations, which are “not” and the right side of “-”.`,
  );
}

function plainCycle(node: LetNode, lets: readonly LetNode[], successors: readonly (readonly number[])[]): Problem {
  const { path, closed } = wayRound(successors, node.index);
  const names = path.slice(0, MOST_NAMES).map((index) => clipped(lets[index].name, 40));
  const cycle = [...names, ...(closed && path.length <= MOST_NAMES ? [] : ['…']), names[0]].join(' → ');
  const next = lets[path.at(1) ?? node.index];
  return problemAt(
    node.mentions?.sets.find(({ target }) => target === next) ?? node,
    'cycle',
    `${quoted(node.name)} is defined in terms of itself: ${cycle}. Write “let rec” for the least such set.`,
  );
}

/** A shortest cycle from `start`, or the beginning of some cycle if the search ends first. */
function wayRound(successors: readonly (readonly number[])[], start: number): { path: number[]; closed: boolean } {
  const cameFrom = new Map([[start, -1]]);
  const pathTo = (end: number): number[] => {
    const path: number[] = [];
    for (let node = end; node >= 0; node = cameFrom.get(node) ?? -1) path.push(node);
    return path.reverse();
  };
  let [steps, last] = [0, start];
  for (const node of cameFrom.keys()) {
    for (const next of successors[node]) {
      if (next === start) return { path: pathTo(node), closed: true };
      if (++steps > MOST_STEPS) return { path: pathTo(last), closed: false };
      if (!cameFrom.has(next)) cameFrom.set((last = next), node);
    }
  }
  return { path: pathTo(last), closed: false };
}

/** For each node, a number that it shares with its strongly connected component: Tarjan's search, without recursion. */
function componentsOf(successors: readonly (readonly number[])[]): Int32Array {
  const { length } = successors;
  const [order, low, tried] = [new Int32Array(length), new Int32Array(length), new Int32Array(length)];
  const component = new Int32Array(length).fill(-1);
  const unassigned: number[] = [];
  let visited = 0;
  for (let root = 0; root < length; root++) {
    const path = order[root] === 0 ? [root] : [];
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (order[node] === 0) {
        order[node] = low[node] = ++visited;
        unassigned.push(node);
      }
      const next = successors[node].at(tried[node]);
      if (next === undefined) {
        path.pop();
        if (low[node] === order[node])
          for (const member of unassigned.splice(unassigned.lastIndexOf(node))) component[member] = node;
      } else if (order[next] === 0) path.push(next);
      else {
        if (component[next] < 0) low[node] = Math.min(low[node], low[next]);
        tried[node]++;
      }
    }
  }
  return component;
}
