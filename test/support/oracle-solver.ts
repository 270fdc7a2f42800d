import { DECLINED, hasPointByElimination } from './oracle-elimination';
import type { System } from './oracle-rows';
import { hasPointByZ3 } from './oracle-z3';

/** z3 takes milliseconds a question, so it checks a sample of elimination's answers; with POLYJOIN_TEST_ORACLE=z3, all. */
const AUDIT_INTERVAL = process.env.POLYJOIN_TEST_ORACLE === 'z3' ? 1 : 400;
let asked = 0;

/** Whether some point satisfies `inside` and none of `outside`. */
export function hasPoint(integer: boolean, inside: System, outside: readonly System[] = []): boolean {
  const byZ3 = (): boolean => hasPointByZ3([...inside, ...outside.flat()][0]?.a.length ?? 0, integer, inside, outside);
  try {
    const answer = hasPointByElimination(integer, inside, outside);
    if (++asked % AUDIT_INTERVAL === 0 && answer !== byZ3()) throw new Error('The oracle disagrees with z3.');
    return answer;
  } catch (error) {
    if (error === DECLINED) return byZ3();
    throw error;
  }
}
