// Edits that give a set other disjuncts where it stands.

import { keyOf, roundInwards, type System } from '../../domains/constraint';
import { closesLine, hasLineBreak, newLineLike, opensLine, skipBlanks } from '../../language/text/lines';
import { refuse } from '../../language/text/problem';
import { textAt, type Edit } from '../../language/text/span';
import { quoted } from '../../language/text/wording';
import { printConjuncts, printUnion, type Spelling } from '../../language/writing/printer';
import { namesWith, type Division, type Stated } from '../reading/quotients';
import type { Lexeme } from '../reading/scanner';
import { removedLines, spanOf } from '../writing/restating';
import type { Space } from './sorts';
import { finalAssertions, isAssertion, type Condition, type Goal, type Source } from './source';
import { applied, divisionTerm, spellingLike } from './spelling';
import { asList, commentsIn, headOf, labelsOf, nameOf, subterms, type List, type Term } from './syntax';

/** Their answers list the names of assertions. */
const ASKS_FOR_NAMES = /^get-(unsat-core|assignment)$/;

const labelsWithin = (terms: readonly Term[]): Lexeme[] => [...subterms(terms)].flatMap(labelsOf);

class Restatement {
  private readonly spelling: Spelling;
  private readonly names: readonly string[];
  private readonly sourceLength: number;

  constructor(
    private readonly text: string,
    spelt: readonly Term[],
    space: Space,
    divisions: readonly Division[],
  ) {
    const symbols = space.variables.map(({ symbol }) => symbol.text);
    this.names = namesWith(symbols, divisions, divisionTerm);
    this.spelling = spellingLike(spelt, space);
    this.sourceLength = spelt.reduce((sum, { start, end }) => sum + end - start, 0);
  }

  /** With `gap` before each of several disjuncts. */
  private printed(systems: readonly System[], gap = ' '): string {
    return printUnion(systems, this.names, { ...this.spelling, or: (several) => applied('or', several, '', gap) });
  }

  /** The same, with the constraints that all disjuncts share said once, if there are any. */
  private factored(systems: readonly System[], gap: string): string | undefined {
    const keys = systems.map((system) => new Set(system.map(keyOf)));
    const shared = new Set([...(keys[0] ?? [])].filter((key) => keys.every((own) => own.has(key))));
    if (systems.length < 2 || shared.size === 0) return undefined;
    const common = systems[0].filter((constraint) => shared.has(keyOf(constraint)));
    const rests = systems.map((system) => system.filter((constraint) => !shared.has(keyOf(constraint))));
    const conjuncts = printConjuncts(common, this.names, this.spelling);
    return applied('and', [...conjuncts, this.printed(rests, `${gap}  `)], '', gap);
  }

  /**
   * One term for the terms. It takes a line for each disjunct, unless they fit the one line that there was.
   * Where they would outgrow the source, what they share is said once.
   */
  union(terms: readonly Term[], systems: readonly System[]): Edit {
    const span = spanOf(terms);
    const inOneLine = this.printed(systems);
    if (!hasLineBreak(textAt(this.text, span)) && inOneLine.length <= span.end - span.start)
      return this.replaced(terms, inOneLine);
    const gap = `${newLineLike(this.text, span.start)}  `;
    const factored = inOneLine.length > this.sourceLength ? this.factored(systems, gap) : undefined;
    return this.replaced(terms, factored ?? this.printed(systems, gap));
  }

