// Horn clauses as .poly: a `let` for each predicate, a relation for each loop, and an assertion for each query.

import { coefficientOf, isCongruence, isEquality, type Constraint, type System } from '../../domains/constraint';
import { solvedBy, tidied } from '../../domains/elimination';
import { excessOf, scaled, sumOf, variableForm, type Linear } from '../../domains/linear';
import { isName } from '../../language/syntax/tokens';
import { LIMITS } from '../../language/text/limits';
import { refuse } from '../../language/text/problem';
import { NOWHERE } from '../../language/text/span';
import { clipped, counted } from '../../language/text/wording';
import { inBraces, isUnwritable, printConstraints, printSystem } from '../../language/writing/print';
import { INFIX, printForm } from '../../language/writing/printer';
import { spend } from '../../numbers/budget';
import { abs } from '../../numbers/int';
import { simplified } from '../../powerset/fixpoint/images';
import { FALSEHOOD, isLoop, moved, offsetOf, upTo, type Rule, type Unknown } from '../../powerset/fixpoint/rules';
import { nameOf } from '../smtlib/syntax';
import { adaptedNames } from '../writing/names';
import { argumentNames } from './arguments';
import type { HornClauses } from './reading';
import type { Statement } from './script';

/** Some words are not reserved, but would be read as operators where these names stand. */
const isPlain = (name: string): boolean =>
  isName(name) && !name.includes("'") && !/^(let|rec|assert|exists|not|join|after|before|in|by|hull)$/i.test(name);

const plainNames = (names: readonly string[]): string[] => adaptedNames(names, isPlain, /[^\p{L}\d_]/gu);

function grouped<Key, Item>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}

/** The arguments of the body as forms, in the head's variables as far as equalities give them, and the constraints that remain. */
function solvedForBody(rule: Rule, integer: boolean): { forms: Linear[]; system: System } {
  let forms = upTo(offsetOf(rule)).map(variableForm);
  let { system } = rule;
  for (const variable of rule.head === FALSEHOOD ? [] : upTo(forms.length).slice(rule.head.arity)) {
    const equality = system.find((own) => isEquality(own) && abs(coefficientOf(own, variable)) === 1);
    if (!equality) continue;
    const unit = scaled(excessOf(equality), coefficientOf(equality, variable));
    spend(10 * forms.length);
    forms = forms.map((form) =>
      sumOf(form, -1, scaled(unit, form.coefficients[form.variables.indexOf(variable)] ?? 0)),
    );
    system = solvedBy(equality, system, variable, integer);
  }
  return { forms, system: tidied(system, integer) };
}

/** The guard first, and then each new value as a formula, where it has one: `{ x < 9, x' = x + 1 }`. */
function printStep({ system: given, head: { arity }, width }: Rule, names: readonly string[]): string {
  const system = moved(given, (own) => (own + arity) % width);
  const targetOf = ({ variables }: Constraint): number => variables[variables.length - 1];
  const assigns = (own: Constraint): boolean =>
    own.relation === '=' &&
    !isCongruence(own) &&
    targetOf(own) >= arity &&
    abs(coefficientOf(own, targetOf(own))) === 1;
  const assignments = system
    .filter(assigns)
    .sort((a, b) => targetOf(a) - targetOf(b))
    .map((own) => {
      const value = sumOf(variableForm(targetOf(own)), -1, scaled(excessOf(own), coefficientOf(own, targetOf(own))));
      return `${names[targetOf(own)]} = ${printForm(value, names, INFIX)}`;
    });
  return inBraces([
    ...printConstraints(
      system.filter((own) => !assigns(own)),
      names,
    ),
    ...assignments,
  ]);
}

export class Translation {
  readonly notes: string[];
  private readonly rules: readonly Rule[];
  private readonly byHead: ReadonlyMap<Unknown, readonly Rule[]>;
  private readonly variables: ReadonlyMap<Unknown, readonly string[]>;
  /** Of the predicates, and of the rules that become powersets. */
  private readonly names: ReadonlyMap<Unknown | Rule, string>;
  /** An integer set may need congruences, though no clause has one. */
  private readonly domain: string;

  constructor(
    private readonly clauses: HornClauses,
    taken: readonly string[],
  ) {
    const { predicates, integer } = clauses;
    this.rules = clauses.rules.flatMap((rule) => simplified(rule, integer) ?? []);
    if (this.rules.some(({ system }) => system.some(isUnwritable)))
      refuse(NOWHERE, 'limit', `A number may have at most ${counted(LIMITS.digits, 'digit')}.`);
    this.byHead = grouped(this.rules, ({ head }) => head);
    this.variables = argumentNames(clauses, isPlain);
    this.domain = integer ? 'int lattice' : 'polyhedron';

    const given = predicates.map(({ symbol }) => nameOf(symbol));
    const named = this.rules.filter((rule) => this.isStep(rule) || (rule.head === FALSEHOOD && rule.body.length === 0));
    const numbers = new Map(clauses.statements.map((statement, at) => [statement, at + 1]));
    const titles = named.map((rule) => this.originOf(rule)).map((own) => own.name ?? `Clause${numbers.get(own)}`);
    const names = plainNames([...taken, ...given, ...titles]).slice(taken.length);
    this.names = new Map([...predicates, ...named].map((own, at) => [own, names[at]]));

    const renamed = given.flatMap((name, at) => (name === names[at] ? [] : `${names[at]} is ${JSON.stringify(name)}`));
    this.notes = [...clauses.notes];
    if (renamed.length > 0) this.notes.push(`Renamed: ${clipped(renamed.join(', '), 300)}.`);
    if (predicates.some(({ sorts }) => sorts.includes('Bool')))
      this.notes.push(
        `A Boolean argument is 1 for true and 0 for false.${integer ? '' : ' One that is left open takes the values between too, which changes no verdict.'}`,
      );
  }

