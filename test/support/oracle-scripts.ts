// z3 on whole SMT-LIB scripts.
import { run } from './oracle-z3';

/** The lines that z3 prints, errors included. */
export function answersTo(script: string): string[] {
  return run(script).split('\n').filter(Boolean);
}
