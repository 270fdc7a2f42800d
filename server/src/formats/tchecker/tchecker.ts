// TChecker's zone graphs, which it prints in Graphviz's language.

import { Form } from '../../domains/constraint';
import { refuse } from '../../language/text/problem';
import type { Span } from '../../language/text/span';
import { quoted } from '../../language/text/wording';
import type { Format, Imported, Reading } from '../format';
import { any, truth, type Formula } from '../reading/conditions';
import { InfixParser, type Dialect } from '../reading/infix';
import { DECIMAL, Scanner, Variables, type Lexicon, type Lexeme } from '../reading/scanner';
import { expandZones } from '../uppaal/clocks';

const GRAPH: Lexicon = {
  blank: /\s+|\/\/.*|\/\*[^]*?\*\/|#.*/y,
  number: DECIMAL,
  name: /[\p{L}_][\p{L}\p{M}\d_]*|"[^"\\]*(?:\\[^][^"\\]*)*"/uy,
  symbol: /->/y,
};
const ZONE: Lexicon = {
  // Graphviz breaks a long string with a backslash.
  blank: /\s+|\\\r?\n/y,
  number: /\d+/y,
  name: /[\p{L}_][\p{L}\p{M}\d_.]*(?:\[\d+\])?/uy,
  symbol: /[<>=]=|&&/y,
};
const DIALECT: Dialect = { and: ['&&', '&'], or: [], unsupported: ['$'], integerDivision: true };

type Attributes = ReadonlyMap<string, Lexeme>;

const unquoted = (lexeme: Lexeme | undefined): string => lexeme?.text.replace(/^"|"$|\\\r?\n/g, '') ?? '';

function readAttributes(scanner: Scanner): Attributes {
  const attributes = new Map<string, Lexeme>();
  while (scanner.take('[')) {
    while (!scanner.take(']')) {
      if (scanner.lexeme.kind !== 'name') scanner.unexpected('an attribute or “]”');
      const name = unquoted(scanner.next());
      scanner.expect('=');
      if (scanner.done || scanner.sees('"', ',', ']')) scanner.unexpected('a value in quotes');
      if (attributes.has(name)) refuse(scanner.lexeme, 'syntax', `${quoted(name)} is given twice.`);
      attributes.set(name, scanner.next());
      scanner.take(',', ';');
    }
  }
  return attributes;
}

const STATE_ATTRIBUTES = ['vloc', 'intval', 'zone'];

/** The attributes of the nodes that are states. */
function readStates(text: string): Attributes[] {
  const scanner = new Scanner(text, GRAPH);
  const states = new Map<string, Attributes>();
  // TChecker prints its statistics before the graph.
  while (!scanner.take('digraph')) if (scanner.next().text === '') scanner.unexpected('“digraph”');
  if (!scanner.sees('{')) scanner.next();
  const open = scanner.expect('{');
  for (let depth = 1; depth > 0;) {
    if (scanner.done || scanner.sees('"', ']', '[')) scanner.unexpected('a node, an edge or “}”');
    const isEdge = scanner.take('->') !== undefined;
    const isDefault = scanner.sees('node', 'edge', 'graph');
    const first = scanner.next();
    if (first.text === '{' || first.text === '}') depth += first.text === '{' ? 1 : -1;
    if (first.text === '=' && scanner.lexeme.text.startsWith('"('))
      refuse(scanner.lexeme, 'syntax', 'This zone is in no node.');
    const attributes = readAttributes(scanner);
    if (!STATE_ATTRIBUTES.some((name) => attributes.has(name))) continue;
    // Graphviz would pass a default on to other nodes, and let a later statement overrule an earlier one.
    if (isEdge || isDefault || states.has(unquoted(first)))
      refuse(
        first,
        'unsupported',
        'Give “vloc”, “intval” and “zone” in one statement for each node, as TChecker does.',
      );
    if (!attributes.has('vloc') || !attributes.has('zone'))
      refuse(scanner.since(first), 'unsupported', 'A state of a zone graph needs both “vloc” and “zone”.');
    states.set(unquoted(first), attributes);
  }
  for (; !scanner.done; scanner.next())
    if (scanner.sees('digraph', '['))
      refuse(scanner.lexeme, 'unsupported', 'A file holds one zone graph, but more follows here.');
  if (states.size === 0) refuse(open, 'unsupported', 'This graph has no node with a “zone”.');
  return [...states.values()];
}

function readZone(text: string, lexeme: Lexeme, clocks: Variables): Formula {
  if (!lexeme.text.startsWith('"')) refuse(lexeme, 'syntax', 'Expected a zone in quotes.');
  if (/^"\(\s*\)"$/.test(lexeme.text)) return truth(true);
  const scanner = new Scanner(text, ZONE, { start: lexeme.start + 1, end: lexeme.end - 1 });
  const zone = new InfixParser(scanner, DIALECT, clocks.indexOf).formula();
  return scanner.done ? zone : scanner.unexpected('“&&”');
}

function read(text: string, reading: Reading): Imported[] {
  const clocks = new Variables();
  const discrete = new Map<string, { locations: string; span: Span; zones: Formula[] }>();
  for (const attributes of readStates(text)) {
    const [locations, values] = ['vloc', 'intval'].map((name) => unquoted(attributes.get(name)));
    const span = attributes.get('zone') as Lexeme;
    const key = `${locations} ${values}`.trim();
    const state = discrete.get(key) ?? { locations, span, zones: [] };
    state.zones.push(readZone(text, span, clocks));
    discrete.set(key, state);
  }
  const variables = clocks.names;
  return [...discrete].map(([state, { locations, span, zones }]) => ({
    name: locations.replace(/[<>\s]/g, '').replaceAll(',', '_') || undefined,
    state,
    variables,
    integer: false,
    comments: [`State ${state}`],
    ...expandZones(any(zones), { ...reading, dimension: variables.length, span }),
  }));
}

export const tchecker: Format = {
  title: 'TChecker',
  points: 'rational',
  holdsSeveralPowersets: true,
  endings: ['dot', 'gv'],
  form: Form.Difference,
  shows: (text) => /^[^\S\r\n]*(strict\s+)?digraph\b[^{\r\n]{0,999}\s*\{/im.test(text),
  read,
};
