// From the syntax tree of a set expression to its term.

import { takesRanges, universeOf, type DomainKind } from '../../domains/kinds';
import { variableForm, type Linear } from '../../domains/linear';
import { all, any, atom, exists, not, truth, type Step } from '../../powerset/algebra/formula';
import type { Arguments, SetTree, StepTree } from '../syntax/set-expression';
import type { Tokens } from '../syntax/tokens';
import { LIMITS, TOO_MANY_IN_SCOPE } from '../text/limits';
import { nearestSpelling } from '../text/nearest';
import { attempt, problemAt, type ErrorCode, type Problem } from '../text/problem';
import { shifted, textAt, type Span } from '../text/span';
import { clipped, counted, quoted } from '../text/wording';
import { namedAt, repeated, type Named } from './header';
import { HOW_TO_DECLARE, Lowering } from './lowering';
import { namesIn } from './mentions';
import { stemOf, twinOf } from './primes';
import { readBody } from './read-body';
import type { ReadingCache, Scope } from './scope';
import type { SetNode, SetTerm } from './statements';

/** Stands for an operand that has an error. No computation keeps one. */
const BROKEN: SetTerm = truth(true);

const slotForms: Linear[] = [];

/** Lowers the expressions of one statement, and gathers their errors. */
export class TermBuilder {
  /** The free variables, then a name for each slot that an `exists` or a step uses. */
  readonly variables: string[];
  readonly problems: Problem[] = [];
  /** Around the expression at hand: the names that an `exists` binds, and the slots where steps keep free variables. */
  private bound: readonly string[] = [];
  private moved: readonly number[] = [];

  constructor(
    private readonly tokens: Tokens,
    private readonly declared: ReadonlyMap<string, SetNode>,
    private readonly cache: ReadingCache,
    private readonly outermost: Scope,
    /** That of the header, if there is one. */
    private readonly domain: DomainKind | undefined,
  ) {
    this.variables = [...outermost.variables];
  }

  term(tree: SetTree, scope = this.outermost): SetTerm {
    switch (tree.type) {
      case 'disjunct':
        return this.disjunct(tree.open, tree.close, scope);
      case 'reference':
        return this.reference(namedAt(this.tokens, tree.name), tree.applied, scope);
      case 'exists':
        return this.projection(tree.bound, tree.operand, scope);
      case 'and':
        return all(tree.operands.map((operand) => this.term(operand, scope)));
      case 'sequence':
        return this.sequence(tree, scope);
      case 'not':
        return not(this.term(tree.operand, scope));
      case 'join':
        return this.join(tree.word, tree.operand, scope);
      case 'steps':
        return this.steps(tree.source, tree.steps, scope);
    }
  }

  private join(word: number, operand: SetTree, scope: Scope): SetTerm {
    // The forms of a template are about the header's variables, and would say nothing of the slots.
    if (this.moved.length > 0 && this.domain?.name.startsWith('template'))
      this.reject(
        this.tokens.spanOf(word),
        'limit',
        'In a template domain, a step cannot start from a “join”. Give the join a let of its own, and name that.',
      );
    return atom({ joined: this.withinDomain(this.term(operand, scope), this.moved) });
  }

  /** The last step, from the source and the steps before it. */
  private steps(source: SetTree, steps: readonly StepTree[], scope: Scope): SetTerm {
    const step = steps.at(-1);
    if (!step) return this.term(source, scope);
    const word = this.tokens.spanOf(step.word);
    const clash = scope.variables.find((name) => scope.indexOf.has(twinOf(name)));
    if (clash !== undefined) {
      const [plain, primed] = [clash, twinOf(clash)].map((name) => quoted(name));
      return this.reject(
        word,
        'duplicate-name',
        `Both ${plain} and ${primed} are variables here, but in a step ${primed} is the next value of ${plain}. Rename one of them.`,
      );
    }
    const mentioned = new Set(this.variablesOf(step.relation).map(({ name }) => name));
    const changed = [...scope.indexOf.keys()].filter((name) => mentioned.has(twinOf(name)));
    const inner = this.extended(scope, changed);
    if (!inner) return this.reject(word, 'limit', TOO_MANY_IN_SCOPE);
    const slots = changed.map((_, index) => scope.variables.length + index);

    const { moved } = this;
    const free = slots.filter((_, index) => !this.bound.includes(changed[index]));
    this.moved = [...moved, ...free];
    const from = this.withinDomain(this.steps(source, steps.slice(0, -1), inner), free);
    this.moved = moved;

    // Forwards the outer variables are the values after the step, and backwards the slots are.
    const names = [...inner.variables];
    for (const name of changed) names[(step.isForward ? scope : inner).indexOf.get(name) as number] = twinOf(name);
    return exists(
      slots,
      all([
        from,
        this.relation(
          step,
          this.renamed(scope, names),
          new Map(changed.map((name, index) => [scope.indexOf.get(name) as number, slots[index]])),
          scope.variables,
        ),
      ]),
    );
  }

  private variablesOf(relation: StepTree['relation']): readonly Named[] {
    const { tokens } = this;
    return relation.type === 'reference'
      ? (this.declared.get(tokens.textOf(relation.name))?.header.variables ?? [])
      : [...namesIn(tokens, tokens.spanOf(relation.open, relation.close))];
  }

