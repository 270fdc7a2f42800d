// Times small calls of one build of the library: node calls.cjs LIBRARY FILE.poly
// The i-th disjuncts of A and B are the operands. Prints the microseconds of intersect, substitute and compare.
const { readFileSync } = require('node:fs');

const [library, path] = process.argv.slice(2);
const { Powerset } = require(library);
const [first, second] = ['A', 'B'].map((name) => {
  const set = Powerset.parse(readFileSync(path, 'utf8'), { name });
  return set.rows().map((rows) => Powerset.fromRows(set, [rows]));
});
const { variables } = first[0];
const shift = variables.map((_, i) => ({
  coefficients: variables.map((_, j) => Number(i === j)),
  constant: Number(i === 0),
}));

/** The median round of those that fit in a second. */
function microseconds(call) {
  const rounds = [];
  for (const end = performance.now() + 1000; performance.now() < end || rounds.length < 3;) {
    const start = performance.now();
    first.forEach((own, i) => call(own, second[i]));
    rounds.push((1000 * (performance.now() - start)) / first.length);
  }
  return rounds.sort((a, b) => a - b)[rounds.length >> 1];
}

const calls = [(a, b) => a.intersect(b), (a) => a.substitute(variables, shift), (a, b) => a.compare(b)];
calls.forEach(microseconds);
console.log(calls.map(microseconds).join(' '));
