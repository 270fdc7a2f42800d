import { analyse, disjunctCount } from '../features/analysis';
import { capped } from '../features/cap';
import { convert } from '../features/convert';
import { stepsOf, type Finding, type Progress } from '../features/finding';
import { analyseGroups } from '../features/group-analysis';
import { hoverAt, type HoverStyle, type HoverText } from '../features/hover/hover';
import { merge, type MergeOptions, type PowersetMerge } from '../features/merge';
import { difference, mergeFully, type FullMerge } from '../features/merge-fully';
import { reportAll, type Report } from '../features/reports';
import { sceneOf, type Scene } from '../features/scene';
import { judgeChoice, type Choice, type Verdict } from '../features/selection';
import { ShapeStore } from '../features/shapes';
import { nearestMiss } from '../features/why-not';
import type { PolyDocument } from '../language/document';
import { Reader } from '../language/reader';
import type { Edit } from '../language/span';

/** The text that a job works on. */
export interface Subject {
  readonly uri: string;
  readonly text: string;
  readonly budget: number;
}

export interface Analysis {
  readonly findings: readonly Finding[];
  readonly reports: readonly Report[];
}

/** What a worker remembers of each open document. */
const memories = new Map<string, { reader: Reader; store: ShapeStore }>();

function recall({ uri, text, budget }: Subject): { document: PolyDocument; store: ShapeStore } {
  const old = memories.get(uri);
  const memory = {
    reader: old?.reader ?? new Reader(),
    store: old?.store.budget === budget ? old.store : new ShapeStore(budget, true),
  };
  memories.set(uri, memory);
  return { document: memory.reader.read(text), store: memory.store };
}

/** The work that runs off the protocol's thread. Parameters and results are plain data. */
export const JOBS = {
  analyse(subject: Subject, progress: Progress): Analysis {
    const { document, store } = recall(subject);
    const findings = capped(analyse(document, store, progress));
    return { findings, reports: reportAll(document, findings) };
  },

  merge(request: Subject & MergeOptions, progress: Progress): PowersetMerge[] {
    const { document, store } = recall(request);
    return merge(document, store, request, progress);
  },

  /** The slower findings, given those on pairs. The reports are of both. */
  analyseGroups(request: Subject & { earlier: readonly Finding[] }, progress: Progress): Analysis | undefined {
    const { document, store } = recall(request);
    const more = analyseGroups(document, store, request.earlier, progress);
    const findings = [...request.earlier, ...more];
    return more.length === 0 ? undefined : { findings, reports: reportAll(document, findings) };
  },

  mergeFully({ text, budget }: Subject, progress: Progress): Omit<FullMerge, 'document'> & { edits: Edit[] } {
    const { document, ...rest } = mergeFully(text, budget, progress);
    return { ...rest, edits: difference(text, document.text) };
  },

  hover(request: Subject & HoverStyle & { offset: number }): HoverText | undefined {
    const { document, store } = recall(request);
    return hoverAt(document, request.offset, request, store);
  },

  /** A single disjunct is judged with its nearest miss. */
  judge(request: Subject & Choice): (Verdict & { choice: Choice }) | undefined {
    const { document, store } = recall(request);
    const powerset = document.powersets[request.powerset];
    const disjuncts = [...request.disjuncts];
    if (disjuncts.length === 1) {
      const miss = nearestMiss(document, powerset, disjuncts[0], store);
      if (miss === undefined) return undefined;
      disjuncts.splice(miss < disjuncts[0] ? 0 : 1, 0, miss);
    }
    return { ...judgeChoice(document, powerset, disjuncts, store), choice: { powerset: powerset.index, disjuncts } };
  },

  scene(request: Subject & { powerset: number; axes: readonly string[] }, progress: Progress): Scene | undefined {
    const { document, store } = recall(request);
    return sceneOf(
      document,
      document.powersets[request.powerset],
      request.axes,
      store,
      stepsOf(4 * disjunctCount(document), progress),
    );
  },

  convert,

  forget(uri: string): void {
    memories.delete(uri);
  },
};

export type Jobs = typeof JOBS;

export interface JobRequest {
  readonly id: number;
  readonly job: keyof Jobs;
  readonly parameters: unknown;
}

export type JobReply =
  | { readonly type: 'progress'; readonly fraction: number }
  | { readonly type: 'done'; readonly result: unknown }
  | { readonly type: 'cancelled' }
  | { readonly type: 'failed'; readonly message: string };
