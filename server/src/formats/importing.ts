// Imported powersets as .poly text, each in the narrowest domain that loses no merge.

import { Form, type System } from '../domains/constraint';
import { cheapestKind, DOMAIN_KINDS, generalKind, narrowestKind, type DomainKind } from '../domains/kinds';
import { isName } from '../language/syntax/tokens';
import { inBraces, printGenerator, printSystem } from '../language/writing/print';
import { DEFAULT_BUDGET, withBudget } from '../numbers/budget';
import type { Imported } from './format';
import { adaptedNames } from './writing';

/** Up to this many disjuncts, every group of them is tried in both domains. */
const MOST_COMPARED = 6;

function mergesAlike(narrow: DomainKind, general: DomainKind, dimension: number, systems: readonly System[]): boolean {
  const [inNarrow, inGeneral] = [narrow, general].map((kind) => {
    const domain = kind.create(dimension);
    const shapes = systems.flatMap((system) => [domain.fromConstraints(system)]).filter((shape) => shape !== undefined);
    return {
      count: shapes.length,
      isExact: (mask: number): boolean => domain.exactJoin(shapes.filter((_, i) => mask & (1 << i))) !== undefined,
    };
  });
  for (let mask = 1; mask < 2 ** inNarrow.count; mask++)
    if (!inNarrow.isExact(mask) && inGeneral.isExact(mask)) return false;
  return true;
}

/**
 * The narrowest domain that loses no merge. Closed rational shapes lose none in the domain of
 * their form. Strict or integer ones may, so they keep it only where that is proved.
 */
function kindFor({ integer, shapes, variables }: Imported): DomainKind {
  const general = generalKind(integer);
  const systems = shapes.map(({ constraints }) => constraints);
  const narrowest = narrowestKind(integer, systems.flat()) ?? general;
  if (shapes.some(({ generators }) => generators)) return general;
  if (
    narrowest.form >= Form.Linear ||
    shapes.length <= 1 ||
    variables.length <= 1 ||
    cheapestKind(general, systems) === narrowest
  )
    return narrowest;
  const candidates =
    shapes.length > MOST_COMPARED
      ? []
      : DOMAIN_KINDS.filter(
          (kind) => kind.integer === integer && kind.form >= narrowest.form && kind.form < Form.Linear,
        );
  return (
    candidates.find(
      (kind) => withBudget(DEFAULT_BUDGET / 20, () => mergesAlike(kind, general, variables.length, systems)) === true,
    ) ?? general
  );
}

const polyNames = (names: readonly string[]): string[] => adaptedNames(names, isName, /[^\p{L}\d_']/gu);

/** As a .poly text. `stem` names the powersets that have no name, and `taken` are names in use. */
export function importedText(powersets: readonly Imported[], stem: string, taken: readonly string[]): string {
  const names = polyNames([...taken, ...powersets.map(({ name }) => name ?? stem)]).slice(taken.length);
  const texts = powersets.map((powerset, index) => {
    const variables = polyNames(powerset.variables);
    const renamed = powerset.variables.flatMap((name, i) =>
      name === variables[i] ? [] : `${variables[i]} is ${JSON.stringify(name)}`,
    );
    const comments = [...(powerset.comments ?? []), ...(powerset.notes ?? []), ...renamed].map(
      (note) => `// ${note.replace(/\p{Cc}/gu, ' ')}\n`,
    );
    const bodies = powerset.shapes.map(({ constraints, generators }) =>
      generators ? `hull ${inBraces(generators.map(printGenerator))}` : printSystem(constraints, variables),
    );
    const disjuncts = (bodies.length > 0 ? bodies : ['{ false }']).map((body) => `  | ${body}\n`);
    return `${comments.join('')}powerset ${names[index]}(${variables.join(', ')}): ${kindFor(powerset).name} =\n${disjuncts.join('')}`;
  });
  return texts.join('\n');
}
