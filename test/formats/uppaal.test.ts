import { expect, test } from 'vitest';
import { convert, guessed, notesOf, sets, simplify } from './converting';

test.each([
  ['(x<=15 && y-x<-3) || (P(1).x[2]==2)', 'uppaal'],
  ['(1<x && x==y && x<=3)\n', 'uppaal'],
  ['(x>=0 && x<=-1) || (false && y>=0)', 'uppaal'],
  ['(t <= -2 && u >= 0) || (t >= -2 && u >= 0)', 'formula'],
  ['(t >= 3) | (t <= 4)', 'formula'],
  ['(t>=3) | (t<=4)', 'formula'],
  ['(t<=-2) || (t>=1)', 'formula'],
  ['(t<0)', 'formula'],
  ['(t>=-3 && t<=5)', 'formula'],
  ['(x<=1 && y-x<-3)', 'formula'],
  ['(x+y<=3)', 'formula'],
  ['(x<=2.5)', 'formula'],
  ['(x!=2)', 'formula'],
  ['x<=3 && y<2', 'formula'],
])('%j is taken for %s', (text, format) => {
  expect(guessed(text)).toBe(format);
});

test('the clock #time is renamed with a note', () => {
  const text = '(#time<=15 && x-#time<=0) || (x==2)';
  expect(sets(text)).toBe('(_time, x): bds = | { 0 <= _time <= 15, x >= 0, _time - x >= 0 } | { _time >= 0, x = 2 }');
  expect(notesOf(text)).toContainEqual(expect.stringContaining('"#time"'));
});

test('clocks cannot be integers', () => {
  expect(() => convert('(x<=1)', { from: 'uppaal', int: true })).toThrow('--int');
});

test('keywords are renamed with a note', () => {
  const text = 'powerset P(state, init, Pr, State): bds = { state = 0, init = 0, Pr = 0, State = 0 }';
  expect(convert(text, { to: 'uppaal' })).toBe('(state_==0 && init_==0 && Pr_==0 && State==0)\n');
  expect(notesOf(text, { to: 'uppaal' })).toHaveLength(3);
});

test('bounds stay within UPPAAL’s range, on either side', () => {
  const write = (bound) => convert(`powerset P(x, y): bds = { x >= 0, y >= 0, ${bound} }`, { to: 'uppaal' });
  expect(write('x <= 1073741822')).toContain('x<=1073741822');
  for (const bound of ['x <= 1073741823', 'x - y <= -1073741823', 'x - y >= -3000000000', 'x = 1e30'])
    expect(() => write(bound)).toThrow('±1,073,741,822');
});

test.each([
  ['(x<=15 && y<3) || (x<=15 && 3<=y && y<=4)\n', '(x<=15 && y<=4)\n'],
  ['(x<=15 && y<3) || (x<=15 && y>=3)', '(x<=15 && y>=0)'],
  ['(#time<1) || /* late */ (#time==1) || (5<#time) // end', '/* late */ (#time<=1) || (5<#time) // end'],
  ['x >= 1 and x <= 1', 'x == 1'],
  ['(x<0)', 'false'],
])('simplifies %j', (text, expected) => {
  expect(simplify(text, { from: 'uppaal' })).toBe(expected);
});
