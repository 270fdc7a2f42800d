import { describe, expect, it } from 'vitest';
import { scoped } from './tokenize';

const inBraces = (constraints: string) => `powerset P(x, y) = { ${constraints} }`;

describe('a header', () => {
  it.each([
    'powerset Tank(h, v): int octagon = { }',
    'powerset // a\n  Tank /* b */\n  (h,\n v)\n  : int\n octagon\n = { }',
    'powerset\u00a0Tank(h,\u00a0v):\u00a0int\u00a0octagon\u00a0= { }',
  ])('has a name, variables and a domain: %j', (source) => {
    expect(scoped(source, 'keyword.other')).toEqual(['powerset']);
    expect(scoped(source, 'entity.name.type')).toEqual(['Tank']);
    expect(scoped(source, 'variable.parameter')).toEqual(['h', 'v']);
    expect(scoped(source, 'storage.type')).toEqual(['int', 'octagon']);
  });

  it.each([
    'box',
    'bds',
    'zone',
    'DBM',
    'Octagon',
    'polyhedron',
    'INT box',
    'int strided',
    'int lattice',
    'tvpi',
    'octahedron',
    'int pentagon',
  ])('knows %s', (domain) => {
    expect(scoped(`PowerSet P(): ${domain} = { }`, 'storage.type').join(' ')).toBe(domain);
  });

  it('has arguments, and a range has its words', () => {
    const source = 'powerset P(in, by): int circular(8) = { in in 1..3, by in 2..6 by 2 }';
    expect(scoped(source, 'keyword.control')).toEqual(['in', 'in', 'by']);
    expect(scoped(source, 'constant.numeric')).toEqual(['8', '1', '3', '2', '6', '2']);
    expect(scoped('powerset P(box): template(2*box) = { }', 'storage.type')).toEqual(['template']);
  });

  it('leaves an unknown domain plain', () => {
    expect(scoped('powerset P(x): boxes = { }', 'storage.type')).toEqual([]);
  });
});

describe('a constraint', () => {
  it('has every relation', () => {
    const relations = ['<=', '<', '=', '==', '>=', '>', '≤', '≥'];
    expect(scoped(inBraces(`x ${relations.join(' y ')} 1`), 'keyword.operator.comparison')).toEqual(relations);
  });

  it('has numbers, also against a name', () => {
    const source = inBraces('2x1 − 3/4*y + 0.1 <= 1e-9 - 5e');
    expect(scoped(source, 'constant.numeric')).toEqual(['2', '3', '4', '0.1', '1e-9', '5']);
    expect(scoped(source, 'variable.other')).toEqual(['x1', 'y', 'e']);
    expect(scoped(source, 'keyword.operator.arithmetic')).toEqual(['−', '/', '*', '+', '-']);
  });

  it('has reserved words in any case', () => {
    const source = inBraces('TRUE And x = 1 MOD 4 and false');
    expect(scoped(source, 'constant.language')).toEqual(['TRUE', 'false']);
    expect(scoped(source, 'keyword.control')).toEqual(['And', 'MOD', 'and']);
  });

  it.each(['θ', '温度', "x'", '_t0', 'mode', 'order', "and'", 'trueé', 'powersets', 'box', 'hull', 'line'])(
    'takes %s as a variable',
    (name) => {
      expect(scoped(inBraces(`${name} <= 1`), 'variable.other')).toEqual([name]);
    },
  );
});

describe('a union', () => {
  it('has every connective', () => {
    const source = 'powerset P(x) = | { x < 1 && x < 2 & x < 3, } || { } OR { };';
    expect(scoped(source, 'keyword.operator.logical')).toEqual(['|', '&&', '&', '||']);
    expect(scoped(source, 'keyword.control')).toEqual(['OR']);
    expect(scoped(source, 'punctuation.terminator')).toEqual([';']);
  });

  it('has labels, which may be unreserved keywords', () => {
    const source = "powerset P(x): box = low: { } | été' : { } or hull: hull { point(0) }";
    expect(scoped(source, 'entity.name.tag')).toEqual(['low', "été'", 'hull']);
    expect(scoped(source, 'keyword.other.hull')).toEqual(['hull']);
  });

  it('has generators only in a hull', () => {
    const source = 'powerset P(ray) = HULL\n{ Point(0), closure_point(1/2), ray(-1), line(1) } | { ray <= 1 }';
    expect(scoped(source, 'support.function')).toEqual(['Point', 'closure_point', 'ray', 'line']);
    expect(scoped(source, 'variable.other')).toEqual(['ray']);
  });

  it('hides code in comments', () => {
    const source = 'powerset P(x) = { x /* } |\n y */ <= 1 } // powerset Q';
    expect(scoped(source, 'comment').join('')).toBe('/* } | y */// powerset Q');
    expect(scoped(source, 'variable.other')).toEqual(['x']);
  });
});

