// Simplify Condition: a selection in a file of any language, with the text on either side of it.

import { reportError, type Report } from '../analysis/findings/reports';
import type { Progress } from '../analysis/progress';
import { guessFormat } from '../formats/formats';
import { bindingOf } from '../formats/formula/formula';
import { problemAt } from '../language/text/problem';
import { simplify, type Simplified } from './simplify';

export interface Surroundings {
  readonly before: string;
  readonly after: string;
  /** Its ending helps to tell the format. */
  readonly path?: string;
}

export interface SimplifiedCondition {
  /** For variables of any kind. Absent if that would change nothing. */
  readonly text?: string;
  /** If they are all integers, where that gives another text. */
  readonly ifIntegers?: string;
  readonly notes: readonly string[];
}

const TIGHT_BEFORE = /(?:[\p{L}\d_$.]|(?:[-+*/%^!~<]|(?<![=-])>|[=!<>]=)\s*)$/u;
const TIGHT_AFTER = /^(?:[\p{L}\d_$.]|[ \t]*(?:[-+*%^<>[(]|\/(?![/*])|[=!]=))/u;
const AND_BEFORE = /(?:&|\band)\s*$/i;
const AND_AFTER = /^\s*(?:&|and\b)/i;

export function simplifyCondition(
  selection: string,
  { before, after, path }: Surroundings,
  budget: number,
  progress?: Progress,
): SimplifiedCondition | Report {
  const refusal = (message: string): Report => reportError(problemAt({ start: 0, end: 0 }, 'unsupported', message));
  const guessed = guessFormat(selection, path, true)?.format;
  // In code, a bare constraint with “OR” or “&” is a condition like any other.
  const from = guessed === 'imitator' && !/\bCONSTRAINT\b/.test(selection) ? 'formula' : guessed;
  if (!from || selection.trim() === '') return refusal('Select a condition made of linear comparisons.');
  const [general, integral] = [false, true].map((integer) => simplify(selection, { from, integer }, budget, progress));
  if (general.errors.length > 0) return general.errors[0];

  // Only a whole operand can be replaced: in `a && b || c`, `b || c` is none.
  const binding = from === 'formula' ? bindingOf(selection) : 'bracketed';
  const [lead, tail] = [
    before.replace(/\/\*[^]*?\*\/|(\/\/|# ).*/g, ' ') + /^\s*/.exec(selection)?.[0],
    /\s*$/.exec(selection)?.[0] + after,
  ];
  const besideAnd = AND_BEFORE.test(lead) || AND_AFTER.test(tail);
  const isCut =
    TIGHT_BEFORE.test(lead) || TIGHT_AFTER.test(tail) || /\bnot\s*$/i.test(lead) || (besideAnd && binding === 'or');
  if (binding !== 'bracketed' && isCut)
    return refusal('The selection is only part of an operand. Select the whole condition, or a part in brackets.');
  const placed = ({ text }: Simplified): string =>
    binding === 'and' && besideAnd && bindingOf(text) === 'or'
      ? text.replace(/\S[^]*\S/, (condition) => `(${condition})`)
      : text;
  const [text, ifIntegers] = [placed(general), integral.errors.length > 0 ? selection : placed(integral)];
  return {
    text: text === selection ? undefined : text,
    ifIntegers: ifIntegers === text || ifIntegers === selection ? undefined : ifIntegers,
    notes: [...general.notes, ...general.undecided.map(({ message }) => message)],
  };
}
