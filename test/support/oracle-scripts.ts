// z3 on whole SMT-LIB scripts.
import { init } from 'z3-solver';

const { Z3, em } = await init();
const context = Z3.mk_context(Z3.mk_config());

/** The lines that z3 prints, errors included. The call is synchronous, unlike the package's own wrapper. */
export function answersTo(script: string): string[] {
  const printed: string = em.ccall('Z3_eval_smtlib2_string', 'string', ['number', 'string'], [context, script]);
  return printed.split('\n').filter(Boolean);
}
