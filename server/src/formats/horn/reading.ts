// Horn clauses in SMT-LIB as rules, one for each convex case. A Boolean argument is 1 or 0.

import { keyOf, type Constraint } from '../../domains/constraint';
import { tidied } from '../../domains/elimination';
import { compare, constantForm, sumOf, variableForm, ZERO, type Linear } from '../../domains/linear';
import { LIMITS } from '../../language/text/limits';
import { refuse } from '../../language/text/problem';
import { counted, quoted } from '../../language/text/wording';
import { spend, UNDECIDED, withBudget } from '../../numbers/budget';
import { FALSEHOOD, moved, type Clauses, type Rule } from '../../powerset/fixpoint/rules';
import type { Lexeme } from '../reading/scanner';
import { nameOf } from '../smtlib/syntax';
import { Splitter, type Case } from './cases';
import { Clause, type Call } from './clause';
import { readScript, type Predicate, type Script, type Statement } from './script';
import { MIXED_SORTS } from './sorts';

export interface HornClauses extends Clauses, Script {
  /** All that are declared. */
  readonly predicates: readonly Predicate[];
  /** Where each rule comes from. */
  readonly origins: ReadonlyMap<Rule, Statement>;
}

const ONE = constantForm(1);

function isOverIntegers(clauses: readonly Clause[]): boolean {
  const first: Partial<Record<'Int' | 'Real', Lexeme>> = {};
  for (const { locals, calls } of clauses) {
    for (const { predicate } of calls.values())
      for (const sort of predicate.sorts) if (sort !== 'Bool') first[sort] ??= predicate.symbol;
    first.Int ??= locals.firstOver.integer;
    first.Real ??= locals.firstOver.rational;
  }
  if (first.Int && first.Real)
    refuse(first.Int.start > first.Real.start ? first.Int : first.Real, 'unsupported', MIXED_SORTS);
  return !first.Real;
}

function callsIn({ calls, statement }: Clause, { truths }: Case): { head?: Call; body: Call[] } {
  const having = (value: boolean): Call[] =>
    [...calls].flatMap(([variable, call]) => (truths.get(variable) === value ? call : []));
  const heads = having(false);
  if (heads.length > 1) {
    const [first, second] = heads.map(({ predicate }) => quoted(nameOf(predicate.symbol)));
    refuse(
      heads[1].span,
      'unsupported',
      `This is not a Horn clause: it concludes ${first} or ${second}, and does not say which.`,
    );
  }
  if (statement.type === 'query' && heads.length > 0)
    refuse(heads[0].span, 'unsupported', 'This is not a Horn clause: a query cannot ask that a predicate fails.');
  if (statement.type === 'rule' && heads.length === 0)
    refuse(statement, 'unsupported', 'A “rule” must conclude a predicate. Ask for what must not happen with “query”.');
  return { head: heads.at(0), body: having(true) };
}

/**
 * Over the rationals, an open Boolean takes the values between 0 and 1 too. Those are only passed on and never pass a
 * test, so a run stays one if they are all rounded down.
 */
function ruleOf(clause: Clause, own: Case, integer: boolean): Rule {
  const { head, body } = callsIn(clause, own);
  const valueOf = (form: Linear): Linear => {
    const truth = own.truths.get(form.variables[0]);
    return truth === undefined ? form : truth ? ONE : ZERO;
  };
  const forms = [...(head ? [head] : []), ...body].flatMap((call) => call.arguments.map(valueOf));
  const links = own.links.map(({ variables: [a, b], areEqual }) =>
    compare(variableForm(a), '=', areEqual ? variableForm(b) : sumOf(ONE, -1, variableForm(b))),
  );
  const booleans = new Set(
    [...forms, ...links].flatMap(({ variables }) => variables).filter((variable) => clause.booleans.has(variable)),
  );
  const ranges = [...booleans]
    .map(variableForm)
    .flatMap((form) => [compare(ZERO, '<=', form), compare(form, '<=', ONE)]);

  // An argument that is no new variable is known by a negative number until all have their places.
  const places = new Map<number, number>();
  const passed = forms.flatMap((form, at): Constraint[] => {
    const { variables, coefficients, constant, denominator } = form;
    const isNew =
      variables.length === 1 && coefficients[0] === denominator && constant === 0 && !places.has(variables[0]);
    places.set(isNew ? variables[0] : -1 - at, at);
    return isNew ? [] : [compare(variableForm(-1 - at), '=', form)];
  });
  const constraints = [...own.constraints, ...passed, ...links, ...ranges];
  for (const { variables } of constraints)
    for (const variable of variables) if (!places.has(variable)) places.set(variable, places.size);
  spend(100 * constraints.length + 20 * (forms.length + clause.calls.size));
  return {
    head: head?.predicate ?? FALSEHOOD,
    body: body.map(({ predicate }) => predicate),
    system: tidied(
      moved(constraints, (variable) => places.get(variable) as number),
      integer,
    ),
    width: places.size,
  };
}

function rulesOf(clause: Clause, integer: boolean, room: number): Rule[] {
  const rules = new Map<string, Rule>();
  for (const own of new Splitter(clause, integer).cases()) {
    const rule = ruleOf(clause, own, integer);
    const unknowns = [rule.head, ...rule.body].map((unknown) => (unknown as Partial<Predicate>).symbol?.start);
    if (rules.set([...unknowns, ...rule.system.map(keyOf).sort()].join(), rule).size > room)
      refuse(
        clause.statement,
        'limit',
        `The clauses have more than ${counted(LIMITS.expandedDisjuncts, 'convex case')}.`,
      );
  }
  return [...rules.values()];
}

/** Throws an InputError for what is malformed, is not Horn or not linear, or has more cases than the budget allows. */
export function readClauses(text: string, budget: number): HornClauses {
  const script = readScript(text);
  const { names, statements } = script;
  const definitions = new Map(
    [...names].flatMap(([name, own]) => (own.type === 'definition' ? [[name, own.definition] as const] : [])),
  );
  const clauses = statements.map((statement) => new Clause(statement, names, definitions));
  const integer = isOverIntegers(clauses);
  const origins = new Map<Rule, Statement>();
  let latest = 0;
  const done = withBudget(budget, () => {
    for (; latest < clauses.length; latest++)
      for (const rule of rulesOf(clauses[latest], integer, LIMITS.expandedDisjuncts - origins.size))
        origins.set(rule, statements[latest]);
  });
  if (done === UNDECIDED)
    refuse(statements[latest], 'undecided', 'The work budget ran out while this clause was split into convex cases.');
  const predicates = [...names.values()].flatMap((own) => (own.type === 'predicate' ? own.predicate : []));
  return { ...script, integer, rules: [...origins.keys()], origins, predicates };
}
