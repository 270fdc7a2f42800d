// The points that the rules reach, exactly: each new piece is sent through the rules, and through the cycles behind it.

import { DEFAULT_BUDGET, spend } from '../../numbers/budget';
import { Memory, roomAllowedBy } from '../memory';
import { Cycle } from './acceleration';
import { imagesOf, mayTake } from './images';
import { Iteration, type Semantics } from './iteration';
import { Reached, type Piece } from './reached';
import { FALSEHOOD, isLoop, unknownsOf, type Clauses, type Model, type Rule, type Unknown } from './rules';

const LONGEST_CYCLE = 12;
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
    private readonly clauses: Clauses,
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
    for (const path of [...cyclesBehind(piece), ...loops.map((rule) => [rule])]) {
      const cycle = this.cycleThrough(path);
      if (!cycle || !piece.isLive || cycle.repetitions.includes(piece.rule)) continue;
      let found = 0;
      const repeat = (rule: Rule): void => this.fire(rule, [piece], (own) => onNew((found++, own)));
      cycle.repetitions.forEach(repeat);
      const learnt = found === 0 && cycle.learnFrom(piece.system);
      if (!learnt) continue;
      this.repetitions.push(learnt);
      repeat(learnt);
    }
  }

  private cycleThrough(path: readonly Rule[]): Cycle | null {
    const node = path.reduce<Trie>((trie, rule) => {
      const next = trie.next.get(rule) ?? { next: new Map() };
      trie.next.set(rule, next);
      return next;
    }, this.cycles);
    if (node.cycle === undefined) node.cycle = Cycle.through(path) ?? null;
    return node.cycle;
  }
}

/** The shortest way round of two or more rules that has just been taken twice, and each doubling of a shorter one. */
function cyclesBehind(piece: Piece): Rule[][] {
  const history: Rule[] = [];
  for (let own = piece; own.inputs.length === 1 && history.length < 2 * LONGEST_CYCLE; [own] = own.inputs)
    history.push(own.rule);
  const cycles: Rule[][] = [];
  for (let length = 2; 2 * length <= history.length && cycles.length < 2; length++) {
    const path = history.slice(0, length);
    // An inner loop comes first, so that all pieces at the end of the way round are alike.
    const endsInLoop = path[0].shift && path.some(({ shift }) => !shift);
    if (!endsInLoop && path.every((rule, at) => rule === history[length + at])) cycles.push(path.reverse());
  }
  return cycles;
}
