// The shortest condition that small, proved edits lead to.

import { UNDECIDED, withBudget } from '../numbers/budget';
import type { Language } from './languages';
import { namesIn } from './operands';
import { Original, statesWhere } from './proof';
import { proposalsFor } from './proposals';
import { StateSpace, type Numbers } from './states';
import { isJunction, operandsOf, preceding, sizeOf, subjectsOf, testsOf, type Condition, type Test } from './tree';

export interface Aim extends Numbers {
  readonly given?: Condition;
  /** Whether the program uses its value, and not only its truth. */
  readonly isValueUsed?: boolean;
}

/** Why it is no shorter. */
export type Obstacle = 'guard' | 'call' | 'value' | 'name' | 'budget';

export interface Shortest {
  readonly condition: Condition;
  readonly obstacle?: Obstacle;
}

export function shortest(root: Condition, language: Language, aim: Aim, budget: number): Shortest {
  const given = aim.given && preceding(aim.given);
  const tests = [root, given].flatMap((condition) => (condition ? testsOf(condition) : []));
  let condition: Condition = { ...root, brackets: undefined };
  let obstacle: Obstacle | undefined;
  const search = (): void => {
    const space = new StateSpace(tests, language, aim);
    const states = statesWhere(space, given);
    for (let before: Condition | undefined; before !== condition;) {
      const original = new Original(space, (before = condition), states);
      obstacle = undefined;
      for (const candidate of proposalsFor(before, space)) {
        if (sizeOf(candidate) >= sizeOf(before) && (candidate.type !== 'constant' || before.type === 'constant'))
          continue;
        const verdict = original.verdictOn(candidate);
        if (verdict === 'differs') continue;
        const own = verdict === 'same' ? misfit(root, candidate, language, aim) : 'guard';
        obstacle ??= own;
        if (own) continue;
        condition = candidate;
        break;
      }
    }
  };
  const mayShorten = repeats(tests.flatMap(subjectsOf)) || sizeOf(root) > testsOf(root).length;
  if (mayShorten && withBudget(budget, search) === UNDECIDED) obstacle = 'budget';
  if (!obstacle && isSplitByEffect(tests)) obstacle = 'call';
  const isAsItWas = sizeOf(condition) === sizeOf(root) && condition.type === root.type;
  return { condition: isAsItWas ? root : { ...condition, brackets: root.brackets }, obstacle };
}

/** False too if that is undecided. */
export function canReplace(root: Condition, other: Condition, language: Language, aim: Aim, budget: number): boolean {
  const given = aim.given && preceding(aim.given);
  const tests = [root, other, given].flatMap((condition) => (condition ? testsOf(condition) : []));
  const verdict = withBudget(budget, () => {
    const space = new StateSpace(tests, language, aim);
    return new Original(space, root, statesWhere(space, given)).verdictOn(other);
  });
  return verdict === 'same';
}

const repeats = (keys: readonly string[]): boolean => new Set(keys).size < keys.length;

function isSplitByEffect(tests: readonly Test[]): boolean {
  const epochs = new Map<string, number>();
  return tests.some((test) =>
    operandsOf(test).some(({ code }) => test.epoch !== (epochs.get(code) ?? epochs.set(code, test.epoch).get(code))),
  );
}

/** What keeps a condition with the same truth from standing in the program. */
function misfit(root: Condition, candidate: Condition, { has }: Language, aim: Aim): Obstacle | undefined {
  const names = (own: Condition): number =>
    new Set(testsOf(own).flatMap((test) => operandsOf(test).flatMap(({ items }) => namesIn(items)))).size;
  if (has.includes('no unused names') && names(candidate) < names(root)) return 'name';
  const isBoolean = (own: Condition): boolean =>
    isJunction(own)
      ? !has.includes('operands as results') || own.parts.every(isBoolean)
      : own.type !== 'opaque' || own.isBoolean;
  const mayBeOther = has.includes('operands as results') || has.includes('unsigned conversions');
  return aim.isValueUsed && mayBeOther && !(isBoolean(root) && isBoolean(candidate)) ? 'value' : undefined;
}
