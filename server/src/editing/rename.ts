import { parseDocument, problemsOf, type PolyDocument } from '../language/meaning/document';
import { isName, Token } from '../language/syntax/tokens';
import { applyEdits, shifted, type Edit } from '../language/text/span';
import { quoted } from '../language/text/wording';
import { definitionOf, referencesTo, variableUses, type NameUse } from './symbols';

function namesBeside(document: PolyDocument, { kind, powerset }: NameUse): (string | undefined)[] {
  if (kind === 'powerset') return document.powersets.map(({ name }) => name);
  if (kind === 'label') return powerset.disjuncts.map(({ label }) => label?.name);
  // An undeclared name would be captured.
  return [...powerset.header.variables, ...variableUses(document, powerset)].map(({ name }) => name);
}

/** The edits that rename, or why that would clash or change the meaning. */
export function rename(document: PolyDocument, use: NameUse, newName: string): { edits: Edit[] } | { refusal: string } {
  const { tokens, text } = document;
  const { powerset } = use;
  const definition = definitionOf(use);
  if (!definition) return { refusal: `${quoted(use.name)} is not declared.` };
  if (!isName(newName))
    return {
      refusal: `${quoted(newName)} is not a name: it must start with a letter or “_”, and not be a reserved word.`,
    };
  if (newName === use.name) return { edits: [] };
  if (namesBeside(document, use).includes(newName))
    return { refusal: `There is already a ${use.kind} named ${quoted(newName)}.` };

  const edits = [definition, ...referencesTo(document, use)].map(({ start, end }): Edit => {
    const before = tokens.indexAt(start) - 1;
    // `2x` must not become the number `2e1`.
    const fuses = tokens.kinds[before] === Token.Number && tokens.ends[before] === start && /^e/i.test(newName);
    return { start, end, text: fuses ? `*${newName}` : newName };
  });
  if (/^e/i.test(newName)) {
    const renamed = applyEdits(
      text.slice(powerset.start, powerset.end),
      edits.map((edit) => shifted(edit, -powerset.start)),
    );
    if (problemsOf(parseDocument(renamed)).some(({ code }) => code === 'ambiguous-number')) {
      return {
        refusal: `With a variable named ${quoted(newName)}, a number with an exponent here could be read in two ways.`,
      };
    }
  }
  return { edits };
}
