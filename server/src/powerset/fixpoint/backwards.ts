// From the queries back, inside an invariant. A point from which no query can be answered is harmless, reached or not.

import type { System } from '../../domains/constraint';
import { turnedRound } from './derivation';
import { exactTask, ExactSearch, type Outcome } from './exact-search';
import { choicesOf, simplified } from './images';
import { invariantLanes, provingDescent } from './invariants';
import { answersNoQuery, differenceOf, isInvariant } from './models';
import { FALSEHOOD, moved, offsetOf, reversed, type Clauses, type Model, type Rule } from './rules';
import { thenOnce, type Lane, type Task } from './schedule';

const MOST_RULES = 400;

type Tasks = Task<Outcome | undefined>[];

/** The exact search and the widening ones. What those leave open is searched forwards again, in the lane `again`. */
export function backwardTasks(clauses: Clauses, invariant: Model, again: Lane<Outcome>): [Tasks, Tasks] {
  const { integer } = clauses;
  const isLinear = clauses.rules.every(({ body }) => body.length <= 1);
  const turned = within(
    { integer, rules: clauses.rules.flatMap((rule) => linearForms(rule, invariant)).map(reversed) },
    invariant,
  );
  if (turned.rules.length > MOST_RULES) return [[], []];
  const proved = (doomed: Model, reached: Model = new Map()): Outcome | undefined => {
    const model = new Map(differenceOf(invariant, doomed, integer));
    for (const [unknown, systems] of reached) model.set(unknown, [...(model.get(unknown) ?? []), ...systems]);
    return isInvariant(model, clauses) && answersNoQuery(model, clauses) ? { model } : undefined;
  };
  const searchAgain = (doomed: Model): void => {
    const narrowed = within(clauses, doomed);
    if (narrowed.rules.length > MOST_RULES) return;
    const forwards = new ExactSearch(narrowed);
    const [{ tasks }] = invariantLanes(narrowed, forwards, (found) => {
      const model = provingDescent(found, narrowed);
      return model && proved(doomed, model);
    });
    const exactly = thenOnce(exactTask(forwards), (outcome) =>
      'hops' in outcome ? outcome : proved(doomed, outcome.model),
    );
    again.tasks.splice(MOST_AGAIN, Infinity, ...tasks.slice(0, 1), exactly);
  };
  const exact = new ExactSearch(turned);
  const [{ tasks: widening }] = invariantLanes(turned, exact, (doomed) => {
    const model = provingDescent(doomed, turned);
    if (!model) searchAgain(doomed);
    return model && proved(model);
  });
  const exactly = thenOnce(exactTask(exact), (outcome) => {
    if ('model' in outcome) return proved(outcome.model);
    return isLinear ? { hops: turnedRound(outcome.hops) } : undefined;
  });
  return [[exactly], widening];
}

/** The searches of the first narrowing stay, and those of the latest. */
const MOST_AGAIN = 2;

/** With each head kept inside a model. */
function within({ rules, integer }: Clauses, model: Model): Clauses {
  const piecesFor = ({ head }: Rule): readonly System[] => (head === FALSEHOOD ? [[]] : (model.get(head) ?? []));
  return {
    integer,
    rules: rules.flatMap((rule) =>
      piecesFor(rule).flatMap(
        (piece) =>
          simplified(
            { ...rule, system: [...rule.system, ...piece], original: rule.parts ? undefined : (rule.original ?? rule) },
            integer,
          ) ?? [],
      ),
    ),
  };
}

/** A rule for each one in its body, with the others anywhere in an invariant. Together they make more than it does. */
function linearForms(rule: Rule, invariant: Model): Rule[] {
  const { head, body, width } = rule;
  if (body.length <= 1) return [rule];
  return body.flatMap((kept, position) => {
    const from = offsetOf(rule, position);
    const placeOf = (own: number): number =>
      own < head.arity || own >= from + kept.arity ? own : own < from ? own + kept.arity : own - from + head.arity;
    const others = body.map((unknown, at) =>
      at === position
        ? [[]]
        : (invariant.get(unknown) ?? []).map((piece) => moved(piece, (own) => offsetOf(rule, at) + own)),
    );
    return [...choicesOf<System>(others)].map((pieces) => ({
      head,
      body: [kept],
      system: moved([...rule.system, ...pieces.flat()], placeOf),
      width,
    }));
  });
}
