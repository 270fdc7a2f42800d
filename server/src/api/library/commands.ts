// The commands of the command line, as functions on text.

import * as api from '..';
import type {
  ComparisonResult,
  Comparisons,
  Diagnostic,
  FormatName,
  JoinResult,
  LanguageName,
  Notation,
  Solution,
} from '..';
import {
  badArgument,
  budgetOf,
  checkedText,
  outOfBudget,
  PolyjoinError,
  throwFirst,
  throwReport,
  type Options,
} from './errors';

function computing(text: string, options: Options): api.Computations {
  return api.computationsOn(checkedText(text), budgetOf(options));
}

/** Throws if the text has an error. */
function soundHost(text: string, options: Options = {}): api.DocumentHost {
  const host = new api.DocumentHost(checkedText(text), { budget: budgetOf(options) });
  throwFirst(text, api.reportErrors(host.document));
  return host;
}

/** Every error and finding. It alone reports bad input and `undecided` rather than throwing. */
export function check(text: string, options: Options = {}): Diagnostic[] {
  return api.placed(text, computing(text, options).check());
}

/** The script of `check --proof`. `onNote` is told of all that it does not cover, such as a false assertion. */
export function proveAssertions(text: string, options: Omit<ReadOptions, 'int'> = {}): string {
  const { lines, notes } = new api.Computations(soundHost(text, options)).prove('text');
  for (const note of notes) options.onNote?.(note);
  return api.proofOfAssertions([lines]);
}

export interface MergeOptions extends Options {
  /** Goes beyond pairs. */
  readonly full?: boolean;
}

/** The text with no empty or subsumed disjunct, and no pair left to merge. Comments and layout stay. */
export function merge(text: string, options: MergeOptions = {}): string {
  const merged = new api.Computations(soundHost(text, options)).mergeText(options.full ?? false);
  throwFirst(text, [...merged.errors, ...merged.undecided]);
  return merged.text;
}

/** The join of each set. */
export function join(text: string, options: Options = {}): JoinResult[] {
  const { joins, errors } = computing(text, options).joins();
  throwFirst(text, errors);
  for (const { obstacle } of joins) if (obstacle) throw new PolyjoinError('undecided', obstacle);
  return joins.every(api.isSettled) ? joins : outOfBudget();
}

export function format(text: string): string {
  return api.applyEdits(text, api.format(soundHost(text).document));
}

export interface ReadOptions extends Options {
  /** Whether variables that the text does not declare are integers. */
  readonly int?: boolean;
  /** Told of whatever affects the meaning and does not show: a guess, a renaming, an approximate source. */
  readonly onNote?: (note: string) => void;
}

export interface SimplifyOptions extends ReadOptions {
  /** Guessed from the text by default. */
  readonly from?: FormatName;
}

export interface ConvertOptions extends SimplifyOptions {
  /** `poly` by default. */
  readonly to?: FormatName;
  /** The name of the only set to write. */
  readonly powerset?: string;
}

function badFormat(cause: string): never {
  return badArgument(`${cause} Choose from ${api.FORMAT_NAMES.join(', ')}.`);
}

function checkedFormat(name: FormatName): FormatName {
  return api.FORMAT_NAMES.includes(name) ? name : badFormat('There is no such format.');
}

function notationFor(text: string, { from, int }: SimplifyOptions, asWritten: boolean): Notation {
  const clues = { from: from && checkedFormat(from), integer: int };
  return api.notationOf(text, clues, asWritten) ?? badFormat('The format does not show; give “from”.');
}

/** The same sets in another notation. */
export function convert(text: string, options: ConvertOptions = {}): string {
  const result = computing(text, options).convert({
    ...notationFor(text, options, false),
    to: checkedFormat(options.to ?? 'poly'),
    powerset: options.powerset,
  });
  if ('error' in result) throwReport(text, result.error);
  for (const note of result.notes) options.onNote?.(note);
  return result.text;
}

/**
 * The same sets in the same notation, in as few disjuncts as it finds, each of them tidy. With `given`, a condition on
 * the same variables, they stay the same only where that holds. With `language` the text is a condition of a program, which
 * the result can replace.
 */
export function simplify(
  text: string,
  options: SimplifyOptions & {
    readonly disjoint?: boolean;
    readonly given?: string;
    readonly language?: LanguageName;
  } = {},
): string {
  const { disjoint, given, language, from = language && 'formula' } = options;
  if (language !== undefined && !api.LANGUAGE_NAMES.includes(language))
    badArgument(`There is no such language. Choose from ${api.LANGUAGE_NAMES.join(', ')}.`);
  if (language && from !== 'formula') badArgument('“language” is for conditions, whose format is “formula”.');
  const result = computing(text, options).simplify({
    ...notationFor(text, { ...options, from }, true),
    language,
    disjoint,
    given: given === undefined ? given : checkedText(given),
  });
  throwFirst(text, result.errors);
  throwFirst(text, result.undecided);
  for (const note of result.notes) options.onNote?.(note);
  return result.text;
}

export interface EvaluateOptions extends MergeOptions {
  /** Writes an invariant for a bracketed `let rec`, under a comment that says so. Without it, such a set is `undecided`. */
  readonly widen?: boolean;
  /** The name of the only set to give. */
  readonly powerset?: string;
}

/** The text with each `let` written out as a merged powerset. */
export function evaluate(text: string, options: EvaluateOptions = {}): string {
  const evaluated = computing(text, options).evaluate(options);
  throwFirst(text, evaluated.reports);
  return evaluated.text;
}

function compared(first: string, second: string, options: ReadOptions, proving: boolean): Comparisons {
  const operands = [
    { text: checkedText(first), name: 'the first text' },
    { text: checkedText(second), name: 'the second text' },
  ] as const;
  const comparisons = api.compareTexts(operands, { budget: budgetOf(options), integer: options.int, proving });
  for (const note of comparisons.notes) options.onNote?.(note);
  operands.forEach(({ text }, side) => throwFirst(text, comparisons.reports[side]));
  if (comparisons.results.length === 0) badArgument('No set of one text pairs with a set of the other.');
  return comparisons.results.some(({ relation }) => relation === null) ? outOfBudget() : comparisons;
}

/** How the sets of two texts relate, in any notations. They pair by name, or as the only set of each. */
export function compare(first: string, second: string, options: ReadOptions = {}): ComparisonResult[] {
  return [...compared(first, second, options, false).results];
}

/** An SMT-LIB script whose queries are all `unsat` just if the inclusions that `compare` found do hold. */
export function prove(first: string, second: string, options: ReadOptions = {}): string {
  return compared(first, second, options, true).proof ?? outOfBudget();
}

export interface SolveOptions extends Options {
  /** Asks for the model of safe clauses, or the trace of others. */
  readonly model?: boolean;
  /** Told of whatever affects the answer and does not show, such as commands that do not count. */
  readonly onNote?: (note: string) => void;
}

/** Whether Horn clauses in SMT-LIB are safe. Only a malformed text throws; what is beyond reach is `unknown`, with a `reason`. */
export function solve(text: string, options: SolveOptions = {}): Solution {
  const result = api.solveText(checkedText(text), { budget: budgetOf(options), model: options.model });
  if ('error' in result) throwReport(text, result.error);
  for (const note of result.notes) options.onNote?.(note);
  return result.solution;
}
