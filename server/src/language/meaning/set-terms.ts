// From the syntax tree of a set expression to its term.

import { variableForm, type Linear } from '../../domains/linear';
import { all, any, atom, exists, not, truth } from '../../powerset/algebra/formula';
import type { Arguments, SetTree } from '../syntax/set-expression';
import type { Tokens } from '../syntax/tokens';
import { LIMITS, TOO_MANY_IN_SCOPE } from '../text/limits';
import { attempt, problemAt, type ErrorCode, type Problem } from '../text/problem';
import { shifted, textAt, type Span } from '../text/span';
import { clipped, counted, quoted } from '../text/wording';
import { namedAt, repeated, type Named } from './header';
import { Lowering } from './lowering';
import { readBody } from './read-body';
import type { ReadingCache, Scope } from './scope';
import type { SetNode, SetTerm } from './statements';

/** Stands for an operand that has an error. No computation keeps one. */
const BROKEN: SetTerm = truth(true);

const slotForms: Linear[] = [];

/** Lowers the expressions of one statement, and gathers their errors. */
export class TermBuilder {
  /** The free variables, then a name for each slot that an `exists` uses. */
  readonly variables: string[];
  readonly problems: Problem[] = [];

  constructor(
    private readonly tokens: Tokens,
    private readonly declared: ReadonlyMap<string, SetNode>,
    private readonly cache: ReadingCache,
    private readonly outermost: Scope,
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
        return atom({ joined: this.term(tree.operand, scope) });
    }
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
    const names = [...scope.variables, ...binders.map(({ name }) => name)];
    if (names.length > LIMITS.variables) return this.reject(binders[0], 'limit', TOO_MANY_IN_SCOPE);
    this.problems.push(...repeated(binders, 'variable'));
    this.variables.push(...names.slice(this.variables.length));
    return exists(
      binders.map((_, index) => scope.variables.length + index),
      this.term(operand, this.cache.scope(scope.kind, names, scope.owner, scope.narrower)),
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
