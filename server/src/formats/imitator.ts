import { refuse } from '../language/text/problem';
import type { Span } from '../language/text/span';
import type { Formula } from './conditions';
import { expand } from './expansion';
import type { Exported, Format, Imported, Reading } from './format';
import { InfixParser, type Dialect } from './infix';
import { DECIMAL, Scanner, Variables, type Lexicon } from './scanner';
import { asciiNames, conjunctions, infix } from './writing';

const LEXICON: Lexicon = {
  blank: /\s+|\(\*[^]*?\*\)/y,
  number: DECIMAL,
  name: /[\p{L}_][\p{L}\p{M}\d_']*/uy,
  symbol: /<good\|bad>|[<>=]=|<>|&&|\|\|/iy,
};
const DIALECT: Dialect = { and: ['&', '&&'], or: ['or', '||'], unsupported: ['^'] };
const SEPARATOR = '<good|bad>';

/** `after` is the report that follows the block, which says what its constraint means. */
function readBlock(text: string, block: Span, after: string, reading: Reading): Imported[] {
  const scanner = new Scanner(text, LEXICON, block);
  const variables = new Variables();
  const parser = new InfixParser(scanner, DIALECT, (word) => variables.indexOf(word));
  const formulas: Formula[] = [parser.formula()];
  if (scanner.word.text.toLowerCase() === SEPARATOR && scanner.next()) formulas.push(parser.formula());
  if (!scanner.done) scanner.unexpected('“&”, “OR” or “END CONSTRAINT”');
  const nature = /^Constraint\snature\s*:\s*(good|bad)\s*$/im.exec(after)?.[1].toLowerCase();
  const soundness = /^Constraint\ssoundness\s*:\s*(.*\S)/im.exec(after)?.[1];
  const names = formulas.length === 2 ? ['Good', 'Bad'] : [nature && nature[0].toUpperCase() + nature.slice(1)];
  const notes = soundness ? [`Soundness: ${soundness}`] : [];
  return formulas.map((formula, i) => ({
    name: names[i],
    variables: variables.names,
    integer: false,
    ...expand(formula, { ...reading, dimension: variables.names.length, span: block }),
    comments: i === 0 ? notes : [],
  }));
}

function read(text: string, reading: Reading): Imported[] {
  const marks = [...text.matchAll(/\b(BEGIN|END)\sCONSTRAINT\b/gi)].map(({ 0: whole, 1: word, index }) => ({
    start: index,
    end: index + whole.length,
    begins: word.toUpperCase() === 'BEGIN',
  }));
  if (marks.length === 0) return readBlock(text, { start: 0, end: text.length }, '', reading);
  return marks.flatMap((mark, i) => {
    if (mark.begins !== (i % 2 === 0) || (mark.begins && i === marks.length - 1))
      refuse(mark, 'syntax', '“BEGIN CONSTRAINT” and “END CONSTRAINT” must come in pairs.');
    return mark.begins
      ? readBlock(
          text,
          { start: mark.end, end: marks[i + 1].start },
          text.slice(marks[i + 1].end, marks.at(i + 2)?.start),
          reading,
        )
      : [];
  });
}

function writeUnion(powerset: Exported): string {
  const names = asciiNames(powerset.variables, ['or', 'true', 'false', 'begin', 'end'], /^[A-Za-z]\w*$/);
  const disjuncts = conjunctions(
    powerset,
    names,
    (constraint) => infix(constraint, names),
    (name) => `${name} = ${name}`,
  );
  return disjuncts.map((constraints) => `  ${constraints.join('\n& ') || 'True'}\n`).join('OR\n');
}

export const imitator: Format = {
  title: 'IMITATOR',
  points: 'rational',
  holdsSeveralPowersets: true,
  endings: ['res'],
  shows: (text) => /\bBEGIN\sCONSTRAINT\b|<good\|bad>/i.test(text),
  read,
  write(powersets) {
    const unions = powersets.map(writeUnion);
    const goodAndBad =
      powersets.map(({ name }) => name).join() === 'Good,Bad' &&
      powersets[0].variables.join() === powersets[1].variables.join();
    return (goodAndBad ? [unions.join(`${SEPARATOR}\n`)] : unions)
      .map((body) => `BEGIN CONSTRAINT\n${body}END CONSTRAINT\n`)
      .join('\n');
  },
};
