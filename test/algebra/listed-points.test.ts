// Lets over small sets, held against their points one by one. An expression is its text and a test of a point.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, evaluate, Powerset } from '../../server/src/api/library';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { shownAs } from '../support/arbitraries-algebra';

const span = (low, high, step = 1) => Array.from({ length: (high - low) / step + 1 }, (_, i) => low + i * step);
const whole = (min, max) => fc.integer({ min, max });
const mod = (a, m) => ((a % m) + m) % m;

const braces = (rows) => ({
  text: `{ ${rows.map(({ text }) => text).join(', ')} }`,
  has: (point) => rows.every(({ has }) => has(point)),
});
const union = (parts) => ({
  text: parts.map(({ text }) => text).join(' | '),
  has: (point) => parts.some(({ has }) => has(point)),
});
const both = (a, b) => ({ text: `(${a.text}) & (${b.text})`, has: (point) => a.has(point) && b.has(point) });
const less = (a, b) => ({ text: `((${a.text}) - (${b.text}))`, has: (point) => a.has(point) && !b.has(point) });
const named = (text, { has }) => ({ text, has });

const RELATIONS = {
  '<=': (d) => d <= 0,
  '<': (d) => d < 0,
  '=': (d) => d === 0,
  '>=': (d) => d >= 0,
  '>': (d) => d > 0,
};
const [X, Y, Z] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const sum = (form) =>
  form
    .flatMap((a, i) => (a ? `${a}*${'xyz'[i]}` : []))
    .join(' + ')
    .replaceAll('+ -', '- ');
const at = ([a, b, c], { x, y = 0, z = 0 }) => a * x + b * y + c * z;
const row = (form, relation, bound) => ({
  text: `${sum(form)} ${relation} ${bound}`,
  has: (point) => RELATIONS[relation](at(form, point) - bound),
});
const residue = (form, rest, modulus) => ({
  text: `${sum(form)} = ${rest} mod ${modulus}`,
  has: (point) => mod(at(form, point) - rest, modulus) === 0,
});
const rows = (forms, low = -1, high = 4) =>
  fc
    .tuple(fc.constantFrom(...forms), fc.constantFrom(...Object.keys(RELATIONS)), whole(low, high))
    .map(([form, relation, bound]) => row(form, relation, bound));
const residues = (forms) =>
  fc
    .tuple(fc.constantFrom(...forms), whole(0, 2), whole(2, 3))
    .map(([form, rest, modulus]) => residue(form, rest, modulus));
const some = (part, maxLength) => fc.array(part, { minLength: 1, maxLength, size: 'max' });

/** The value is written out and read again, so it must also be within its domain. */
function expectPoints(text, points, has) {
  const value = Powerset.parse(evaluate(text, { powerset: 'R' }));
  expect(points.filter((point) => value.has(point) !== has(point))).toEqual([]);
}

const AXES = [X, Y, Z];
const DIFFERENCES = [
  [1, -1, 0],
  [0, 1, -1],
  [1, 0, -1],
];
const OCTAGONAL = [...DIFFERENCES, [1, 1, 0], [0, 1, 1]];
const SKEW = [
  [2, 1, 0],
  [0, 1, -2],
];
const LINEAR = [...OCTAGONAL, ...SKEW, [1, 1, 1], [1, -1, 1]];
const OWN_ROWS = {
  box: rows(AXES),
  bds: rows(DIFFERENCES),
  octagon: rows(OCTAGONAL),
  polyhedron: rows(LINEAR),
  tvpi: rows([...OCTAGONAL, ...SKEW]),
  octahedron: rows([...OCTAGONAL, [1, 1, 1], [1, -1, 1]]),
  'template(2*x + y, y - 2*z, x - y)': rows([...SKEW, DIFFERENCES[0]]),
  'int box': rows(AXES),
  'int bds': rows(DIFFERENCES),
  'int octagon': rows(OCTAGONAL),
  'int polyhedron': rows(LINEAR),
  'int strided': residues(AXES),
  'int lattice': fc.oneof(rows(LINEAR), residues(LINEAR)),
  'int pentagon': fc
    .tuple(fc.constantFrom(...DIFFERENCES), fc.constantFrom('<', '>'))
    .map(([form, relation]) => row(form, relation, 0)),
};

