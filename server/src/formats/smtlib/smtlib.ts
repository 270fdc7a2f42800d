import { variableForm } from '../../domains/linear';
import { refuse } from '../../language/text/problem';
import { quoted } from '../../language/text/wording';
import { all, isFormula, refuseRemainder, type Formula, type Value } from '../conditions';
import { expand } from '../expansion';
import type { Format, Imported, Reading } from '../format';
import { checkVariableCount, refuseConstruct, Scanner, type Lexicon, type Word } from '../scanner';
import { readSymbol, readTerm, skipRest } from './operators';
import { writeSmtlib } from './writing';

const LEXICON: Lexicon = {
  blank: /\s+|;.*/y,
  number: /-?\d+(?:\.\d+)?(?![^\s()])/y,
  name: /\|[^|]*\||[^\s()|";]+/y,
  symbol: /"[^"]*"/y,
};

/** They ask or tell the solver something, and leave the assertions as they are. */
const HARMLESS = /^(set-(logic|info|option)|check-sat|get-[\w-]+|echo|exit)$/;

class Script {
  readonly variables: string[] = [];
  readonly assertions: Formula[] = [];
  sort: string | undefined;
  exited = false;
  private readonly values = new Map<string, Value>();

  constructor(private readonly scanner: Scanner) {}

  command(): void {
    const { scanner } = this;
    const command = readSymbol(scanner);
    this.exited = command.text === 'exit';
    if (HARMLESS.test(command.text)) return skipRest(scanner);
    if (command.text === 'assert') {
      const value = this.term();
      this.assertions.push(
        isFormula(value) ? value : refuse(scanner.since(command), 'syntax', '“assert” takes a condition.'),
      );
      return;
    }
    if (!['declare-const', 'declare-fun', 'define-fun', 'define-const'].includes(command.text))
      refuseConstruct(command);
    const name = readSymbol(scanner);
    if (this.values.has(name.text)) refuse(name, 'duplicate-name', `${quoted(name.text)} is declared already.`);
    if (command.text.endsWith('fun')) {
      scanner.within(
        '(',
        ')',
        () =>
          scanner.sees(')') ||
          refuse(
            name,
            'unsupported',
            `${quoted(name.text)} is a function with arguments, which a powerset cannot express.`,
          ),
      );
    }
    const sort = scanner.sees('(') ? scanner.peek() : readSymbol(scanner);
    this.values.set(name.text, command.text.startsWith('define') ? this.term() : this.declare(name, sort));
  }

  private term(): Value {
    return readTerm(this.scanner, (name) => this.values.get(name));
  }

  private declare(name: Word, sort: Word): Value {
    if (sort.text !== 'Int' && sort.text !== 'Real')
      refuse(sort, 'unsupported', `The sort ${quoted(sort.text)} is neither “Int” nor “Real”.`);
    if ((this.sort ??= sort.text) !== sort.text)
      refuse(sort, 'unsupported', 'The variables of a powerset are all “Int” or all “Real”.');
    checkVariableCount(this.variables.length + 1, name);
    return { type: 'number', form: variableForm(this.variables.push(name.text) - 1) };
  }
}

function read(text: string, reading: Reading): Imported[] {
  const scanner = new Scanner(text, LEXICON);
  const script = new Script(scanner);
  do scanner.within('(', ')', () => script.command());
  while (!scanner.done && !script.exited);
  const whole = { start: 0, end: text.length };
  const integer = script.sort === 'Int';
  const { shapes } = expand(all(script.assertions), {
    ...reading,
    integer,
    dimension: script.variables.length,
    span: whole,
  });
  if (!integer && shapes.some(({ constraints }) => constraints.some(({ modulus }) => modulus !== undefined)))
    refuseRemainder(whole);
  return [{ variables: script.variables, integer, shapes }];
}

export const smtlib: Format = {
  title: 'SMT-LIB',
  points: 'either',
  holdsSeveralPowersets: false,
  endings: ['smt2'],
  shows: (text) => /^[ \t]*\([ \t]*(declare-|define-|set-(logic|info|option)\b|assert\b)/m.test(text),
  read,
  write: writeSmtlib,
};
