// What the rules themselves suggest for invariants: where to stop widening, where to split, and in which order to go.

import {
  constraintOf,
  inequalitiesOf,
  isEquality,
  keyOf,
  negation,
  roundInwards,
  type Constraint,
  type System,
} from '../../domains/constraint';
import { abs } from '../../numbers/int';
import { reducedTo } from './images';
import { FALSEHOOD, offsetOf, moved, unknownsOf, upTo, type Clauses, type Rule, type Unknown } from './rules';
import { bothSidesOf } from './widening';

const MOST_ORDERED = 10;
const MOST_RESIDUES = 4;

/** What a rule says of the head alone, or of the one at a position of its body. */
function statedOf(rule: Rule, position: number, integer: boolean): System {
  const [from, to] = position < 0 ? [0, rule.head.arity] : [offsetOf(rule, position), offsetOf(rule, position + 1)];
  const first = moved(rule.system, (own) => (own < from ? own + to - from : own < to ? own - from : own));
  return reducedTo(first, to - from, integer).filter(
    ({ variables }) => variables.length > 0 && variables.every((own) => own < to - from),
  );
}

export class Landmarks {
  private readonly guards = new Map<Unknown, { rule: Rule; stated: System }[]>();
  /** Unknowns of one arity mostly share their variables. */
  private readonly byArity = new Map<number, System>();
  private readonly controls: Map<Unknown, readonly number[]>;
  private readonly ranks = new Map<Unknown, number>();

  constructor(private readonly clauses: Clauses) {
    const { rules, integer } = clauses;
    const stated = new Map<number, Constraint[]>();
    for (const unknown of unknownsOf(rules)) {
      this.guards.set(unknown, []);
      stated.set(unknown.arity, signsAndOrders(unknown.arity));
    }
    for (const rule of rules) {
      stated.get(rule.head.arity)?.push(...statedOf(rule, -1, integer));
      rule.body.forEach((unknown, position) => {
        const guard = statedOf(rule, position, integer);
        this.guards.get(unknown)?.push({ rule, stated: guard });
        stated.get(unknown.arity)?.push(...guard);
      });
    }
    for (const [arity, constraints] of stated) this.byArity.set(arity, bothSidesOf(constraints, integer));
    this.controls = controlsIn(clauses);
    inFlowOrder(rules).forEach((unknown, rank) => this.ranks.set(unknown, rank));
  }

  thresholdsOf({ arity }: Unknown): System {
    return this.byArity.get(arity) ?? [];
  }

  /** The tests that its rules make, each as a list of cases. Those of queries come last, if at all. */
  testsOf(unknown: Unknown, withQueries: boolean): System[] {
    const guards = this.guards.get(unknown) ?? [];
    const [steps, queries] = [false, true].map((isQuery) =>
      guards.filter(({ rule }) => (rule.head === FALSEHOOD) === isQuery),
    );
    const tests = [...steps, ...(withQueries ? queries : [])]
      .flatMap(({ stated }) => stated.flatMap(inequalitiesOf))
      .flatMap((test) => {
        const { modulus } = test;
        if (modulus !== undefined)
          return modulus > MOST_RESIDUES ? [] : [upTo(Number(modulus)).map((bound) => ({ ...test, bound }))];
        return [[test, negation(test)].map((side) => (this.clauses.integer ? roundInwards(side) : side))];
      });
    return [...new Map(tests.map((cases) => [cases.map(keyOf).sort().join(), cases])).values()];
  }

  get hasLocations(): boolean {
    return [...this.controls.values()].some(({ length }) => length > 0);
  }

  /** The variables that rules only set to constants, or copy from others that they do. */
  controlsOf(unknown: Unknown): readonly number[] {
    return this.controls.get(unknown) ?? [];
  }

  rankOf(unknown: Unknown): number {
    return this.ranks.get(unknown) ?? 0;
  }
}

/** Of an equality. A multiple is no copy: it may take new values for ever. */
const isCopy = ({ coefficients, bound }: Constraint): boolean =>
  bound === 0 && coefficients.length === 2 && coefficients.every((entry) => abs(entry) === 1);

function controlsIn({ rules, integer }: Clauses): Map<Unknown, readonly number[]> {
  const controls = new Map<Unknown, readonly number[]>(
    unknownsOf(rules).map((unknown) => [unknown, upTo(unknown.arity)]),
  );
  const steps = rules
    .filter(({ body }) => body.length > 0)
    .map((rule) => ({ rule, system: reducedTo(rule.system, offsetOf(rule), integer, 0) }));
  for (let hasShrunk = true; hasShrunk;) {
    hasShrunk = false;
    for (const { rule, system } of steps) {
      const sources = rule.body.flatMap((unknown, at) =>
        (controls.get(unknown) ?? []).map((own) => offsetOf(rule, at) + own),
      );
      const settled = system
        .filter(isEquality)
        .filter((own) => own.variables.length === 1 || (isCopy(own) && sources.includes(own.variables[1])))
        .map(({ variables }) => variables[0]);
      const before = controls.get(rule.head) ?? [];
      controls.set(
        rule.head,
        before.filter((own) => settled.includes(own)),
      );
      hasShrunk ||= before.some((own) => !settled.includes(own));
    }
  }
  return controls;
}

function signsAndOrders(arity: number): Constraint[] {
  const variables = upTo(arity);
  const pairs = arity > MOST_ORDERED ? [] : variables.flatMap((second) => upTo(second).map((first) => [first, second]));
  return [
    ...variables.map((own) => constraintOf([own], [1], '=', 0)),
    ...pairs.map((pair) => constraintOf(pair, [1, -1], '=', 0)),
  ];
}

/** Reverse postorder from the facts, so that a loop mostly comes to rest before what follows it begins. */
function inFlowOrder(rules: readonly Rule[]): Unknown[] {
  const finished: Unknown[] = [];
  const seen = new Set<Unknown>();
  const open = rules.filter(({ body }) => body.length === 0).map(({ head }) => ({ unknown: head, isDone: false }));
  for (let next = open.pop(); next; next = open.pop()) {
    const { unknown, isDone } = next;
    if (isDone) finished.push(unknown);
    else if (seen.size < seen.add(unknown).size) {
      open.push({ unknown, isDone: true });
      for (const { head, body } of rules) if (body.includes(unknown)) open.push({ unknown: head, isDone: false });
    }
  }
  return finished.reverse();
}