describe('broken text', () => {
  it.each(['powerset P(x', 'powerset P(x): box', 'powerset P(x) = { x <', 'powerset P(x) = hull { point('])(
    'does not spoil the powerset after %j',
    (broken) => {
      expect(scoped(`${broken}\npowerset Q(y) = { }`, 'entity.name.type')).toEqual(['P', 'Q']);
    },
  );

  it('does not spoil the disjunct after an unclosed brace', () => {
    expect(scoped('powerset P(x) = { x < 1\n| next: { }', 'entity.name.tag')).toEqual(['next']);
  });
});

describe('let and assert', () => {
  it('have keywords, sets and variables', () => {
    const source =
      'LET L(x): box = not A - B((x + 1)/2) & exists y: join({ y < x });\nassert L != A or B\nassert (L) = L';
    expect(scoped(source, 'keyword.other')).toEqual(['LET', 'assert', 'assert']);
    expect(scoped(source, 'keyword.control')).toEqual(['not', 'exists', 'join', 'or']);
    expect(scoped(source, 'entity.name.type').join('')).toBe('LABLABLL');
    expect(scoped(source, 'variable').join('')).toBe('xxyyx');
    expect(scoped(source, 'storage.type')).toEqual(['box']);
    expect(scoped(source, 'keyword.operator.comparison')).toEqual(['<', '!=', '=']);
  });

  it('have steps and recursion', () => {
    const source = "let Rec R(x) = Knot after S | (R) BEFORE { x' = 1 }\n  after S\nassert R after\n S = R";
    expect(scoped(source, 'keyword.other')).toEqual(['let', 'Rec', 'assert']);
    expect(scoped(source, 'keyword.control')).toEqual(['after', 'BEFORE', 'after', 'after']);
    expect(scoped(source, 'entity.name.type').join(' ')).toBe('R Knot S R S R S R');
  });

  it('leave the words of steps free as names', () => {
    const source = 'let rec(after) = after after after | not before\nlet rec rec = before(1) assert after = after';
    expect(scoped(source, 'keyword.other')).toEqual(['let', 'let', 'rec', 'assert']);
    expect(scoped(source, 'keyword.control')).toEqual(['after', 'not']);
    expect(scoped(source, 'entity.name.type').join(' ')).toBe('rec after after before rec before after after');
  });

  it('leave the words free as names', () => {
    const source = 'powerset let(assert) = let: { assert > 0 } | assert: { } let not = let & join - not | exists';
    expect(scoped(source, 'keyword.other')).toEqual(['powerset', 'let']);
    expect(scoped(source, 'entity.name.tag')).toEqual(['let', 'assert']);
    expect(scoped(source, 'entity.name.type')).toEqual(['let', 'not', 'let', 'join', 'not', 'exists']);
  });

  it.each([
    'let',
    'let P(x',
    'let P(x): box',
    'let P = A(x',
    'let P = { x <',
    'let P = exists x,',
    'assert A <=',
    'let P = A after',
    'powerset P = { x <',
  ])('are not spoiled by %j', (broken) => {
    expect(scoped(`${broken}\nlet Q(y) = A`, 'keyword.other').slice(1)).toEqual(['let']);
    expect(scoped(`${broken}\nlet rec Q(y) = A`, 'keyword.other').slice(1)).toEqual(['let', 'rec']);
    expect(scoped(`${broken}\nassert A = B`, 'keyword.other').slice(1)).toEqual(['assert']);
  });
});
