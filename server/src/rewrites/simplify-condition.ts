// `simplify` for a condition. That of a program is edited where it stands; one of mathematics is minimised as a set.

import { reportAt } from '../analysis/findings/reports';
import { checkUnambiguous } from '../conditions/ambiguity';
import { conditionOf } from '../conditions/from-systems';
import { isConnective, levelsOf } from '../conditions/items';
import { commonLanguage, LANGUAGES, type Language, type LanguageName } from '../conditions/languages';
import { editFor } from '../conditions/printing';
import { readCondition, type ReadCondition } from '../conditions/reader';
import { canReplace, shortest, type Aim, type Obstacle } from '../conditions/search';
import { sizeOf, type Condition } from '../conditions/tree';
import type { Imported } from '../formats/format';
import { attempt, fail, refuse, type Problem } from '../language/text/problem';
import { applyEdits, NOWHERE } from '../language/text/span';
import type { Restated, Simplified } from './simplified';
import { readIn, type Notation } from './sources';

export interface ConditionRequest extends Notation, Pick<Aim, 'isValueUsed'> {
  readonly language?: LanguageName;
  readonly disjoint?: boolean;
  readonly given?: string;
}

type AsSet = (imported: readonly Imported[]) => Restated;

const NAME_ONE = 'For a condition of a program, name its language with --language.';
const NEEDS_EXACT_NUMBERS = 'The result takes numbers as exact, and may not hold with overflow or NaN.';

const OBSTACLES: Record<Exclude<Obstacle, 'budget'>, string> = {
  guard: 'A test that looks redundant stays, since it guards another.',
  call: 'Tests on the two sides of a call stay apart, since it may change what they read.',
  value: 'A redundant test stays, since the value is used and not only its truth.',
  name: 'A redundant test stays, since Go rejects a variable that is not used.',
};

/** A search may take this part of the budget to show that a result needs no exact numbers. */
const NOTE_SHARE = 1 / 10;

export function simplifyCondition(text: string, request: ConditionRequest, budget: number, asSet: AsSet): Simplified {
  if (request.language) {
    const language = LANGUAGES[request.language];
    return new InPlace(readCondition(text, language), language, request, budget).shortest().simplified;
  }
  const { value, problem } = attempt(() => withoutLanguage(text, request, budget, asSet));
  return value ?? fail(problem.dependsOnLanguage ? advised(problem) : problem);
}

const advised = (problem: Problem): Problem => ({ ...problem, message: `${problem.message} ${NAME_ONE}` });

function withoutLanguage(text: string, request: ConditionRequest, budget: number, asSet: AsSet): Simplified {
  const language = commonLanguage(text);
  const reading = attempt(() => readIn(text, 'formula', request, budget)[0]);
  if (reading.problem?.dependsOnLanguage) fail(reading.problem);
  const { value: read, problem } = attempt(() => readCondition(text, language));
  if (!read) return fail(reading.problem ?? problem);
  checkUnambiguous(read.items, language, request.disjoint);
  const lexemes = levelsOf(read.items).flat();
  // One comparison, or sympy's functions and operators, which evaluate all their operands.
  if (!lexemes.some((item) => isConnective(item, language) || language.not.includes(item.text)))
    return reading.problem
      ? fail(reading.problem.code === 'syntax' ? reading.problem : advised(reading.problem))
      : asSet([reading.value]).simplified;
  if (reading.problem?.code === 'limit') fail(reading.problem);

  const code = new InPlace(read, language, request, budget);
  const noted = (simplified: Simplified, condition?: Condition): Simplified =>
    simplified.text === text || (condition && code.mayBecome(condition, false, budget * NOTE_SHARE))
      ? simplified
      : { ...simplified, notes: [...simplified.notes, `${NEEDS_EXACT_NUMBERS} ${NAME_ONE}`] };
  const edited = (): Simplified => {
    const { simplified, condition } = code.shortest(true);
    return noted(simplified, condition);
  };
  if (!reading.value) return edited();

  const { simplified, systems } = asSet([reading.value]);
  const { variables, shapes } = reading.value;
  const size = systems.flat().length;
  const isIdle = size >= sizeOf(read.root) && systems.length >= shapes.length && !request.disjoint;
  const set = isIdle ? { ...simplified, text } : simplified;
  const condition = conditionOf(systems, variables, read);
  const hasGuards = variables.some((name) => /[.[]|->/.test(name));
  if (set.text !== text && hasGuards && !(condition && code.mayBecome(condition, true, budget))) return edited();
  // A union of convex sets has no `!=`, and its numbers have no types.
  const hasCode = lexemes.some((item) => /^(?:!==?|<>|\d+L+|\d+\.0+)$/.test(item.text));
  const own = hasCode && !request.disjoint ? attempt(edited).value : undefined;
  return own && own.text !== text && own.sets[0].after <= size
    ? { ...set, text: own.text, notes: own.notes }
    : noted(set, condition);
}

/** A condition that is changed only by edits which are proved. */
class InPlace {
  constructor(
    private readonly read: ReadCondition,
    private readonly language: Language,
    private readonly request: ConditionRequest,
    private readonly budget: number,
  ) {}

  private aim(exact: boolean): Aim {
    const { given, integer, isValueUsed } = this.request;
    const { value, problem } = attempt(() => (given === undefined ? given : readCondition(given, this.language).root));
    if (problem) refuse(NOWHERE, problem.code, `In the assumption: ${problem.message}`);
    return { exact, integer, isValueUsed, given: value };
  }

  mayBecome(condition: Condition, exact: boolean, budget: number): boolean {
    return attempt(() => canReplace(this.read.root, condition, this.language, this.aim(exact), budget)).value ?? false;
  }

  shortest(exact = false): { simplified: Simplified; condition: Condition } {
    const { read, language, request } = this;
    if (request.disjoint)
      refuse(NOWHERE, 'unsupported', '--disjoint would repeat and move tests, which may change what this code does.');
    const { condition, obstacle } = shortest(read.root, language, this.aim(exact), this.budget);
    const text = applyEdits(read.text, condition === read.root ? [] : [editFor(read, condition, language)]);
    const [before, after] = [read.root, condition].map(sizeOf);
    const simplified = {
      text,
      sets: [{ name: request.stem ?? 'Condition', before, after, atLeast: 0, apart: [], text: text.trim() }],
      errors: [],
      undecided: obstacle === 'budget' ? [reportAt(NOWHERE, 'undecided')] : [],
      notes: obstacle && obstacle !== 'budget' ? [OBSTACLES[obstacle]] : [],
    };
    return { simplified, condition };
  }
}
