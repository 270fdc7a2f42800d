import { parseDocument, problemsOfStatement, type PolyDocument } from '../language/meaning/document';
import { hasStep, namesIn } from '../language/meaning/mentions';
import { primeCount, rootOf } from '../language/meaning/primes';
import type { SetTerm, Statement } from '../language/meaning/statements';
import { isName } from '../language/syntax/tokens';
import { applyEdits, type Edit } from '../language/text/span';
import { quoted } from '../language/text/wording';
import { replaceName } from '../language/writing/replace-code';
import { subformulas } from '../powerset/algebra/formula';
import { occurrencesOf, setMentionsOf, type NameUse } from './symbols';
import { declaredVariables, familyOf, variableUses, type Family } from './variables';

/** Names that could make the text around them read another way. */
const DELICATE = /^e|^(let|assert|not|join|hull|int|rec|after|before)$/i;

interface Renaming {
  readonly document: PolyDocument;
  readonly use: NameUse;
  readonly newName: string;
}

/** A twin keeps its distance in primes. Undefined if the new name has too few for that. */
function newNameOf(name: string, { use, newName }: Renaming): string | undefined {
  const primes = primeCount(newName) + primeCount(name) - primeCount(use.name);
  return primes < 0 ? undefined : rootOf(newName) + "'".repeat(primes);
}

/** The edits that rename, or why that would clash or change the meaning. */
export function rename(document: PolyDocument, use: NameUse, newName: string): { edits: Edit[] } | { refusal: string } {
  if (!use.definition) return { refusal: `${quoted(use.name)} is not declared.` };
  if (!isName(newName))
    return {
      refusal: `${quoted(newName)} is not a name: it must start with a letter or “_”, and not be a reserved word.`,
    };
  if (newName === use.name) return { edits: [] };
  const family = use.kind === 'variable' ? familyOf(document, use.statement, use.definition) : undefined;
  const renaming = { document, use, newName };
  const obstacle = family
    ? (twinObstacle(renaming, family) ?? variableObstacle(renaming, family))
    : (use.kind === 'set' ? setObstacle : labelObstacle)(renaming);
  if (obstacle) return { refusal: obstacle };

  const edits = (family?.occurrences ?? occurrencesOf(document, use)).map((occurrence) =>
    replaceName(document.tokens, occurrence, newNameOf(occurrence.name, renaming) as string),
  );
  const isDelicate = DELICATE.test(newName) || [...(family?.statements ?? [])].some(hasStep);
  const refusal = isDelicate ? misreading(renaming, edits, family) : undefined;
  return refusal ? { refusal } : { edits };
}

const described = (statement: Statement): string =>
  statement.type === 'assert' ? 'an assert' : quoted(statement.name);

function labelObstacle({ use: { statement }, newName }: Renaming): string | undefined {
  const isTaken = statement.type === 'powerset' && statement.disjuncts.some(({ label }) => label?.name === newName);
  return isTaken ? `There is already a label named ${quoted(newName)}.` : undefined;
}

function setObstacle({ document, use, newName }: Renaming): string | undefined {
  const { statements } = document;
  const namesake = statements.find((other) => other.type !== 'assert' && other.name === newName);
  if (namesake) return `There is already a ${namesake.type} named ${quoted(newName)}.`;
  const captured = statements.find((other) => setMentionsOf(other).some(({ name }) => name === newName));
  if (captured) return `The undeclared name ${quoted(newName)} in ${described(captured)} would come to mean this set.`;
  return unreadableUser(document, new Set([use.name]), new Set());
}

function twinObstacle(renaming: Renaming, { occurrences }: Family): string | undefined {
  for (const name of new Set(occurrences.map((occurrence) => occurrence.name))) {
    const renamed = newNameOf(name, renaming);
    if (renamed !== undefined && isName(renamed)) continue;
    const tie = `A step ties ${quoted(renaming.use.name)} to ${quoted(name)}`;
    return renamed === undefined
      ? `${tie}, so the new name must keep its prime. Rename ${quoted(name)} to rename both.`
      : `${tie}, which cannot be named ${quoted(renamed)}: that is a reserved word.`;
  }
  return undefined;
}

function variableObstacle(renaming: Renaming, { statements, occurrences }: Family): string | undefined {
  const { document, use } = renaming;
  const newNames = new Set(occurrences.map(({ name }) => newNameOf(name, renaming)));
  const renamed = new Set(occurrences.map(({ start }) => start));
  for (const statement of statements) {
    const matched = setMentionsOf(statement).flatMap((mention) =>
      mention.arguments ? [] : (mention.target?.header.variables ?? []),
    );
    // An undeclared name would be captured.
    const present = [...declaredVariables(statement), ...variableUses(document, statement), ...matched];
    const rival = present.find(({ name, start }) => newNames.has(name) && !renamed.has(start));
    if (!rival) continue;
    const where =
      statement === use.statement ? '' : ` in ${described(statement)}, where ${quoted(use.name)} is matched by name`;
    return `There is already a variable named ${quoted(rival.name)}${where}.`;
  }
  const sets = [...statements].flatMap((statement) => (statement.type === 'assert' ? [] : statement.name));
  return unreadableUser(document, new Set(sets), statements);
}

/** What the names of an expression are is not known while it has a syntax error. */
function unreadableUser(
  { tokens, statements }: PolyDocument,
  sets: ReadonlySet<string>,
  involved: ReadonlySet<Statement>,
): string | undefined {
  const user = statements.find((statement) => {
    if (statement.type === 'powerset' || statement.mentions) return false;
    const start = statement.type === 'let' ? (statement.header.name?.end ?? statement.start) : statement.start;
    return (
      involved.has(statement) || [...namesIn(tokens, { start, end: statement.end })].some(({ name }) => sets.has(name))
    );
  });
  return user && `Mend the syntax error in ${described(user)} first: it may depend on this name.`;
}

/** How the names of a statement were taken. */
const readingOf = (statement: Statement): string =>
  statement.type === 'powerset'
    ? statement.type
    : `${statement.type} ${statement.mentions?.sets.length} ${statement.mentions?.operators.length}`;

/** Which variables each operand is about. A prime that comes or goes can change that. */
function wiringOf(terms: readonly SetTerm[]): string {
  return Array.from(subformulas(terms), (term) => {
    if (term.type !== 'atom') return term.type;
    if ('joined' in term) return wiringOf([term.joined]);
    return ('system' in term ? term.system : term.arguments).map(({ variables }) => variables.join()).join(';');
  }).join(' ');
}

function changesSteps(before: Statement, after: Statement): boolean {
  if (before.type === 'powerset' || after.type === 'powerset' || !before.computation || !hasStep(before)) return false;
  return !after.computation || wiringOf(before.computation.terms) !== wiringOf(after.computation.terms);
}

function misreading({ document, newName }: Renaming, edits: readonly Edit[], family?: Family): string | undefined {
  const { statements } = parseDocument(applyEdits(document.text, edits));
  if (statements.map(readingOf).join() !== document.statements.map(readingOf).join())
    return `In some place ${quoted(newName)} would be read as a keyword, not as this name.`;
  const changed = document.statements.find((statement, position) => changesSteps(statement, statements[position]));
  const renamed = statements.filter((_, position) => family?.statements.has(document.statements[position]));
  if (DELICATE.test(newName) && renamed.flatMap(problemsOfStatement).some(({ code }) => code === 'ambiguous-number'))
    return `With a variable named ${quoted(newName)}, a number with an exponent here could be read in two ways.`;
  return (
    changed &&
    `The name ${quoted(newName)} would change a step in ${described(changed)}, where a prime marks the next value of a variable.`
  );
}
