import { Computations, DocumentHost, statementsOf } from '../../server/src/api';

/** Enough for the sets of these tests, and soon spent by a recursion without an end. */
export const BUDGET = 5_000_000;

/** Of the last statement. */
export function sceneOf(text, options = {}) {
  const host = new DocumentHost(text, { budget: BUDGET });
  return new Computations(host).scene(statementsOf(host.document).at(-1), { axes: [], ...options });
}