  private relation(
    { relation: tree, isForward }: StepTree,
    scope: Scope,
    slots: Step,
    variables: readonly string[],
  ): SetTerm {
    // A set whose header has an error is reported there.
    if (tree.type === 'reference' && !this.declared.get(this.tokens.textOf(tree.name))?.scope) return BROKEN;
    const strays = this.variablesOf(tree).filter(({ name }) => !scope.indexOf.has(name));
    const stranger = (name: string): string =>
      `${quoted(stemOf(name))}, which is not a variable of this ${scope.owner}`;
    if (tree.type === 'reference' && strays.length > 0) {
      const set = namedAt(this.tokens, tree.name);
      const message = `The relation ${quoted(set.name)} is about ${stranger(strays[0].name)}. ${HOW_TO_DECLARE[scope.owner]}`;
      return this.reject(set, 'unknown-variable', message);
    }
    const primed = strays.find(({ name }) => name !== stemOf(name));
    if (primed) {
      const nearest = nearestSpelling(stemOf(primed.name), scope.variables);
      const advice = nearest ? `Did you mean ${quoted(twinOf(nearest))}?` : HOW_TO_DECLARE[scope.owner];
      const message = `${quoted(primed.name)} is the next value of ${stranger(primed.name)}. ${advice}`;
      return this.reject(primed, 'unknown-variable', message);
    }
    const term = this.term(tree, scope);
    const span = tree.type === 'reference' ? this.tokens.spanOf(tree.name) : this.tokens.spanOf(tree.open, tree.close);
    return term.type === 'atom' && !('joined' in term)
      ? { ...term, step: { slots, variables, span, isForward } }
      : term;
  }

  /** In a domain of words, a variable is a word at both ends of a step. */
  private withinDomain(term: SetTerm, slots: readonly number[]): SetTerm {
    if (slots.length === 0 || !this.domain || !takesRanges(this.domain)) return term;
    const limits = universeOf(this.domain, 1);
    return all([
      term,
      atom({ system: slots.flatMap((slot) => limits.map((limit) => ({ ...limit, variables: [slot] }))) }),
    ]);
  }

  /** With a slot for each name. Undefined if those are too many. */
  private extended(scope: Scope, added: readonly string[]): Scope | undefined {
    const names = [...scope.variables, ...added];
    if (names.length > LIMITS.variables) return undefined;
    this.variables.push(...names.slice(this.variables.length));
    return this.renamed(scope, names);
  }

  private renamed({ kind, owner, narrower }: Scope, names: readonly string[]): Scope {
    return this.cache.scope(kind, names, owner, narrower);
  }

  /** Each run of `|` is one union, and each run of `-` takes one away. */
  private sequence({ head, steps }: SetTree & { type: 'sequence' }, scope: Scope): SetTerm {
    let term = this.term(head, scope);
    for (let at = 0; at < steps.length;) {
      const { subtracts } = steps[at];
      const run: SetTerm[] = [];
      while (steps[at]?.subtracts === subtracts) run.push(this.term(steps[at++].operand, scope));
      term = subtracts ? all([term, not(any(run))]) : any([term, ...run]);
    }
    return term;
  }

  private disjunct(open: number, close: number, scope: Scope): SetTerm {
    const { tokens } = this;
    const span = tokens.spanOf(open, close);
    const { constraints, problems } = scope.bodies.get(textAt(tokens.text, span), () =>
      readBody(tokens, open, open, close, scope),
    );
    for (const problem of problems) this.problems.push(shifted(problem, span.start));
    return atom({ system: constraints });
  }

  private projection(bound: readonly number[], operand: SetTree, scope: Scope): SetTerm {
    const binders = bound.map((name) => namedAt(this.tokens, name));
    const names = binders.map(({ name }) => name);
    const inner = this.extended(scope, names);
    if (!inner) return this.reject(binders[0], 'limit', TOO_MANY_IN_SCOPE);
    this.problems.push(...repeated(binders, 'variable'));
    const outer = this.bound;
    this.bound = [...outer, ...names];
    const term = this.term(operand, inner);
    this.bound = outer;
    return exists(
      binders.map((_, index) => scope.variables.length + index),
      term,
    );
  }

  /** A set that is unknown, or whose header has an error, is reported elsewhere. */
  private reference(name: Named, applied: Arguments | undefined, scope: Scope): SetTerm {
    const target = this.declared.get(name.name);
    if (!target?.scope) return BROKEN;
    const { variables } = target.scope;
    const forms = applied ? this.written(name, applied, variables, scope) : this.matched(name, variables, scope);
    return atom({ target, arguments: forms });
  }

  private written(set: Named, { close, sums }: Arguments, variables: readonly string[], scope: Scope): Linear[] {
    if (sums.length !== variables.length) {
      const takes =
        variables.length === 0
          ? 'has no variables, so it takes no arguments'
          : `takes ${counted(variables.length, 'argument')}, for ${clipped(variables.slice(0, 30).join(', '), 60)}`;
      const span = { start: set.start, end: this.tokens.ends[close] };
      this.reject(span, 'wrong-arguments', `${quoted(set.name)} ${takes}, but is given ${sums.length}.`);
    }
    return sums.flatMap(({ first, tree }) => {
      const { value, problem } = attempt(() => new Lowering(this.tokens, first, scope).evaluate(tree));
      if (problem) this.problems.push(problem);
      return value ?? [];
    });
  }

  private matched(set: Named, variables: readonly string[], scope: Scope): Linear[] {
    const forms: Linear[] = [];
    for (const variable of variables) {
      const slot = scope.indexOf.get(variable);
      if (slot === undefined) {
        this.reject(
          set,
          'unknown-variable',
          `${quoted(set.name)} leaves ${quoted(variable)} free, which is not a variable of this ${scope.owner}. Bind it with “exists”, or declare it in the header.`,
        );
        break;
      }
      forms.push((slotForms[slot] ??= variableForm(slot)));
    }
    return forms;
  }

  private reject(span: Span, code: ErrorCode, message: string): SetTerm {
    this.problems.push(problemAt(span, code, message));
    return BROKEN;
  }
}
