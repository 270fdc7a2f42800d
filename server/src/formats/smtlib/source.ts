// What a text holds: a script's assertions, or a solver's answers as goals, definitions or a bare term.

import { refuse } from '../../language/text/problem';
import { bareSpan } from '../../language/text/span';
import { quoted } from '../../language/text/wording';
import { checkVariableCount, type Lexeme } from '../reading/scanner';
import type { Declaration, Definition, Sort } from './evaluation';
import {
  asList,
  asSymbol,
  headOf,
  itemsLike,
  labelsOf,
  nameOf,
  spelling,
  subterms,
  termsIn,
  type List,
  type Term,
} from './syntax';

export interface Goal {
  readonly list: List;
  readonly terms: readonly Term[];
  readonly precision: string;
}

/** Where the text gives one set. It is the conjunction of the terms, except that goals make a union. */
export type Condition = {
  readonly terms: readonly Term[];
  readonly parameters: readonly Declaration[];
  readonly notes: readonly string[];
  readonly name?: string;
} & (
  | { readonly type: 'term' }
  | { readonly type: 'goals'; readonly goals: readonly Goal[] }
  | { readonly type: 'script'; readonly commands: readonly List[] }
);

export interface Source {
  readonly declarations: readonly Declaration[];
  readonly definitions: ReadonlyMap<string, Definition>;
  readonly conditions: readonly Condition[];
}

/** What a solver prints before its answer. */
export const VERDICT = /^(sat|unsat|unknown|success)$/;
/** Their answers depend on what is asserted above them. */
const QUERY = /^(check-sat(-assuming|-using)?|get-(?!info|option)[\w-]+|apply|eval)$/;
const SETTING = /^(set-(logic|info|option)|get-(info|option)|echo|simplify|exit)$/;
const TAKES_BACK = /^(push|pop|reset|reset-assertions)$/;
const OTHER_COMMAND = /^((declare|define|assert|check|set)-.+|minimize|maximize)$/;

const PRECISIONS = new Map([
  ['under', 'it may lack points of what it was asked'],
  ['over', 'it may have points outside what it was asked'],
]);

export const isAssertion = (command: Term): boolean => headOf(command) === 'assert';

/** The assertions that follow the last query that has an assertion after it. */
export function finalAssertions(commands: readonly List[]): List[] {
  const last = commands.findLastIndex(isAssertion);
  const query = commands.findLastIndex((command, i) => i < last && QUERY.test(headOf(command)));
  return commands.slice(query + 1).filter(isAssertion);
}

function sortOf(term: Term): Sort {
  const name = spelling(term);
  if (name === 'Bool' || name === 'Int' || name === 'Real') return name;
  return refuse(
    term,
    'unsupported',
    `${name ? `The sort ${quoted(name)}` : 'This sort'} is not “Int”, “Real” or “Bool”.`,
  );
}

const declarationOf = (symbol: Term, sort: Term): Declaration => ({ symbol: asSymbol(symbol), sort: sortOf(sort) });

function declarationIn(command: List): Declaration {
  if (headOf(command) === 'declare-const') {
    const [, symbol, sort] = itemsLike(command, 'declare-const', 'NAME', 'SORT');
    return declarationOf(symbol, sort);
  }
  const [, symbol, parameters, sort] = itemsLike(command, 'declare-fun', 'NAME', '()', 'SORT');
  if (asList(parameters).items.length > 0)
    refuse(
      symbol,
      'unsupported',
      `${quoted(spelling(symbol))} is an unknown function with arguments, which a powerset cannot express.`,
    );
  return declarationOf(symbol, sort);
}

export function definitionIn(command: List): Definition {
  if (headOf(command) === 'define-const') {
    const [, symbol, sort, body] = itemsLike(command, 'define-const', 'NAME', 'SORT', 'TERM');
    return { ...bareSpan(command), ...declarationOf(symbol, sort), parameters: [], body };
  }
  const [, symbol, list, sort, body] = itemsLike(command, 'define-fun', 'NAME', '(PARAMETERS)', 'SORT', 'TERM');
  const names = new Set<string>();
  const parameters = asList(list).items.map((pair) => {
    const [name, itsSort] = itemsLike(pair, 'NAME', 'SORT');
    claim(names, asSymbol(name));
    checkVariableCount(names.size, name);
    return declarationOf(name, itsSort);
  });
  return { ...bareSpan(command), ...declarationOf(symbol, sort), parameters, body };
}

function claim(names: Set<string>, symbol: Lexeme): void {
  const name = nameOf(symbol);
  if (names.has(name)) refuse(symbol, 'duplicate-name', `${quoted(name)} is declared already.`);
  names.add(name);
}

function goalOf(term: Term): Goal {
  if (headOf(term) !== 'goal') refuse(term, 'syntax', 'Expected “(goal …)”.');
  const list = asList(term);
  const items = list.items.slice(1);
  const isKeyword = (item: Term): boolean => spelling(item).startsWith(':');
  const attributes = items.some(isKeyword) ? items.splice(items.findIndex(isKeyword)) : [];
  for (const [i, item] of attributes.entries())
    if (i % 2 === 0 && !isKeyword(item)) refuse(item, 'syntax', 'A goal’s terms come before its attributes.');
  const precision = attributes.find((_, i) => spelling(attributes[i - 1]) === ':precision');
  return { list, terms: items, precision: spelling(precision) || 'precise' };
}

