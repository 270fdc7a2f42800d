import { expect, test } from 'vitest';
import { polyjoin } from '../support/cli';

const counter = (query) => `(declare-rel at (Int Bool)) (declare-var n Int) (declare-var odd Bool)
(rule (at 0 false))
(rule (=> (and (at n odd) (< n 100)) (at (+ n 2) odd)) hop)
(query ${query})`;

const solve = (input, ...options) => polyjoin(['solve', ...options, '-'], { input });

test('safe clauses give 0, and a definition if it is asked for', () => {
  const input = counter('(at n true)');
  expect(solve(input)).toMatchObject({ status: 0, stdout: 'unsat\n', stderr: '' });
  expect(solve(input, '--model').stdout).toMatch(
    /^unsat\n\(define-fun at \(\(n Int\) \(odd Bool\)\) Bool\n.*\(not odd\)/,
  );
});

test('unsafe clauses give 1, and the trace', () => {
  expect(solve(counter('(at 100 false)'), '--model')).toMatchObject({
    status: 1,
    stdout: 'sat\nline 2: at(n = 0, odd = false)\nline 3 (hop), 50 times: at(n = 100, odd = false)\nline 4: false\n',
  });
});

test('an argument that no query reads has no value, where finding it would take long', () => {
  const input = `(declare-rel at (Int Int)) (declare-var n Int) (declare-var power Int) (rule (at 0 1))
    (rule (=> (at n power) (at (+ n 1) (* 2 power)))) (query (at 1000000 power))`;
  expect(solve(input, '--model', '--budget', '5000000').stdout).toContain('times: at(n = 1000000, power = _)');
});

test('a long cycle stands once', () => {
  const input = counter('(at 1000000 false)').replace('(< n 100)', 'true').replace('2) odd', '2) (not odd)');
  expect(solve(input, '--model').stdout).toMatch(
    /^sat\n(line .*\n){1,9}the last 2 lines, \d+ more times: at\(n = .*\n(line .*\n){1,9}$/,
  );
});

test('what is beyond reach gives 3, with its cause', () => {
  expect(solve(counter('(at (* n n) odd)'))).toMatchObject({
    status: 3,
    stdout: 'unknown\n',
    stderr: expect.stringMatching(/^<stdin>:4:12: information: A product of variables/),
  });
  expect(solve(counter('at'), '--budget', '1')).toMatchObject({
    status: 3,
    stdout: 'unknown\n',
    stderr: expect.stringContaining('--budget'),
  });
});

test.each([
  [counter('(at n)'), '4:8'],
  ['', '1:1'],
])('a malformed text gives 2, with its place', (input, place) => {
  expect(solve(input)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(`<stdin>:${place}: error:`),
  });
});