/** Points in a line, which a wider domain merges into a diagonal or a stride. */
const lines = fc
  .tuple(fc.tuple(whole(0, 1), whole(0, 1), whole(0, 1)), fc.tuple(whole(0, 2), whole(-1, 1), whole(0, 1)), whole(0, 7))
  .map(([start, step, count]) =>
    span(0, count - 1).map((k) => braces(AXES.map((axis, i) => row(axis, '=', start[i] + k * step[i])))),
  );

test.each(Object.keys(OWN_ROWS))('a let in %s holds what is made of pieces of its domain', PATIENCE, (domain) => {
  const integer = domain.startsWith('int');
  const sets = fc
    .tuple(lines, some(some(fc.oneof(OWN_ROWS[domain], rows(AXES)), 4).map(braces), 2))
    .map(([points, shapes]) => ({
      points: union([braces([row(X, '=', 9), row(Y, '=', 0), row(Z, '=', 0)]), ...points]),
      all: union([...points, ...shapes]),
    }));
  const foreign = some(integer ? fc.oneof(rows(LINEAR), residues([...AXES, ...DIFFERENCES])) : rows(LINEAR), 2).map(
    braces,
  );
  const cases = fc.tuple(sets, sets, foreign, whole(0, 6)).map(([first, second, other, choice]) => {
    const [a, b, p] = [named('A', first.all), named('B', second.all), named('P', second.points)];
    const { text, has } = [
      a,
      union([a, b]),
      both(a, b),
      union([a, both(p, other)]),
      union([less(p, other), a]),
      union([less(a, other), both(a, other)]),
      { text: 'A | exists u: P(u, y, z) & { x = u + 1 }', has: (own) => a.has(own) || p.has({ ...own, x: own.x - 1 }) },
    ][choice];
    const declared = Object.entries({ A: first.all, B: second.all, P: second.points }).map(
      ([name, set]) => `powerset ${name}(x, y, z): ${domain} = ${set.text}\n`,
    );
    return shownAs(`${declared.join('')}let R(x, y, z): ${domain} = ${text}\n`, { has });
  });
  const line = integer ? span(-2, 5) : span(-0.5, 3, 0.5);
  const points = line.flatMap((x) => line.flatMap((y) => line.map((z) => ({ x, y, z }))));
  forAll(cases, 8, ({ text, has }) => expectPoints(text, points, has));
});

// Words

function wordsOf(size, first, last, step) {
  return span(0, mod(last - first, size)).flatMap((past) => (past % step === 0 ? (first + past) % size : []));
}

const ranges = (variable, size) =>
  fc.tuple(whole(0, size - 1), whole(0, size - 1), whole(1, 3)).map(([first, last, step]) => {
    const words = wordsOf(size, first, last, step);
    return {
      text: `${variable} in ${first}..${last} by ${step}`,
      has: (point) => words.includes(point[variable]),
      first,
      last,
      step,
    };
  });

const circularSets = (size) =>
  some(fc.tuple(ranges('x', size), ranges('y', size), fc.boolean()), 2).map((disjuncts) => {
    const { text, has } = union(disjuncts.map(([x, y, isFree]) => braces(isFree ? [x] : [x, y])));
    return { text, has: (point) => point.y >= 0 && point.y < size && has(point) };
  });

const WORDS = span(0, 7);
/** Beyond these, every expression below repeats itself. */
const INTEGERS = span(-24, 32);
const RANGES = WORDS.flatMap((first) =>
  WORDS.flatMap((last) => span(1, 7).map((step) => wordsOf(8, first, last, step))),
);

