// The commands of a file of Horn clauses, as far as its first question to the solver.

import { refuse } from '../../language/text/problem';
import { bareSpan, type Span } from '../../language/text/span';
import { quoted } from '../../language/text/wording';
import type { Unknown } from '../../powerset/fixpoint/rules';
import { checkVariableCount, type Lexeme } from '../reading/scanner';
import type { Definition, Sort } from '../smtlib/evaluation';
import { definitionIn } from '../smtlib/source';
import {
  asList,
  asSymbol,
  headOf,
  itemsLike,
  labelsOf,
  nameOf,
  spelling,
  termsIn,
  type List,
  type Term,
} from '../smtlib/syntax';
import { checkBoundSorts, sortOf } from './sorts';

export interface Predicate extends Unknown {
  readonly symbol: Lexeme;
  readonly sorts: readonly Sort[];
}

/** What a name stands for. A constant or a function that is no predicate is refused where it is used. */
type Declared = { readonly symbol: Lexeme } & (
  | { readonly type: 'predicate'; readonly predicate: Predicate }
  | { readonly type: 'variable'; readonly sort: Term }
  | { readonly type: 'function' }
  | { readonly type: 'definition'; readonly definition: Definition }
);

export interface Statement extends Span {
  readonly type: 'assert' | 'rule' | 'query';
  readonly term: Term;
  readonly name?: string;
}

export interface Script {
  readonly names: ReadonlyMap<string, Declared>;
  readonly statements: readonly Statement[];
  /** Whether it asks by `query`, to which `unsat` means safe. */
  readonly isQuery: boolean;
  readonly notes: readonly string[];
}

const QUESTION = /^(check-sat(-assuming|-using)?|query)$/;
const PASSIVE = /^(set-(logic|info|option)|get-[\w-]+|echo|simplify|eval|display|help)$/;
const OTHER_COMMAND = /^((declare|define|assert|check)-.+|minimize|maximize|apply|include)$/;

class Commands {
  names = new Map<string, Declared>();
  statements: Statement[] = [];
  /** How many names and statements there were at each `push`, and how many levels it opened. */
  private levels: { names: number; statements: number; count: number }[] = [];

  run(command: List): void {
    const [head = refuse(command, 'syntax', 'Expected a command, but found “()”.')] = command.items;
    const word = asSymbol(head).text;
    switch (word) {
      case 'declare-fun': {
        const [, symbol, sorts, result] = itemsLike(command, word, 'NAME', '(SORTS)', 'SORT');
        return spelling(result) === 'Bool'
          ? this.declarePredicate(symbol, sorts)
          : this.declare({ type: 'function', symbol: asSymbol(symbol) });
      }
      case 'declare-const': {
        const [, symbol, sort] = itemsLike(command, word, 'NAME', 'SORT');
        return spelling(sort) === 'Bool'
          ? this.declarePredicate(symbol)
          : this.declare({ type: 'function', symbol: asSymbol(symbol) });
      }
      case 'declare-rel': {
        const [, symbol, sorts] = itemsLike(shortened(command, 3), word, 'NAME', '(SORTS)');
        return this.declarePredicate(symbol, sorts);
      }
      case 'declare-var': {
        const [, symbol, sort] = itemsLike(command, word, 'NAME', 'SORT');
        return this.declare({ type: 'variable', symbol: asSymbol(symbol), sort });
      }
      case 'define-fun':
      case 'define-const':
        checkBoundSorts(command);
        return this.define(definitionIn(command));
      case 'assert':
        return this.state(word, command, itemsLike(command, word, 'TERM')[1]);
      case 'rule':
        if (command.items.length > 3)
          refuse(command.items[3], 'unsupported', 'A bound on the uses of a rule is not read.');
        return this.state(
          word,
          command,
          itemsLike(shortened(command, 2), word, 'TERM')[1],
          command.items.slice(2).map(asSymbol),
        );
      case 'query':
        return this.state(word, command, itemsLike(shortened(command, 2), word, 'TERM')[1]);
      case 'check-sat-assuming':
        for (const term of asList(itemsLike(command, word, '(TERMS)')[1]).items) this.state('assert', term, term);
        return;
      case 'check-sat':
        for (const term of command.items.slice(1)) this.state('assert', term, term);
        return;
      case 'check-sat-using':
        return;
      case 'push':
        return void this.levels.push({
          names: this.names.size,
          statements: this.statements.length,
          count: levelsIn(command),
        });
      case 'pop':
        return this.pop(command);
      case 'reset':
        [this.names, this.statements, this.levels] = [new Map<string, Declared>(), [], []];
        return;
      case 'reset-assertions':
        this.statements = this.statements.filter(({ type }) => type !== 'assert');
        this.levels = this.levels.map((level) => ({
          ...level,
          statements: Math.min(level.statements, this.statements.length),
        }));
        return;
    }
    if (OTHER_COMMAND.test(word)) refuse(head, 'unsupported', `The command ${quoted(word)} is not read.`);
    if (!PASSIVE.test(word))
      refuse(head, 'syntax', `Expected a command, such as “assert” or “rule”, but found ${quoted(word)}.`);
  }

