import type { PolyDocument } from '../../language/meaning/document';
import type { Statement } from '../../language/meaning/statements';
import { contained, Fault } from '../../numbers/fault';
import type { Result } from '../values/results';

/** Does some work on one statement. Undefined if that failed. */
export type Guard = <T>(statement: Statement, work: () => T) => T | undefined;

/** For a caller that has no way to report a fault. */
export const UNGUARDED: Guard = (_, work) => work();

/** A guard, and the results of the statements that have failed under it. */
export function faultsIn({ statements }: PolyDocument): { guard: Guard; faults: readonly Result[] } {
  const faults: Result[] = [];
  const guard: Guard = (node, work) => {
    const done = contained(work);
    if (!(done instanceof Fault)) return done;
    faults.push({ statement: statements.indexOf(node), status: 'failed', cause: done.cause });
    return undefined;
  };
  return { guard, faults };
}
