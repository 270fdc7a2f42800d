// The points that the rules reach, exactly: each new piece is sent through the rules, and through the cycles behind it.

import { attemptWithin, DEFAULT_BUDGET, ifDecided, spend, UNDECIDED } from '../../numbers/budget';
import type { Int } from '../../numbers/int';
import { Memory, roomAllowedBy } from '../memory';
import { Cycle } from './acceleration';
import { hopsTo, type Hop } from './derivation';
import { imagesOf, mayTake } from './images';
import { Iteration, type Semantics } from './iteration';
import { Reached, type Piece } from './reached';
import { FALSEHOOD, isLoop, unknownsOf, type Clauses, type Model, type Rule, type Unknown } from './rules';
import type { Task } from './schedule';

const LONGEST_CYCLE = 80;
/** Of the ways round behind a piece, so many are looked at, and so many of those that are translations are tried. */
const [MOST_WAYS, MOST_CYCLES] = [5, 2];
/** The search can do without any one acceleration, and must not be held up by it. */
const ACCELERATION_BUDGET = 8_000_000;
const MOST_OVERRUNS = 2;
const LOOKING_BACK_COST = 2_000;

/** Cycles by their rules, one after the other. */
interface Trie {
  readonly next: Map<Rule, Trie>;
  /** Null if it is no translation. */
  cycle?: Cycle | null;
}

export class ExactSearch implements Semantics<Piece> {
  /** All that have been learnt. */
  readonly repetitions: Rule[] = [];
  /** The most rules in a row that have led to a piece. */
  depth = 0;
  private readonly iteration: Iteration<Piece>;
  private readonly reached: Map<Unknown, Reached>;
  private readonly loops: readonly Rule[];
  private readonly cycles: Trie = { next: new Map() };
  private refutation: Piece | undefined;

  /** One that `isPlain` neither accelerates nor merges. */
  constructor(
    readonly clauses: Clauses,
    private readonly isPlain = false,
  ) {
    const { rules, integer } = clauses;
    const memory = new Memory(roomAllowedBy(DEFAULT_BUDGET) / 4);
    this.iteration = new Iteration(rules, this);
    this.reached = new Map(
      unknownsOf(rules).map((unknown) => [unknown, new Reached(unknown, integer, memory, !isPlain)]),
    );
    this.loops = rules.filter(isLoop);
  }

  /** The piece that answers a query, if one does; or else whether all is reached, with no more than `mostDepth` rules in a row. */
  run(mostDepth = Infinity): Piece | boolean {
    const isComplete = this.iteration.run(() => this.refutation !== undefined || this.depth > mostDepth);
    return this.refutation ?? isComplete;
  }

  /** What has been reached so far. */
  model(): Model {
    return new Map([...this.reached].map(([unknown, { pieces }]) => [unknown, pieces.map(({ system }) => system)]));
  }

  valuesOf(unknown: Unknown): Piece[] {
    return this.reached.get(unknown)?.pieces ?? [];
  }

  fire(rule: Rule, inputs: readonly Piece[], onNew: (piece: Piece) => void): void {
    if (this.refutation || (inputs.length > 0 && !mayTake(rule, inputs[0].disjunct.bounds))) return;
    const systems = inputs.map(({ system }) => system);
    for (const image of imagesOf(rule, systems, this.clauses.integer)) {
      const piece = this.reached.get(rule.head)?.add(image, rule, inputs);
      if (!piece) continue;
      this.depth = Math.max(this.depth, piece.depth);
      if (rule.head === FALSEHOOD) this.refutation = piece;
      onNew(piece);
    }
  }

  /** Rounds are counted in whole numbers, which a rational shape cannot do. */
  accelerate(piece: Piece, onNew: (piece: Piece) => void): void {
    if (!this.clauses.integer || this.isPlain) return;
    spend(LOOKING_BACK_COST);
    const loops = this.loops.filter((rule) => rule.head === piece.unknown && mayTake(rule, piece.disjunct.bounds));
    const behind = waysRoundBehind(piece)
      .flatMap((path) => this.cycleThrough(path) ?? [])
      .slice(0, MOST_CYCLES);
    for (const cycle of [...behind, ...loops.map((rule) => this.cycleThrough([rule]))]) {
      if (!cycle || !piece.isLive || cycle.repetitions.includes(piece.rule) || cycle.overruns === MOST_OVERRUNS)
        continue;
      if (attemptWithin(ACCELERATION_BUDGET, () => this.repeat(cycle, piece, onNew)).answer === UNDECIDED)
        cycle.overruns++;
    }
  }

  private repeat(cycle: Cycle, piece: Piece, onNew: (piece: Piece) => void): void {
    const found: Piece[] = [];
    const fire = (rule: Rule): void =>
      this.fire(rule, [piece], (own) => {
        found.push(own);
        onNew(own);
      });
    cycle.repetitions.forEach(fire);
    const learnt = found.length === 0 && cycle.learnFrom(piece.system);
    if (!learnt) return;
    this.repetitions.push(learnt);
    fire(learnt);
  }

  private cycleThrough(path: readonly Rule[]): Cycle | null {
    const node = path.reduce<Trie>((trie, rule) => {
      const next = trie.next.get(rule) ?? { next: new Map() };
      trie.next.set(rule, next);
      return next;
    }, this.cycles);
    if (node.cycle === undefined)
      node.cycle = ifDecided(attemptWithin(ACCELERATION_BUDGET, () => Cycle.through(path)).answer) ?? null;
    return node.cycle;
  }
}

/** How a search ends: with a model that answers no query, or with a way to one. With `scale`, that counts in its parts. */
export type Outcome = { readonly model: Model } | { readonly hops: readonly Hop[]; readonly scale?: Int };

export function exactTask(search: ExactSearch): Task<Outcome> {
  return () => {
    const end = search.run();
    return typeof end === 'boolean' ? { model: search.model() } : { hops: hopsTo(end, [1], search.clauses.integer) };
  };
}

/** The ways round of two or more rules that have just been taken twice, the shortest first. */
function waysRoundBehind(piece: Piece): Rule[][] {
  const history: Rule[] = [];
  for (let own = piece; own.inputs.length === 1 && history.length < 2 * LONGEST_CYCLE; [own] = own.inputs)
    history.push(own.rule);
  const paths: Rule[][] = [];
  for (let length = 2; 2 * length <= history.length && paths.length < MOST_WAYS; length++) {
    let alike = 0;
    while (alike < length && history[alike] === history[length + alike]) alike++;
    const path = alike === length ? history.slice(0, length) : [];
    // An inner loop comes first, so that all pieces at the end of the way round are alike.
    if (alike === length && (!path[0].shift || path.every(({ shift }) => shift))) paths.push(path.reverse());
  }
  return paths;
}