  /** A disjunct to a goal, while there are goals. The last takes the rest. */
  goals(goals: readonly Goal[], systems: readonly System[]): Edit[] {
    const other = goals.find(({ precision }) => precision !== goals[0].precision);
    if (other)
      refuse(other.list, 'unsupported', 'This goal has another precision than the first, so the two cannot be merged.');
    return goals.flatMap(({ list, terms }, index) => {
      const own = systems.slice(index, index < goals.length - 1 ? index + 1 : undefined);
      if (own.length === 0 && index > 0) return this.removed(list);
      const conjuncts = own.length === 1 ? printConjuncts(own[0], this.names, this.spelling) : [];
      if (terms.length === 0) {
        const { end } = list.items[0];
        return own[0]?.length === 0 ? [] : { start: end, end, text: ` ${this.printed(own)}` };
      }
      if (conjuncts.length === 0) return this.union(terms, own);
      const { start } = terms[0];
      return this.replaced(terms, conjuncts.join(opensLine(this.text, start) ? newLineLike(this.text, start) : ' '));
    });
  }

  /**
   * The last assertion takes the whole set, since every variable is declared by then. Assertions above a query stay,
   * so that it keeps its answer, and the rest is then replaced only where that is shorter.
   */
  script(commands: readonly List[], systems: readonly System[]): Edit[] {
    const assertions = finalAssertions(commands);
    if (assertions.length === 0) return [];
    const isWhole = assertions.length === commands.filter(isAssertion).length;
    const last = assertions[assertions.length - 1].items[1];
    const keepsName = isWhole && assertions.length === 1 && headOf(last) === '!';
    const term = keepsName ? asList(last).items[1] : last;
    checkUnnamed(commands, assertions, labelsWithin(keepsName ? [term] : commands.filter(isAssertion)));
    const edits = [...assertions.slice(0, -1).map((assertion) => this.removed(assertion)), this.union([term], systems)];
    const growth = edits.reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0);
    return isWhole || growth < 0 ? edits : [];
  }

  /** The comments in some terms, and one for each name that goes with them. */
  private remarksIn(terms: readonly Term[]): string[] {
    const names = labelsWithin(terms).map(({ text }) => `; :named ${text.replace(/\s+/g, ' ')}`);
    return [...commentsIn(this.text, spanOf(terms)), ...names];
  }

  private replaced(terms: readonly Term[], text: string): Edit {
    const span = spanOf(terms);
    const remarks = this.remarksIn(terms);
    const indent = opensLine(this.text, span.start) ? '' : '  ';
    return { ...span, text: [...remarks, text].join(newLineLike(this.text, span.start) + indent) };
  }

  private removed(term: List): Edit {
    const { text } = this;
    const remarks = this.remarksIn([term]);
    const lines = remarks.length === 0 && removedLines(text, term);
    if (lines) return lines;
    const left = [...remarks, ...(closesLine(text, term.end) ? [] : [''])].join(newLineLike(text, term.start));
    return { start: term.start, end: skipBlanks(text, term.end), text: left };
  }
}

/** Refuses to replace assertions where another command depends on their names. */
function checkUnnamed(commands: readonly List[], replaced: readonly List[], labels: readonly Lexeme[]): void {
  if (labels.length === 0) return;
  const gone = new Set(replaced);
  const kept = commands.filter((command) => !gone.has(command));
  const mentioned = new Set([...subterms(kept)].flatMap((term) => (term.kind === 'name' ? nameOf(term) : [])));
  const asked = kept.some((command) => ASKS_FOR_NAMES.test(headOf(command)));
  for (const label of labels)
    if (asked || (label.start > replaced[0].start && mentioned.has(nameOf(label))))
      refuse(
        label,
        'unsupported',
        `Another command needs the name ${quoted(nameOf(label))}, so the assertions cannot be replaced by one.`,
      );
}

export function restated(text: string, source: Source, condition: Condition, space: Space, stated: Stated): Edit[] {
  const systems = space.integer ? stated.systems.map((system) => system.map(roundInwards)) : stated.systems;
  const bodies = condition.name === undefined ? [...source.definitions.values()].map(({ body }) => body) : [];
  const restatement = new Restatement(text, [...condition.terms, ...bodies], space, stated.divisions);
  if (condition.type === 'goals') return restatement.goals(condition.goals, systems);
  if (condition.type === 'script') return restatement.script(condition.commands, systems);
  return [restatement.union(condition.terms, systems)];
}
