// SMT-LIB: scripts, and what solvers print.

import { refuse } from '../../language/text/problem';
import { quoted } from '../../language/text/wording';
import type { Format, Imported, Reading } from '../format';
import { hasQuantifier } from '../reading/conditions';
import { expand } from '../reading/expansion';
import { Locals } from '../reading/locals';
import { restated } from './restating';
import { declaredSpace, inferredSpace, looksLikeVariable } from './sorts';
import { readSource, VERDICT, type Condition, type Source } from './source';
import { firstLexemes, nameOf } from './syntax';
import { formulaOf } from './values';
import { writeSmtlib } from './writing';

const COMMAND_LINE = /^[ \t]*\([ \t]*(declare-|define-|set-(logic|info|option)\b|assert\b)/m;
/** Openings, with a space between lexemes, that no infix notation has. */
const OPENING =
  /^(\( not )*\( (([<>]=?|=>?|and|or|xor) |\( _ divisible |(ite|distinct) (?![-+*/<>=!&|]+ |and |or )|(let|exists|forall) \( \( |(model )?\( define-fun |goals (\( goal |\) $)|error ")/;
const NEGATED_NAME = /^(\( not )+([^\s()]+)( \))+ $/;

function shows(text: string): boolean {
  if (COMMAND_LINE.test(text)) return true;
  const lexemes = firstLexemes(text, 200);
  const first = lexemes.findIndex((lexeme) => !VERDICT.test(lexeme));
  const opening = `${lexemes.slice(first).join(' ')} `;
  return (
    (OPENING.test(opening) && !/^(\( not )*\( \w+ \( [^()]*,/.test(opening)) ||
    looksLikeVariable(NEGATED_NAME.exec(opening)?.[2] ?? '') ||
    (opening.startsWith('( goal ') && text.includes(':precision')) ||
    (opening.startsWith('( ! ') && text.includes(':named'))
  );
}

function imported(text: string, source: Source, condition: Condition, reading: Reading): Imported {
  const { declarations, definitions } = source;
  const space =
    declarations.length > 0 ? declaredSpace(declarations) : inferredSpace(condition, definitions, reading.integer);
  const { variables, integer } = space;
  const span = { start: 0, end: text.length };
  const locals = new Locals();
  const formula = formulaOf(condition, definitions, space, locals);
  const { integer: overInt, rational: overReal } = locals.firstOver;
  // With Booleans alone, the quantifiers say what the numbers are.
  const isOverInt = variables.some(({ sort }) => sort !== 'Bool') ? integer : overInt ? true : !overReal && integer;
  const stranger = isOverInt ? overReal : overInt;
  if (stranger) {
    const sort = isOverInt ? 'Real' : 'Int';
    refuse(
      stranger,
      'unsupported',
      `${quoted(stranger.text)} is read only where the variables are of the sort “${sort}”.`,
    );
  }
  const expansion = expand(formula, { ...reading, integer: isOverInt, dimension: variables.length, span, locals });
  return {
    ...expansion,
    name: condition.name,
    variables: variables.map(({ symbol }) => nameOf(symbol)),
    integer,
    flags: variables.flatMap(({ sort }, index) => (sort === 'Bool' ? index : [])),
    quantifiedIn: hasQuantifier(formula) ? 'smtlib' : undefined,
    notes: [...condition.notes, ...space.notes],
    restate: (systems, divisions = []) => restated(text, source, condition, space, { systems, divisions }),
  };
}

function read(text: string, reading: Reading): Imported[] {
  const source = readSource(text);
  return source.conditions.map((condition) => imported(text, source, condition, reading));
}

export const smtlib: Format = {
  title: 'SMT-LIB',
  points: 'either',
  holdsSeveralPowersets: false,
  endings: ['smt2', 'vnnlib'],
  shows,
  read,
  write: writeSmtlib,
};