function answerOf(term: Term): Condition {
  if (!['goals', 'goal'].includes(headOf(term))) return { type: 'term', terms: [term], parameters: [], notes: [] };
  const goals = (headOf(term) === 'goal' ? [term] : asList(term).items.slice(1)).map(goalOf);
  const notes = [...new Set(goals.map(({ precision }) => precision))]
    .filter((precision) => precision !== 'precise')
    .map(
      (precision) =>
        `The solver gives a goal the precision ${quoted(precision)}: ${PRECISIONS.get(precision) ?? 'it may differ from what it was asked'}.`,
    );
  return { type: 'goals', goals, terms: goals.flatMap(({ terms }) => terms), parameters: [], notes };
}

/** As a solver prints an invariant or an interpolant. */
function definedCondition({ symbol, sort, parameters, body }: Definition): Condition {
  if (sort !== 'Bool')
    refuse(
      symbol,
      'unsupported',
      `${quoted(nameOf(symbol))} is defined as a number, as in a model, and nothing is asserted. Only a definition of sort “Bool” is a set.`,
    );
  return { type: 'term', name: nameOf(symbol), terms: [body], parameters, notes: [] };
}

function scriptOf(commands: readonly List[]): Condition {
  const terms = commands.filter(isAssertion).map((command) => itemsLike(command, 'assert', 'TERM')[1]);
  const notes =
    terms.length === 0
      ? ['The script asserts nothing, so the set is the whole space.']
      : finalAssertions(commands).length < terms.length
        ? ['The script asks the solver between its assertions. The set is that of all of them.']
        : [];
  return { type: 'script', commands, terms, parameters: [], notes };
}

/** The outermost terms as far as `(exit)`, without verdicts, and without the bracket around a model's definitions. */
function* statementsIn(text: string): Generator<Term> {
  for (const term of termsIn(text)) {
    if (VERDICT.test(spelling(term))) continue;
    const inner = term.kind === 'list' ? term.items.slice(headOf(term) === 'model' ? 1 : 0) : [];
    yield* inner.length > 0 && headOf(inner[0]) === 'define-fun' ? inner : [term];
    if (headOf(term) === 'exit') return;
  }
}

function isCommand(term: Term, head: string): boolean {
  const place = term.kind === 'list' ? term.items[0] : term;
  if (head === 'error') refuse(term, 'syntax', 'This is an error that the solver printed, not a condition.');
  if (TAKES_BACK.test(head))
    refuse(place, 'unsupported', `${quoted(head)} is not read: a script that takes assertions back is not one set.`);
  if (QUERY.test(head) || SETTING.test(head) || /^(assert|(declare|define)-(const|fun))$/.test(head)) return true;
  return OTHER_COMMAND.test(head) && refuse(place, 'unsupported', `The command ${quoted(head)} is not read.`);
}

export function readSource(text: string): Source {
  const declarations: Declaration[] = [];
  const definitions = new Map<string, Definition>();
  const names = new Set<string>();
  const commands: List[] = [];
  const answers: Term[] = [];
  for (const term of statementsIn(text)) {
    const head = headOf(term);
    if (term.kind !== 'list' || !isCommand(term, head)) answers.push(term);
    else commands.push(term);
    if (head.startsWith('declare-')) {
      const declaration = declarationIn(asList(term));
      claim(names, declaration.symbol);
      checkVariableCount(declarations.push(declaration), declaration.symbol);
    } else if (head.startsWith('define-')) {
      const definition = definitionIn(asList(term));
      claim(names, definition.symbol);
      definitions.set(nameOf(definition.symbol), definition);
    }
  }
  if (text.includes(':named'))
    for (const term of subterms([...commands, ...answers])) for (const label of labelsOf(term)) claim(names, label);

  const source = (conditions: readonly Condition[]): Source => ({ declarations, definitions, conditions });
  const asserts = commands.some(isAssertion);
  if (answers.length > 0) return source(checkedAnswers(answers, asserts));
  if (commands.length === 0) refuse({ start: 0, end: text.trimEnd().length }, 'syntax', 'The text holds no condition.');
  const onlyDefines = !asserts && declarations.length === 0 && definitions.size > 0;
  return source(onlyDefines ? [...definitions.values()].map(definedCondition) : [scriptOf(commands)]);
}

function checkedAnswers(answers: readonly Term[], asserts: boolean): Condition[] {
  const lexeme = answers.find(({ kind }) => kind !== 'list');
  if (lexeme && (asserts || answers.length > 1)) asList(lexeme);
  if (asserts) {
    const [head = answers[0]] = asList(answers[0]).items;
    refuse(head, 'syntax', `Expected a command, such as “assert”, but found ${quoted(spelling(head) || '(')}.`);
  }
  const conditions = answers.map(answerOf);
  if (answers.length > 1 && conditions.some(({ type }) => type === 'term'))
    refuse(
      answers[1],
      'syntax',
      'This follows another term, and nothing says how they combine. Put them in “(and …)” or “(or …)”.',
    );
  return conditions;
}
