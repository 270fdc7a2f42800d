// The budget bounds memory too. Like work it is counted, in machine words, so that every machine gives the same answer.

import type { Domain } from '../domains/domain';
import { DEFAULT_BUDGET } from '../numbers/budget';

/** At the default budget, 1.44 GB. The rest of a heap of 1.5 GiB is for the running question. */
const WORDS_PER_STEP = 0.9;

/** The objects around a shape, its places in caches and in the index, and what the searches note of it. */
const WORDS_AROUND_SHAPE = 100;
const WORDS_PER_VERDICT = 8;
const WORDS_PER_TABLE = 30;

const VERDICTS_PER_DISJUNCT = 512;

export function roomAllowedBy(budget: number): number {
  return WORDS_PER_STEP * Math.max(budget, DEFAULT_BUDGET);
}

export function footprintOfShape<Shape extends object>(domain: Domain<Shape>, shape: Shape): number {
  return WORDS_AROUND_SHAPE + domain.footprint(shape);
}

/** Verdicts on pairs, by one disjunct and the id of the other. */
type Tables = WeakMap<object, Map<number, unknown>>;

export type PairQuestion = 'contains' | 'exactJoin';

/** The room that some managers share. Remembered verdicts fill only what is free, and so never change an answer. */
export class Memory {
  private remembered = 0;
  private tables: Record<PairQuestion, Tables> | undefined;

  constructor(public free: number) {}

  /** False, with nothing taken, if there is no room. */
  take(words: number): boolean {
    if (words > this.free) return false;
    this.free -= words;
    if (this.remembered > this.free) this.forget();
    return true;
  }

  recall(question: PairQuestion, own: object, other: number): unknown {
    return this.tables?.[question].get(own)?.get(other);
  }

  /** `footprint` is what the verdict itself holds. */
  remember(question: PairQuestion, own: object, other: number, verdict: unknown, footprint: number): void {
    this.tables ??= { contains: new WeakMap(), exactJoin: new WeakMap() };
    let table = this.tables[question].get(own);
    if (!table || table.size >= VERDICTS_PER_DISJUNCT) {
      this.tables[question].set(own, (table = new Map<number, unknown>()));
      this.remembered += WORDS_PER_TABLE;
    }
    table.set(other, verdict);
    this.remembered += WORDS_PER_VERDICT + footprint;
    if (this.remembered > this.free) this.forget();
  }

  private forget(): void {
    this.tables = undefined;
    this.remembered = 0;
  }
}
