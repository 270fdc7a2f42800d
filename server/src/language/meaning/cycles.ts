// Lets that are defined in terms of themselves.

import { problemAt, type Problem } from '../text/problem';
import { clipped, quoted } from '../text/wording';
import type { LetNode } from './statements';

const MOST_NAMES = 6;
/** The search for a short way round stops after so many steps, so that a long cycle costs no more for each of its lets. */
const MOST_STEPS = 40;

/** An error for each let that lies on a cycle. */
export function cycleProblems(lets: readonly LetNode[]): Map<LetNode, Problem> {
  const successors = lets.map(({ mentions }) => [
    ...new Set(mentions?.sets.flatMap(({ target }) => (target?.type === 'let' ? target.index : []))),
  ]);
  const component = componentsOf(successors);
  const within = successors.map((targets, node) => targets.filter((target) => component[target] === component[node]));
  const problems = new Map<LetNode, Problem>();
  for (const node of lets.filter(({ index }) => within[index].length > 0)) {
    const { path, closed } = wayRound(within, node.index);
    const names = path.slice(0, MOST_NAMES).map((index) => clipped(lets[index].name, 40));
    const cycle = [...names, ...(closed && path.length <= MOST_NAMES ? [] : ['…']), names[0]].join(' → ');
    const next = lets[path.at(1) ?? node.index];
    const place = node.mentions?.sets.find(({ target }) => target === next) ?? node;
    problems.set(node, problemAt(place, 'cycle', `${quoted(node.name)} is defined in terms of itself: ${cycle}.`));
  }
  return problems;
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
