// Generated conditions run beside their results, under the languages' own compilers.

import { expect, test } from 'vitest';
import { simplify } from '../../server/src/api/library';
import { PATIENCE } from '../support/arbitraries-run';
import { randomFrom } from '../support/random';
import { differing, PROGRAMS } from './programs';

const LANGUAGES = (process.env.POLYJOIN_TEST_LANGUAGES || 'cpp,python,javascript').split(',');
const COUNT = 250 * Number(process.env.POLYJOIN_TEST_RUNS || 1);
const SEED = Number(process.env.POLYJOIN_TEST_SEED || 1);

function conditionFor(words, random, int) {
  const relation = () => random.pick(['<', '<=', '>', '>=', words.equals ?? '==', words.equals ? '!==' : '!=']);
  const bounded = (operand) => () => `${operand} ${relation()} ${random.below(3)}`;
  const related = (left, right) => () => `${left} ${relation()} ${right}`;
  const themes = [
    [bounded('i'), bounded('i'), bounded(words.index)],
    [() => words.isSet, () => words.isUnset, bounded(words.member), bounded(words.member)],
    [bounded('j'), bounded('j'), bounded('f()')],
    [bounded('i'), bounded('j'), bounded('i + j'), related('i', 'j'), related('i + 1', 'j')],
    [() => words.mask, bounded('m')],
    ...(int ? [] : [[() => `r ${relation()} ${random.pick(['0.0', '1.0', '1.5'])}`, related('r', 'r')]]),
    ...(words.chains
      ? [[() => `0 ${relation()} i ${relation()} ${random.pick(['2', 'j', 'f()'])}`, bounded('i')]]
      : []),
  ];
  const makers = [random.pick(themes), random.below(2) ? random.pick(themes) : []].flat();
  const made = [];
  const atom = () =>
    made.length > 0 && random.below(4) === 0 ? random.pick(made) : made[made.push(random.pick(makers)()) - 1];
  const tree = (depth, type) => {
    if (depth === 0 || (depth < 2 && random.below(3) === 0))
      return random.below(8) ? atom() : `${words.not}(${atom()})`;
    const parts = Array.from({ length: 2 + random.below(2) }, () => tree(depth - 1, type === 'and' ? 'or' : 'and'));
    const text = parts.join(` ${words[type]} `);
    return depth === 2 || (type === 'and' && random.below(2)) ? text : `${random.below(8) ? '' : words.not}(${text})`;
  };
  return tree(2, random.pick(['and', 'or']));
}

test.each(LANGUAGES)('%s: no result differs, on null, NaN, extreme integers and bad indices', PATIENCE, (language) => {
  const random = randomFrom(SEED);
  const pairs = Array.from({ length: COUNT }, (_, index) => {
    const int = index % 2 === 1;
    const condition = conditionFor(PROGRAMS[language], random, int);
    return [condition, simplify(condition, { language, int })];
  }).filter(([condition, result]) => result !== condition);
  expect(pairs.length).toBeGreaterThan(COUNT / 4);

  // These must be found out, so that the program is known to look.
  const { and, or, isSet, isUnset, member } = PROGRAMS[language];
  const faulty = [
    [`${isSet} ${and} ${member} > 0 ${or} ${isUnset}`, `${member} > 0 ${or} ${isUnset}`],
    [`r > 1.0 ${or} r <= 1.0`, `i > 0 ${or} i <= 0`],
    [`f() < 3 ${and} f() < 3`, 'f() < 3'],
  ];
  expect(differing(language, [...pairs, ...faulty])).toEqual(faulty);
});
