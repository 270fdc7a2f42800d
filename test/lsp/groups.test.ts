import { expect, test } from 'vitest';
import { clientForTest, codesOf } from '../support/protocol';

const TEXT = `powerset Least(a, b, c): bds =
  | { a <= b, a <= c } // a
  | { b <= a, b <= c }
  | { c <= a, c <= b }
powerset Bridge(x, y): box = { x <= 0 } | { y <= 0 } | over: { x <= 0, y <= 1 } | { 0 <= x <= 2, 0 <= y <= 2 } | mid: { -1 <= x <= 1, 1 <= y <= 2 }
`;

test('groups and covered disjuncts come after the pairs, each with its fix', async () => {
  const file = await (await clientForTest()).open(TEXT);
  expect(codesOf(file.first)).toEqual(['subsumed']);
  const later = await file.diagnostics();
  expect(later.map(({ code, severity }) => [code, severity])).toEqual([
    ['mergeable-group', 3],
    ['subsumed', 2],
    ['covered', 3],
  ]);
  expect(later[2].message).toBe('Lies inside the union of disjunct 1 and disjunct 4, so it adds no points.');
  file.apply((await file.actions('mid:'))[0].edit);
  file.apply((await file.actions('c <= a'))[0].edit);
  expect(file.text).toBe(
    'powerset Least(a, b, c): bds =\n  | { } // a\npowerset Bridge(x, y): box = { x <= 0 } | { y <= 0 } | over: { x <= 0, y <= 1 } | { 0 <= x <= 2, 0 <= y <= 2 }\n',
  );
});

test('a selection of three is joined, and a command merges fully', async () => {
  const client = await clientForTest();
  const file = await client.open(TEXT);
  const actions = await file.actions('} // a\n  | { b <= a, b <= c }\n  | {', { only: ['refactor'] });
  expect(actions.map(({ title }) => title)).toEqual(['Replace by join (exact)']);
  await client.request('workspace/executeCommand', { command: 'poly.mergeFully', arguments: [{ uri: file.uri }] });
  expect(file.text.match(/{/g)).toHaveLength(4);
});