/** A test for the smallest range around some values. A case in which two are smallest has no one answer. */
function smallestAround(values) {
  if (!values.every((value) => WORDS.includes(value))) return () => true;
  const around = RANGES.filter((words) => values.every((value) => words.includes(value)));
  const [best, ...others] = around.sort((a, b) => a.length - b.length);
  fc.pre(others.every((words) => words.length > best.length || words.every((word) => best.includes(word))));
  return (value) => best.includes(value);
}

function joined({ text, has }) {
  let holds;
  const compute = () => {
    const points = WORDS.flatMap((x) => INTEGERS.map((y) => ({ x, y }))).filter(has);
    if (points.length === 0) return () => false;
    const [hasX, hasY] = ['x', 'y'].map((name) => smallestAround([...new Set(points.map((point) => point[name]))]));
    return ({ x, y }) => hasX(x) && hasY(y);
  };
  return { text: `join(${text})`, has: (point) => (holds ??= compute())(point) };
}

test('a circular let takes the words of its value, and a bound variable is any integer', PATIENCE, () => {
  const cases = fc.tuple(circularSets(8), circularSets(4)).chain(([wide, narrow]) => {
    const applied = fc.tuple(fc.boolean(), whole(-3, 3)).map(([isWide, shift]) => ({
      text: `${isWide ? 'A' : 'B'}(y ${shift < 0 ? '-' : '+'} ${Math.abs(shift)}, x)`,
      has: ({ x, y }) => (isWide ? wide : narrow).has({ x: y + shift, y: x }),
    }));
    const constraint = fc.oneof(
      rows([X, Y, [1, -1, 0], [1, -3, 0]], -3, 10),
      residues([X, Y]),
      ranges('x', 8),
      ranges('y', 8),
    );
    const leaf = fc.oneof(
      fc.constantFrom(named('A', wide), named('B', narrow)),
      applied,
      some(constraint, 3).map(braces),
    );
    const over = (part) =>
      fc.oneof(
        part,
        part.map(joined),
        part.map(({ text, has }) => ({ text: `not (${text})`, has: (point) => !has(point) })),
        fc
          .tuple(
            part,
            part,
            fc.constantFrom(both, less, (a, b) => union([a, b])),
          )
          .map(([a, b, combine]) => combine(a, b)),
      );
    return over(over(over(leaf))).map(({ text, has }) =>
      shownAs(
        `powerset A(x, y): int circular(3) = ${wide.text}\npowerset B(x, y): int circular(2) = ${narrow.text}\n` +
          `let R(x): int circular(3) = exists y: ${text}\n`,
        { has: ({ x }) => WORDS.includes(x) && INTEGERS.some((y) => has({ x, y })) },
      ),
    );
  });
  const points = span(-1, 8).map((x) => ({ x }));
  forAll(
    cases,
    150,
    ({ text, has }, note) => {
      expectPoints(text, points, has);
      if (text.includes('join')) note('join');
    },
    ['join'],
  );
});

test('among two widths a range is refused just if they read it differently, in either order', PATIENCE, () =>
  forAll(
    fc.oneof(ranges('x', 4), ranges('x', 8)),
    60,
    ({ text, first, last, step }, note) => {
      const readings = [8, 4]
        .filter((size) => first < size && last < size)
        .map((size) => wordsOf(size, first, last, step).sort());
      const isAmbiguous = readings.some((reading) => String(reading) !== String(readings[0]));
      note(isAmbiguous ? 'ambiguous' : first > last ? 'round' : 'plain');
      const listed = readings[0].map((word) => `{ x = ${word} }`).join(' | ');
      for (const sets of ['A | B', 'B | A']) {
        const reports = check(`powerset A(x): int circular(3) = { } powerset B(x): int circular(2) = { }
          assert (${sets}) & { ${text} } = ${listed}`);
        expect(reports.map(({ code }) => code)).toEqual(isAmbiguous ? ['mixed-domains'] : []);
      }
    },
    ['ambiguous', 'round', 'plain'],
  ),
);