  private declare(declared: Declared): void {
    const name = nameOf(declared.symbol);
    const earlier = this.names.get(name);
    if (earlier && earlier.type !== 'variable' && areOverloads(earlier, declared))
      refuse(
        declared.symbol,
        'unsupported',
        `${quoted(name)} is declared already, with other sorts. Overloading is not read.`,
      );
    if (earlier) refuse(declared.symbol, 'duplicate-name', `${quoted(name)} is declared already.`);
    this.names.set(name, declared);
  }

  private declarePredicate(name: Term, list?: Term): void {
    const [symbol, sorts] = [asSymbol(name), list ? asList(list).items.map(sortOf) : []];
    checkVariableCount(sorts.length, symbol);
    this.declare({ type: 'predicate', symbol, predicate: { symbol, sorts, arity: sorts.length } });
  }

  private define(definition: Definition): void {
    this.declare({ type: 'definition', symbol: definition.symbol, definition });
  }

  private state(type: Statement['type'], command: Span, term: Term, given: readonly Lexeme[] = []): void {
    checkBoundSorts(term);
    const labels = labelsOf(term);
    const [name] = [...given, ...labels].map(nameOf);
    this.statements.push({ ...bareSpan(command), type, term, name });
    for (const symbol of labels) this.define({ ...bareSpan(term), symbol, sort: 'Bool', parameters: [], body: term });
  }

  private pop(command: List): void {
    for (let left = levelsIn(command); left > 0;) {
      const level = this.levels.pop() ?? refuse(command, 'syntax', 'This “pop” takes back more than was pushed.');
      for (const name of [...this.names.keys()].slice(level.names)) this.names.delete(name);
      if (this.statements.splice(level.statements).some(({ type }) => type === 'rule'))
        refuse(command, 'unsupported', 'A “pop” that takes back a “rule” is not read, since z3 may keep the rule.');
      if (level.count > left) this.levels.push({ ...level, count: level.count - left });
      left -= level.count;
    }
  }
}

const areOverloads = (a: Declared, b: Declared): boolean =>
  a.type === 'predicate' && b.type === 'predicate' && a.predicate.sorts.join() !== b.predicate.sorts.join();

/** Without the hints to z3 that may follow. */
const shortened = (command: List, length: number): List => ({ ...command, items: command.items.slice(0, length) });

function levelsIn(command: List): number {
  if (command.items.length === 1) return 1;
  const [, count] = itemsLike(command, headOf(command), 'NUMERAL');
  return /^\d+$/.test(spelling(count)) ? Number(spelling(count)) : refuse(count, 'syntax', 'Expected a whole number.');
}

export function readScript(text: string): Script {
  const commands = new Commands();
  const notes = new Set<string>();
  let [question, isEmpty] = ['', true];
  for (const term of termsIn(text)) {
    const word = headOf(term);
    isEmpty = false;
    if (word === 'exit') break;
    if (question === '') {
      commands.run(asList(term));
      if (QUESTION.test(word)) question = word;
    } else if (QUESTION.test(word) || word === 'assert' || word === 'rule')
      notes.add(`Only what stands above the first ${quoted(question)} counts.`);
  }
  if (isEmpty) refuse({ start: 0, end: 0 }, 'syntax', 'The text holds no command.');
  const { names, statements } = commands;
  const hasRules = statements.some(({ type }) => type !== 'assert');
  const assertion = statements.find(({ type }) => type === 'assert');
  if (hasRules && assertion)
    refuse(
      assertion,
      'unsupported',
      'To z3, “assert” has no bearing on “rule” and “query”. Write all clauses in one way.',
    );
  if (hasRules && question !== 'query') notes.add('There is no “query”, so nothing can go wrong.');
  return { names, statements, isQuery: question === '' ? hasRules : question === 'query', notes: [...notes] };
}
