import { refutationInWords } from '../../analysis/values/assertions';
import { freeVariablesOf, type ValueStore } from '../../analysis/values/value-store';
import type { Computation, ComputedNode } from '../../language/meaning/statements';
import { clipped, grouped } from '../../language/text/wording';
import { printSystem } from '../../language/writing/print';
import { sizeOfValue } from '../annotations';
import { sceneOfComputed } from '../scene';
import { sceneImages } from './powerset';
import type { DocumentRequest } from './request';

const MOST_DISJUNCTS_SHOWN = 40;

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
  if (outcome.status !== 'value') return [];
  const { name, kind, variables, systems } = outcome.set;
  const heading = [markup.strong(markup.text(clipped(name, 60))), kind.name, sizeOfValue(systems.length)].join(' · ');
  const lines = systems.slice(0, MOST_DISJUNCTS_SHOWN).map((system) => `| ${printSystem(system, variables)}`);
  if (systems.length > lines.length) lines.push(`// and ${grouped(systems.length - lines.length)} more`);
  return systems.length === 0
    ? [heading]
    : [...(systems.length <= MOST_DISJUNCTS_SHOWN ? images() : []), heading, markup.block(lines)];
}
