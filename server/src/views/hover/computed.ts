import { refutationInWords } from '../../analysis/values/assertions';
import { boundsInWords, type Bounds } from '../../analysis/values/results';
import { freeVariablesOf, type ValueStore } from '../../analysis/values/value-store';
import type { Computation, ComputedNode, LetNode } from '../../language/meaning/statements';
import { clipped, grouped } from '../../language/text/wording';
import { printSystem } from '../../language/writing/print';
import type { NamedSet } from '../../powerset/value';
import { sizeOfValue } from '../annotations';
import { sceneOfComputed } from '../scene';
import type { Markup } from './markup';
import { sceneImages } from './powerset';
import type { DocumentRequest } from './request';

const MOST_DISJUNCTS_SHOWN = 40;
const MOST_SHOWN_OF_A_BOUND = 8;

/** The paragraphs on a `let` or an assertion. One that has an error has its diagnostic to speak for it. */
export function describeComputed(request: DocumentRequest, node: ComputedNode, values: ValueStore): string[] {
  const { document, markup, palette } = request;
  const outcome = values.outcomeOf(document, node);
  const images = (): string[] => (palette ? sceneImages(request, sceneOfComputed(document, node, [], values)) : []);
  if (outcome.status === 'true') return [...images(), 'This assertion holds.'];
  if (outcome.status === 'false') {
    const drawn = outcome.witness ? images() : [];
    const refutation = refutationInWords(outcome, freeVariablesOf(node.computation as Computation));
    return drawn.length > 0 ? drawn : [markup.text(`This is false: ${refutation}.`)];
  }
  if (outcome.status === 'bracketed') return describeBounds(markup, node as LetNode, outcome);
  if (outcome.status !== 'value') return [];
  const { name, kind, size } = outcome.set;
  return [
    ...(size > 0 && size <= MOST_DISJUNCTS_SHOWN ? images() : []),
    [markup.strong(markup.text(clipped(name, 60))), kind.name, sizeOfValue(size)].join(' · '),
    ...listed(markup, outcome.set, MOST_DISJUNCTS_SHOWN),
  ];
}

function describeBounds(markup: Markup, node: LetNode, { lower, upper }: Bounds): string[] {
  const words = boundsInWords(node);
  return [
    `${markup.strong(markup.text(clipped(node.name, 60)))} · bracketed: its value is not known, but lies between two sets`,
    `At most ${words.upper} · ${sizeOfValue(upper.size)}`,
    ...listed(markup, upper, MOST_SHOWN_OF_A_BOUND),
    `At least ${words.lower} · ${sizeOfValue(lower.size)}`,
    ...listed(markup, lower, MOST_SHOWN_OF_A_BOUND),
  ];
}

function listed(markup: Markup, { systems, variables }: NamedSet, most: number): string[] {
  const lines = systems.slice(0, most).map((system) => `| ${printSystem(system, variables)}`);
  if (systems.length > most) lines.push(`// and ${grouped(systems.length - most)} more`);
  return lines.length === 0 ? [] : [markup.block(lines)];
}