  text(): string {
    const queries = grouped(this.byHead.get(FALSEHOOD) ?? [], (rule) => this.originOf(rule));
    const blocks = [
      this.notes.map((note) => `// ${note.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')}\n`).join(''),
      ...this.clauses.predicates.map((predicate) => this.definitionOf(predicate)),
      ...[...queries.values()].map((rules) => this.assertionOf(rules)),
    ];
    return blocks.filter(Boolean).join('\n');
  }

  private originOf(rule: Rule): Statement {
    return this.clauses.origins.get(rule.original ?? rule) as Statement;
  }

  private isStep(rule: Rule): boolean {
    return isLoop(rule) && rule.width === offsetOf(rule);
  }

  private variablesOf(unknown: Unknown): readonly string[] {
    return this.variables.get(unknown) ?? [];
  }

  /** Those of the head keep their names. */
  private variablesIn(rule: Rule): string[] {
    const locals = upTo(rule.width - offsetOf(rule), 1).map((number) => `k${number}`);
    return plainNames([...[rule.head, ...rule.body].flatMap((own) => this.variablesOf(own)), ...locals]);
  }

  private isRecursive(unknown: Unknown): boolean {
    // A set grows as it is gone through.
    const needed = new Set([unknown]);
    for (const own of needed)
      for (const { body } of this.byHead.get(own) ?? []) {
        spend(10);
        if (body.includes(unknown)) return true;
        for (const other of body) needed.add(other);
      }
    return false;
  }

  private header(own: Unknown | Rule, variables: readonly string[]): string {
    return `${this.names.get(own)}(${variables.join(', ')}): ${this.domain} =`;
  }

  private definitionOf(unknown: Unknown): string {
    const [rules, variables] = [this.byHead.get(unknown) ?? [], this.variablesOf(unknown)];
    const primed = variables.map((name) => `${name}'`);
    // As disjuncts of one relation, cases that overlap would be findings.
    const steps = rules
      .filter((rule) => this.isStep(rule))
      .map(
        (rule) =>
          `powerset ${this.header(rule, [...variables, ...primed])} ${printStep(rule, [...variables, ...primed])}\n`,
      );
    const terms = rules.map((rule) =>
      this.isStep(rule) ? `${this.names.get(unknown)} after ${this.names.get(rule)}` : this.termOf(rule, unknown.arity),
    );
    const body = terms.length > 1 ? terms.map((term) => `\n  | ${term}`).join('') : ` ${terms[0] ?? '{ false }'}`;
    return `${steps.join('')}let ${this.isRecursive(unknown) ? 'rec ' : ''}${this.header(unknown, variables)}${body}\n`;
  }

  /** An assertion takes its variables and their kind from its named operands, so a query that calls nothing is named. */
  private assertionOf(rules: readonly Rule[]): string {
    const sets = rules
      .filter(({ body }) => body.length === 0)
      .map(
        (rule) =>
          `powerset ${this.header(rule, this.variablesIn(rule))} ${printSystem(rule.system, this.variablesIn(rule))}\n`,
      );
    const terms = rules.map((rule) => this.names.get(rule) ?? this.termOf(rule, offsetOf(rule)));
    return `${sets.join('')}assert ${terms.join('\n  | ')} = { false }\n`;
  }

  /** The variables from `free` on are bound. */
  private termOf(rule: Rule, free: number): string {
    const names = this.variablesIn(rule);
    const { forms, system } = solvedForBody(rule, this.clauses.integer);
    const calls = rule.body.map((unknown, at) => {
      const passed = forms
        .slice(offsetOf(rule, at), offsetOf(rule, at + 1))
        .map((form) => printForm(form, names, INFIX));
      return `${this.names.get(unknown)}${passed.join() === this.variablesOf(unknown).join() ? '' : `(${passed.join(', ')})`}`;
    });
    const term = [...calls, ...(system.length > 0 || calls.length === 0 ? [printSystem(system, names)] : [])].join(
      ' & ',
    );
    const used = new Set([...forms, ...system].flatMap(({ variables }) => variables));
    const bound = names.filter((_, variable) => variable >= free && used.has(variable));
    return bound.length > 0 ? `(exists ${bound.join(', ')}: ${term})` : term;
  }
}
