import { init } from 'z3-solver';
import type { Row, System } from './oracle-rows';

const { Z3, em } = await init();
const context = Z3.mk_context(Z3.mk_config());

// The package's own wrapper runs this call in a thread, which would make every test asynchronous.
export const run = (script: string): string =>
  em.ccall('Z3_eval_smtlib2_string', 'string', ['number', 'string'], [context, script]);

const numeral = (n: bigint): string => (n < 0n ? `(- ${-n})` : `${n}`);

function formula({ a, relation, b, modulus }: Row): string {
  const sum = `(+ 0 0 ${a.map((c, i) => (c === 0n ? '' : `(* ${numeral(c)} x${i})`)).join(' ')})`;
  return modulus === undefined
    ? `(${relation} ${sum} ${numeral(b)})`
    : `(= 0 (mod (- ${sum} ${numeral(b)}) ${modulus}))`;
}

const conjunction = (system: System): string => `(and true ${system.map(formula).join(' ')})`;

/** Whether some point satisfies `inside` and none of `outside`. */
export function hasPointByZ3(dimension: number, integer: boolean, inside: System, outside: readonly System[]): boolean {
  const declarations = Array.from({ length: dimension }, (_, i) => `(declare-const x${i} ${integer ? 'Int' : 'Real'})`);
  const assertions = [conjunction(inside), ...outside.map((system) => `(not ${conjunction(system)})`)].map(
    (claim) => `(assert ${claim})`,
  );
  const answer = run(`(push) ${declarations.join('')} ${assertions.join('')} (check-sat) (pop)`).trim();
  if (answer !== 'sat' && answer !== 'unsat') throw new Error(`z3 answered: ${answer}`);
  return answer === 'sat';
}
