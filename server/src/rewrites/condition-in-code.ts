// Simplify Condition: a selection or a cursor in a file of any language.

import { reportError, type Report } from '../analysis/findings/reports';
import type { Progress } from '../analysis/progress';
import { codeOf, itemsIn, withoutBrackets, wouldFuse } from '../conditions/items';
import { commonLanguage, LANGUAGE_NAMES, LANGUAGES, type Language, type LanguageName } from '../conditions/languages';
import { Program, type Setting } from '../conditions/surroundings';
import { guessFormat } from '../formats/formats';
import { problemAt } from '../language/text/problem';
import { NOWHERE, shifted, textAt, type Span } from '../language/text/span';
import type { Simplified } from './simplified';
import { simplify } from './simplify';

export interface Surroundings {
  readonly before: string;
  readonly after: string;
  /** Its ending helps to tell the format. */
  readonly path?: string;
  /** As the editor names the file's language. */
  readonly languageId?: string;
}

export interface SimplifiedCondition {
  /** What is to be replaced, counted from the start of the selection. */
  readonly span: Span;
  /** For variables of any kind. Absent if that would change nothing. */
  readonly text?: string;
  /** If they are all integers, where that gives another text. */
  readonly ifIntegers?: string;
  readonly notes: readonly string[];
}

const DIALECTS: Partial<Record<string, LanguageName>> = {
  javascriptreact: 'javascript',
  typescriptreact: 'typescript',
  'cuda-cpp': 'cpp',
};

/** An error is placed in the whole text, from the start of `before`. */
export function simplifyInCode(
  selection: string,
  { before, after, path, languageId = '' }: Surroundings,
  budget: number,
  progress?: Progress,
): SimplifiedCondition | Report {
  const refusal = (message: string): Report => reportError(problemAt(NOWHERE, 'unsupported', message));
  const whole = before + selection + after;
  const named = LANGUAGE_NAMES.find((name) => name === (DIALECTS[languageId] ?? languageId));
  const rules = named ? LANGUAGES[named] : commonLanguage(whole);
  const program = new Program(whole, rules);
  const selected = { start: before.length, end: before.length + selection.length };
  const found = selection.trim() === '' ? program.conditionAround(selected.start) : program.selected(selected);
  const guessed = named && found !== 'no code' ? 'formula' : (guessFormat(selection, path, true)?.format ?? 'formula');
  // In code, a bare constraint with “OR” or “&” is a condition like any other.
  const isCondition =
    selection.trim() === '' || guessed === 'formula' || (guessed === 'imitator' && !/\bCONSTRAINT\b/.test(selection));
  const setting: Setting | undefined =
    found === 'no code' || !isCondition ? { span: selected, isBesideAnd: false, isValueUsed: false } : found;
  if (!setting)
    return refusal(
      selection.trim() === ''
        ? 'There is no condition at the cursor.'
        : 'The selection is only part of an operand. Select the whole condition, or a part in brackets.',
    );

  const { span, isBesideAnd, isValueUsed } = setting;
  const original = textAt(whole, span);
  const request = {
    from: isCondition ? 'formula' : guessed,
    language: found === 'no code' ? undefined : named,
    isValueUsed,
  } as const;
  const [general, integral] = [false, true].map((integer) =>
    simplify(original, { ...request, integer }, budget, progress),
  );
  for (const error of general.errors) return error.end === 0 ? error : shifted(error, span.start);
  const blankBetween = (left: string, right: string): string => (wouldFuse(left, right, rules) ? ' ' : '');
  const misfits = new Set<string>();
  const placed = ({ text }: Simplified): string => {
    if (text === original) return text;
    const own = isBesideAnd && itemsIn(text, rules).some((item) => rules.or.includes(item.text)) ? `(${text})` : text;
    const misfit = misfitOf(own, setting, rules);
    if (misfit) {
      misfits.add(misfit);
      return original;
    }
    return blankBetween(whole.charAt(span.start - 1), own) + own + blankBetween(own, whole.charAt(span.end));
  };
  const [text, ifIntegers] = [placed(general), integral.errors.length > 0 ? original : placed(integral)];
  return {
    span: shifted(span, -selected.start),
    text: text === original ? undefined : text,
    ifIntegers: ifIntegers === text || ifIntegers === original ? undefined : ifIntegers,
    notes: [...misfits, ...general.notes, ...general.undecided.map(({ message }) => message)].map(withoutFlags),
  };
}

/** Why a condition with the same behaviour cannot stand in this place. */
function misfitOf(text: string, { followsOpenLine, isOfLoop }: Setting, language: Language): string | undefined {
  const items = itemsIn(text, language);
  if (followsOpenLine && language.has.includes('bracketed heads') && /^[-+([/`<]/.test(items[0].text))
    return 'The shorter condition would go on from the line above, which has no semicolon.';
  const code = codeOf(withoutBrackets(items));
  return isOfLoop && language === LANGUAGES.java && language.truth.includes(code)
    ? `This can become “${code}”, but Java rejects the code that a loop then never reaches.`
    : undefined;
}

const withoutFlags = (note: string): string => note.replace(/ For a condition of a program.*/, '');
