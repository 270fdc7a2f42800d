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

test.each([
  ['!x < 3', '“!” tighter'],
  ['not x < 3', '“not” tighter'],
  ['y < 1 && !!(x - y) < 3', '“!” tighter'],
  ['!-x < 3', '“!” tighter'],
  ['not (x < 3) & (y < 3)', 'Add brackets'],
  ['not (x < 3) | (y < 3)', 'Add brackets'],
  ['1 < x < 3', 'does not chain'],
  ['x == y == 0', 'does not chain'],
  ['x = 3', '“=” assigns'],
  ['--x < 3', '“--”'],
  ['x < ++y', '“++”'],
  ['x < 0x10', 'found “x10”'],
  ['x <= INT16_MAX', 'no clock'],
])('refuses %s, which UPPAAL reads otherwise', (text, message) => {
  expect(() => convert(text, { from: 'uppaal' })).toThrow(message);
});

test.each([
  ['!(x < 3) && not_x < 1', '(x, not_x): box = | { x >= 3, 0 <= not_x < 1 }'],
  ['not (x < 3) and x < 5', '(x): box = | { 3 <= x < 5 }'],
  ['!false && x - -1 < 3', '(x): box = | { 0 <= x < 2 }'],
  ['P(1,2).x[0] > 1 && P(1, 2).x[00] < 3', '(P_1_2__x_0): box = | { 1 < P_1_2__x_0 < 3 }'],
  ['x01 > 1 && x1 > 2', '(x01, x1): box = | { x01 > 1, x1 > 2 }'],
])('reads %s', (text, expected) => {
  expect(sets(text, { from: 'uppaal' })).toBe(expected);
});

test.each(['isnan', 'fpclassify', 'random_normal', 'X', 'sat', 'simulate', 'under', 'M_PI', 'int8_t'])(
  'a clock is not called %s',
  (name) => {
    expect(convert(`powerset P(${name}): bds = { ${name} >= 0 }`, { to: 'uppaal' })).toBe(`(${name}_>=0)\n`);
  },
);
