// Whether one condition can stand for another: both are run, test by test, on every state.

import { spend } from '../numbers/budget';
import { mayFail, namesIn } from './operands';
import type { State, StateSpace } from './states';
import { isEffect, isEquality, operandsOf, subjectsOf, testsOf, type Condition, type Operand, type Test } from './tree';

/** The tests that a run has made, from the last to the first. */
interface Trail {
  readonly test: Test;
  readonly held: boolean;
  readonly earlier?: Trail;
}

interface Run {
  readonly state: State;
  readonly trail?: Trail;
}

/** The runs that end in false, and those that end in true. */
function outcomes(space: StateSpace, condition: Condition, runs: readonly Run[]): Run[][] {
  if (runs.length === 0) return [[], []];
  if (condition.type === 'not') return outcomes(space, condition.part, runs).reverse();
  if (condition.type === 'constant') return [false, true].map((value) => (value === condition.value ? [...runs] : []));
  const ends: Run[][] = [[], []];
  if (condition.type === 'comparison' || condition.type === 'opaque') {
    spend(400 * runs.length);
    for (const { state, trail } of runs)
      space.split(condition, state).forEach((states, truth) => {
        for (const own of states)
          ends[truth].push({ state: own, trail: { test: condition, held: truth === 1, earlier: trail } });
      });
    return ends;
  }
  const deciding = Number(condition.type === 'or');
  let open = runs;
  for (const part of condition.parts) {
    const own = outcomes(space, part, open);
    for (const run of own[deciding]) ends[deciding].push(run);
    open = own[1 - deciding];
  }
  return ends.with(1 - deciding, [...open]);
}

/** Wherever `given` holds. */
export function statesWhere(space: StateSpace, given?: Condition): State[] {
  const [, runs] = outcomes(space, given ?? { type: 'constant', value: true }, [{ state: space.start }]);
  return runs.map(({ state }) => state);
}

/** In truth alone. */
export function implies(space: StateSpace, premises: readonly Condition[], conclusion: Condition): boolean {
  const states = statesWhere(space, { type: 'and', parts: premises });
  return states.every((state) => outcomes(space, conclusion, [{ state }])[0].length === 0);
}

export type Verdict = 'same' | 'differs' | 'loses a guard';

const opaqueCount = (tests: readonly Test[]): number => tests.filter(({ type }) => type === 'opaque').length;

/** A condition with all its runs, against which others are held. */
export class Original {
  private readonly runs: (Run & { readonly truth: number })[];
  private readonly tests: readonly Test[];
  /** For each name, the opaque tests that ask about it, as `x is None` does. */
  private readonly doubts = new Map<string, Set<string>>();

  constructor(
    private readonly space: StateSpace,
    condition: Condition,
    states: readonly State[],
  ) {
    const starts = states.map((state) => ({ state }));
    this.runs = outcomes(space, condition, starts).flatMap((runs, truth) => runs.map((run) => ({ ...run, truth })));
    this.tests = testsOf(condition);
    for (const test of this.tests)
      if (test.type === 'opaque')
        for (const name of namesIn(test.operand.items))
          this.doubts.set(name, (this.doubts.get(name) ?? new Set()).add(test.code));
  }

  verdictOn(candidate: Condition): Verdict {
    const tests = testsOf(candidate);
    let epoch = 0;
    const keepsEffects = tests.every((test) => test.epoch === (isEffect(test) ? epoch++ : epoch));
    if (!keepsEffects || epoch !== this.tests.filter(isEffect).length) return 'differs';
    // An opaque test may guard anything, even a name that is not yet set.
    const isCautious =
      !this.space.language.has.includes('names that never fail') || opaqueCount(tests) < opaqueCount(this.tests);
    let verdict: Verdict = 'same';
    for (const [at, run] of this.runs.entries()) {
      const ends = outcomes(this.space, candidate, [{ state: run.state }]);
      if (ends[1 - run.truth].length > 0) {
        // A run that refutes one candidate often refutes the next.
        [this.runs[0], this.runs[at]] = [run, this.runs[0]];
        return 'differs';
      }
      if (verdict === 'same' && !ends[run.truth].every(({ trail }) => this.staysWithin(trail, run.trail, isCautious)))
        verdict = 'loses a guard';
    }
    return verdict;
  }

  /** Whether a run has the same effects as the original's, and takes no risk that the original did not. */
  private staysWithin(trail: Trail | undefined, original: Trail | undefined, isCautious: boolean): boolean {
    const [own, theirs] = [listed(trail), listed(original)];
    const taken = new Set(theirs.flatMap(({ test, held }) => this.risksOf(test, true, held)));
    return (
      own.every(({ test }) => this.risksOf(test, isCautious).every((risk) => taken.has(risk))) &&
      own.filter(({ test }) => isEffect(test)).length === theirs.filter(({ test }) => isEffect(test)).length
    );
  }

  /** What may go wrong in a test, or once it has `held` or not, what is known not to. */
  private risksOf(test: Test, isCautious: boolean, held?: boolean): string[] {
    spend(500);
    const isDoubted = ({ items }: Operand): boolean =>
      namesIn(items).some((name) => (this.doubts.get(name)?.size ?? 0) > Number(test.type === 'opaque'));
    return operandsOf(test).flatMap((operand) => {
      if (!isCautious && !mayFail(operand.items) && !isDoubted(operand) && !isEffect(test)) return [];
      if (test.type === 'opaque') return subjectsOf(test);
      // `None == 0` is false, but `None >= 0` fails. What equals a literal has an order.
      const isOrdered =
        !isEquality(test.relation) || (held === (test.relation === '=') && operandsOf(test).length === 1);
      const read = `${test.epoch} ${operand.code}`;
      return isOrdered && isDoubted(operand) ? [read, `order of ${read}`] : [read];
    });
  }
}

function listed(last: Trail | undefined): Trail[] {
  const steps: Trail[] = [];
  for (let step = last; step; step = step.earlier) steps.push(step);
  return steps;
}
