import { describe, expect, test } from 'vitest';
import { computationsOn } from '../../server/src/api';
import { simplify } from '../../server/src/api/library';
import { polyjoin } from '../support/cli';

const SAME = undefined;
const expectResult = (text, options, expected) => expect(simplify(text, options)).toBe(expected ?? text);

describe.each(['c', 'cpp', 'java', 'csharp', 'javascript', 'typescript', 'go', 'rust', 'python'])('%s', (language) => {
  const spelled = (text) =>
    language === 'python'
      ? text
          ?.replaceAll('&&', 'and')
          .replaceAll('||', 'or')
          .replace(/!(?!=)/g, 'not ')
      : text;
  test.each([
    ['q && q.v > 0 || !q', '!q || q.v > 0'],
    ['q != null && q.v > 0 || q != null && q.v == 0', 'q != null && q.v >= 0'],
    ['k != 3 && k > 0 && k > 1', 'k != 3 && k > 1'],
    ['x > 0 && ~mask && x > 1', 'x > 1 && ~mask'],
    ['r > 1.0 || r == 1.0', 'r >= 1.0'],
    ["c >= 'a' && c <= 'm' || c > 'm' && c <= 'z'", "c >= 'a' && c <= 'z'"],
    ['(x >= 0 && x < 4 && p) || (p && x >= 4 && x < 9) || y', '(x >= 0 && x < 9 && p) || y'],
    ['p && a || p && b', 'p && (a || b)'],
    ['f(x) && x > 0 && x > 1', 'f(x) && x > 1'],
    ['a < b && b < c && a < c', 'a < b && b < c'],
    ['(mode & READ) && !(mode & WRITE)', SAME],
    ['!(r > 0.0)', SAME],
    ['r > 1.0 || r != r', SAME],
    ['r > 1.0 || r <= 1.0 || s', SAME],
    ['r > 0.1 || r == 0.10000000000000001', SAME],
    ['(k < 0) || (k > 7)', SAME],
    ['x > 0 && f() && x > 1', SAME],
    ['f() > 0 && f() > 1', SAME],
    ['n > 0 && s / n > 2 && n > 1', 'n > 1 && s / n > 2'],
  ])('%s', (text, expected) => expectResult(spelled(text), { language }, spelled(expected)));

  test.each([
    ['i < n && a[i] > 0 || i >= n', 'i >= n || a[i] > 0'],
    ['i % 2 == 0 && i > 3 || i % 2 == 0 && i <= 3', 'i % 2 == 0'],
    ['k == 1 || k == 2 || k == 3', 'k >= 1 && k <= 3'],
    ['(k == 0 || k == 1) && t[k] > 0', SAME],
    ['u < 0 || v < 0 || u + v < 0', SAME],
    ['(u > v || v > w) && (u < v || v < w)', SAME],
    ['!(lo + 1 > hi)', SAME],
    ['r > 1.0 || r != r', SAME],
  ])('over the integers, %s', (text, expected) =>
    expectResult(spelled(text), { language, int: true }, spelled(expected)),
  );
});

test.each([
  ['c', 'w > 5000000000L || w == 5000000000L', 'w >= 5000000000L'],
  ['c', 'x > 010L && x > 9', 'x > 9'],
  ['csharp', 'x > 010L && x > 9', SAME],
  ['c', 'n > 10u && n < 20u || n >= 15u && n < 40u', 'n > 10u && n < 40u'],
  ['c', 'n < 20u || n < 10', SAME],
  ['c', 'in > 0 || in == 0', 'in >= 0'],
  ['c', 'i % 2 == 0 && i > 3 || i % 2 == 0 && i <= 3', 'i % 2 == 0'],
  ['java', 'i % 2 == 0 && i > 3 || i % 2 == 0 && i <= 3', 'i % 2 == 0 && (i > 3 || i <= 3)'],
  ['c', 'x > 1 && x < 0', '0'],
  ['c', 'u > 0 == v > 0', SAME],
  ['c', 'x & 1 == 0 || x & 1 > 0', SAME],
  ['c', 'i++ > 0 && i++ > 1', SAME],
  ['c', 'a && a ? b && b : c', SAME],
  ['c', '(a\n#if B\n|| b\n#endif\n) && c && c', SAME],
  ['cpp', 'x > 0 and x < 5 and x < 7', 'x > 0 and x < 5'],
  ['cpp', 'v.size() > -1 && v.size() > 0', SAME],
  ['cpp', 'in >> x && x > 0 && in >> x', SAME],
  ['cpp', 'T<A || B || C>::value || B', SAME],
  ['cpp', 'is_same_v<A, B> && n > 0 && n > 1', 'is_same_v<A, B> && n > 1'],
  ['java', 'h > 0 || h <= 0xC0000000', SAME],
  ['java', 's != null && s.length() > 0 && s.length() > 1', 's != null && s.length() > 1'],
  ['java', 'o instanceof P p && p.x > 0 || o instanceof P p && p.y > 0', SAME],
  ['javascript', 'x >= 3 && x <= 3', 'x === 3'],
  ['javascript', 'a == b && a !== b', SAME],
  ['javascript', '/a&&a/.test(s) && `${f()}` && `${f()}`', SAME],
  ['javascript', "typeof x === 'number' && x > 0 || typeof x !== 'number'", "typeof x !== 'number' || x > 0"],
  ['go', 'a && b || a', SAME],
  ['go', 'x > 0 && <-done && x > 1', SAME],
  ['rust', 'n > 0 && read()? && n > 1', SAME],
  ['rust', 'v.len() > 0 && v.len() >= 2usize', 'v.len() >= 2usize'],
  ['python', 'x is not None and len(x) > 0 and len(x) > 1', 'x is not None and len(x) > 1'],
  ['python', 'x == 0 or x is None or x > 0', SAME],
  ['python', 'x is ... or x is ...', SAME],
  ['python', '0 <= x < 5 and x < 7', '0 <= x < 5'],
  ['python', 'not 0 <= x < 5 < y and p and p', 'not 0 <= x < 5 < y and p'],
  ['python', '(x\n// 2 > 0 and y > 0 and y > 1)', '(x\n// 2 > 0 and y > 1)'],
  ['python', 'x > 0 and x > -1 and x < 10 #limit', 'x > 0 and x < 10 #limit'],
  ['c', 'x > 1 /* low */ && x > 2 // high\n', '/* low */ x > 2 // high\n'],
  ['c', 'p && // first\n  x > 1 && // second\n  x > 2', 'p && // first\n  // second\n  x > 2'],
  ['python', 'p and (x > 1 or  # why\n    x > 2)', '(p and # why\n    x > 1)'],
  ['python', '(a and q  # once\n or b and q or c)', '((a  # once\n or b) and q or c)'],
  ['python', '(x +\n y > 0 or x + y > 1) and b', '(x +\n y > 0 and b)'],
  ['python', '(a and a)and b', 'a and b'],
  ['python', 'x>0 and(y or y)', 'x>0 and y'],
  ['go', 'x<=-1&&x!=-1', 'x< -1'],
  ['rust', 'x<=-1&&x!=-1', 'x< -1'],
  ['rust', 'x as usize <= n && x as usize != n', '(x as usize) < n'],
  ['rust', 'x > 0 && reply.await && x < 0', SAME],
  ['java', 'v.length() > 0 && v.length() < 1', SAME],
  ['rust', 'v.len() > 0.5 && v.len() < 0.9', SAME],
  ['c', '(long)&d && d > 0 && d < 1', SAME],
  ['cpp', 'i > v.size() && v.size() > 5 && i > 5', SAME],
  ['cpp', 's.length() - 1 > -1 && s.length() - 1 > 0', SAME],
  ['javascript', 'start <= end && start >= end', SAME],
  ['java', 'start <= end && start >= end', SAME],
  ['c', 'start <= end && start >= end', 'start == end'],
  ['java', 'a < b || a == b', SAME],
  ['java', 'a == 1000 && b == 1000 && a == b', SAME],
  ['java', 'a < b && a != b', 'a < b'],
  ['csharp', 'a == b && a <= b', SAME],
  ['csharp', '(x & 1) == 1 || x > 0 || x <= 0', SAME],
  ['javascript', 'a < b || a === b', SAME],
  ['javascript', 'x > 0 || x === 0 || x === null && y', SAME],
  ['javascript', 'x !== null && (x > 0 || x === 0)', 'x !== null && x >= 0'],
  ['javascript', 'x > 1 && x > 2 && `a${p ? `"` : /`/}`', 'x > 2 && `a${p ? `"` : /`/}`'],
  ['python', 'n > 0 and best > 5 and n > 1', 'n > 1 and best > 5'],
  ['python', '(x > 1 and # C:\\\n x > 2)', '(# C:\\\n x > 2)'],
  ['c', 'x > 1 // see \\\n && x > 2\n && y', SAME],
  ['cpp', 'a.operator<(b) || a.operator==(b)', SAME],
  ['java', 'o instanceof List<String> l && a && !a', SAME],
  ['cpp', 'x > 1_m && x > 2_f', SAME],
  ['c', '(x & 0xFFFFFFFF) > -1 || (x & 0xFFFFFFFF) > 0', SAME],
  ['c', '(/* a */ b && q && p) || c && p || d', '(/* a */ ((b && q) || c) && p) || d'],
  ['go', '(x == T{1} && p) && p', '(x == T{1} && p)'],
  ['go', 'x > 1 && // why\n\tx > 2', '(// why\n\tx > 2)'],
])('%s: %j', (language, text, expected) => expectResult(text, { language }, expected));

test.each([
  ['java', 'k / 2d'],
  ['csharp', 'k / 2m'],
  ['c', 'k * 0x1p-1'],
  ['javascript', 'k * 1_0e-2'],
])('%s: %s is no integer, though k is', (language, operand) =>
  expectResult(`${operand} > 0 && ${operand} < 1`, { language, int: true }, SAME),
);

test.each([
  ['g() && x > 0', 'f() && x > 5', SAME],
  ['x > 0 && y', 'f() && x > 5', 'y'],
  ['x > 0 && y', 'x > 5 && f()', SAME],
  ['f() || y', 'f()', SAME],
])('%s follows the calls of its assumption %s', (text, given, expected) =>
  expectResult(text, { language: 'c', given }, expected),
);

test.each([
  ['c', 'x > 0 &&', 'syntax'],
  ['c', '(x > 0', 'syntax'],
  ['c', 'x > && y', 'syntax'],
  ['python', 'i < 2n or i < 3', 'ambiguous-number'],
  ['c', `${'('.repeat(5000)}x${')'.repeat(5000)}`, 'limit'],
  ['cobol', 'x > 0', 'bad-argument'],
])('%s refuses case %#', (language, text, code) =>
  expect(() => simplify(text, { language })).toThrow(expect.objectContaining({ code })),
);

test('an assumption drops what it guarantees, and a small budget leaves the rest undecided', () => {
  expectResult('p != NULL && p->n > 0 && k < 9', { language: 'c', given: 'p != NULL && k < 5' }, 'p->n > 0');
  const { status, stdout } = polyjoin(['simplify', '--language', 'c', '--budget', '10', '-'], {
    input: 'x > 0 && x > 1',
  });
  expect([status, stdout]).toEqual([3, 'x > 0 && x > 1']);
});

describe('without a language', () => {
  test.each([
    ['q && q->v > 0 || !q', '!q || q->v > 0'],
    ['i < n && a[i] > 0 || i >= n', 'i >= n || a[i] > 0'],
    ['(k == 0 || k == 1) && t[k] > 0', SAME],
    ['k != 3 && k > 0 && k > 1', 'k != 3 && k > 1'],
    ['(mode & READ) && !(mode & WRITE)', SAME],
    ['x > 0 and x > -1 and x < 10 #limit', 'x > 0 and x < 10 #limit'],
    ['r > 1.0 || r == 1.0', 'r >= 1.0'],
    ['(k < 0) || (k > 7)', SAME],
    ['MOD > 0 || MOD == 0', 'MOD >= 0'],
  ])('%s', (text, expected) => expectResult(text, {}, expected));

  test.each([
    'i < 2n or i < 3',
    'x > 010L && x > 9',
    'u > 0 == v > 0',
    '0 <= x < 5 && y > 0',
    'x = 1 && y > 0',
    'not x < 3 and y > 0',
    'h > 0 || h <= 0xC0000000',
    '(x\n// 2 > 0 and y > 0)',
  ])('%j is refused', (text) => expect(() => simplify(text, { from: 'formula' })).toThrow('--language'));

  test.each([
    ['u < 0 || v < 0 || u + v < 0', true],
    ['x > 0 && y > 0 || x <= 0 && y > 0', true],
    ['n > 0 && n < 8 || n >= 5 && n <= 50', false],
  ])('whether %s needs exact numbers is told', (text, needsThem) => {
    const notes = [];
    expect(simplify(text, { onNote: (note) => notes.push(note) })).not.toBe(text);
    expect(notes.join().includes('overflow or NaN')).toBe(needsThem);
  });
});

describe('in the editor', () => {
  /** `⟦⟧` is the selection. Gives the code after the replacement, or else what is said. */
  function outcome(languageId, code) {
    const [before, text, after] = code.split(/[⟦⟧]/);
    const {
      error,
      span,
      text: general,
      ifIntegers,
      notes,
    } = computationsOn(text).simplifyCondition({ before, after, languageId });
    const replacement = general ?? (ifIntegers && `ints: ${ifIntegers}`);
    if (!replacement) return error?.message ?? notes.join();
    const whole = before + text + after;
    return whole.slice(0, before.length + span.start) + replacement + whole.slice(before.length + span.end);
  }
  const says = (words) => expect.stringContaining(words);

  test.each([
    ['c', 'if (x >⟦⟧ 1 || x > 2) f();', 'if (x > 1) f();'],
    ['c', 'i⟦⟧f (x > 1 || x > 2) f();', 'if (x > 1) f();'],
    ['c', 'if (p) ok = x > 1 || ⟦⟧x > 2;', 'if (p) ok = x > 1;'],
    ['c', 'while (g(a⟦⟧, b) && (x > 1 && x > 2)) {}', 'while (g(a, b) && x > 2) {}'],
    ['c', 'if (x > 0 && !(p || q⟦⟧) && x > 1) {}', 'if (x > 1 && !(p || q)) {}'],
    ['c', 'for (i = 0; i < 9 && i⟦⟧ < 5; i++) {}', 'for (i = 0; i < 5; i++) {}'],
    ['c', '/* it\'s */ f("&&", x > 1 || x > 2⟦⟧);', '/* it\'s */ f("&&", x > 1);'],
    ['c', 'f(⟦⟧a);', says('no condition')],
    ['c', 'return p && ⟦⟧p;', says('value is used')],
    ['c', 'if (x > 0 && f() &&⟦⟧ x > 1) {}', says('call')],
    ['c', 'if (p && a[i] && ⟦⟧!p) {}', 'if (0) {}'],
    ['c', 'if (y && ⟦x > 1 || x > 2⟧) {}', says('only part')],
    ['c', 'if (2 * ⟦x > 1 && x > 2⟧) {}', says('only part')],
    ['c', 'if (⟦x > 1 && x > 2⟧0) {}', says('only part')],
    ['c', 'ok = ⟦(x > 1 || x > 2)⟧ && y;', 'ok = (x > 1) && y;'],
    ['c', 'if (f() && ⟦(a || b) && (a || b || c)⟧) {}', 'if (f() && (a || b)) {}'],
    ['python', 'n = 1\nif (x > 1 or ⟦⟧y) and (x > 1 or y):\n    pass', 'n = 1\nif x > 1 or y:\n    pass'],
    ['python', 'a = x > 1 and ⟦⟧x > 2\n(b) = 3', 'a = x > 2\n(b) = 3'],
    ['python', 'if ⟦i <= 3 or i >= 4⟧:', 'if ints: True:'],
    ['python', 'name = a and b or⟦⟧ a', says('value is used')],
    ['python', 's = Set("⟦{ [i] : i > 1 or i > 2 }⟧")', 's = Set("{ [i] : i >= 2 }")'],
    ['go', 'if x := f(); x > 1 && x⟦⟧ > 2 {\n}', 'if x := f(); x > 2 {\n}'],
    ['rust', 'let ok = n > 1 && n⟦⟧ > 2;', 'let ok = n > 2;'],
    ['rust', 'v.retain(|x| p && x.a ||⟦⟧ q && x.a)', 'v.retain(|x| (p || q) && x.a)'],
    ['rust', 'spawn(move || n > 1 &&⟦⟧ n > 2)', 'spawn(move || n > 2)'],
    ['rust', 'f(if read()? || n > 1 ||⟦⟧ n > 2 { a } else { b })', 'f(if read()? || n > 1 { a } else { b })'],
    ['python', 'if k in {1} or x > 1 or⟦⟧ x > 2:', 'if k in {1} or x > 1:'],
    ['javascript', 'if (when > 1 ||⟦⟧ when > 2) {}', 'if (when > 1) {}'],
    ['csharp', 'case int n when n > 1 &&⟦⟧ n > 2:', 'case int n when n > 2:'],
    ['python', 'y = when(a and b or⟦⟧ a)', says('value is used')],
    ['python', 'r = 1 if(x>1)and(x>⟦⟧0)else 2', 'r = 1 if x>1 else 2'],
    ['javascript', 'return(x>1)||(x>⟦⟧0)', 'return x>0'],
    ['typescriptreact', 'const c = x > 1 && x⟦⟧ > 2 ? a : b;', 'const c = x > 2 ? a : b;'],
    ['c', '#if A && B ||⟦⟧ A && C\n*p = 1;', '#if A && (B || C)\n*p = 1;'],
    ['c', '#if A > 1 /* a */ /* b */ &&⟦⟧ A > 2\n', '#if /* a */ /* b */ A > 2\n'],
    ['c', 'if (c) -x > 1 && p ||⟦⟧ y && p ? f() : g();', 'if (c) (-x > 1 || y) && p ? f() : g();'],
    ['cpp', 'X<(N >= 1 &&⟦⟧ N != 1)> x;', 'X<(N > 1)> x;'],
    ['cpp', 'co_return (a > 0) && p > 0 ||⟦⟧ p > 0;', 'co_return p > 0;'],
    ['java', 'yield !a && p ||⟦⟧ b && p;', 'yield (!a || b) && p;'],
    ['java', 'return p && q ||⟦⟧ p && o\n instanceof T;', 'return p && (q || o\n instanceof T);'],
    ['java', 'while (x > 1 &&⟦⟧ x < 0) { f(); }', says('Java rejects')],
    ['csharp', 'from x in xs where a && p ||⟦⟧ b && p select x', 'from x in xs where (a || b) && p select x'],
    ['rust', 'match !a && p ||⟦⟧ p { _ => 1 }', 'match p { _ => 1 }'],
    ['rust', 'if let Some(v) = x && n > 1 &&⟦⟧ n < 0 {}', 'if let Some(v) = x && false {}'],
    ['go', 'ok = p && a ||⟦⟧ p && b\n*q = 1', 'ok = p && (a || b)\n*q = 1'],
    ['javascript', 'ok = x > 1 ||⟦⟧ x > 2\n++i', 'ok = x > 1\n++i'],
    ['javascript', 'foo()\na && p ||⟦⟧ b && p ? f() : g()', says('no semicolon')],
    ['javascript', 'if ((a || b &&⟦⟧ a) ?? z) {}', says('value is used')],
    ['python', 'if (a and b or⟦⟧ a) == 3:', says('value is used')],
    ['python', 'if (a and b or⟦⟧ a)[0]:', says('value is used')],
    ['python', 's = f"{⟦a and b or a⟧}"', says('only part')],
    ['javascript', 's = `${f({}) + (⟦x > 0 || x <= 0⟧)}`', says('only part')],
    ['plaintext', '⟦x + y > 1 || x + y > 2⟧', 'x + y > 1'],
  ])('%s: %j', (languageId, code, expected) => expect(outcome(languageId, code)).toEqual(expected));

  test.each([
    ['python', 'if p and q or p and ⟦⟧k in {1, 2}:'],
    ['python', 'if case - x > 1 or⟦⟧ -x > 2:'],
    ['cpp', 'if (a == T || ⟦⟧a == T{1}) {}'],
    ['cpp', 'return p && q || p && ⟦⟧a == T{};'],
    ['go', 'ch <- a && p ||⟦⟧ b && p'],
    ['python', "d = {'k': x > 1 and⟦⟧ x > 2\n - y}"],
    ['c', 'ok = (int)\n x > 1 &&⟦⟧ x > 2;'],
    ['java', 'if (o instanceof Map<K, V> m && p ||⟦⟧ q && p) {}'],
    ['rust', 'let ok = if c { a } else { b } && p ||⟦⟧ q && p;'],
    ['javascript', 'export default !a && p ||⟦⟧ b && p ? 1 : 2'],
  ])('%s: %j is not cut at the wrong place', (languageId, code) => expect(outcome(languageId, code)).toBe(''));

  test.each([
    ['c', 'return a &&\n#if X\n b && p ||⟦⟧ c && p;\n#endif'],
    ['c', 'v = a &&⟦⟧ a ?: b;'],
    ['cpp', 'enable_if_t<a && p ||⟦⟧ b && p, int> f();'],
    ['cpp', 'X<N >= 1 &&⟦⟧ N != 1>::type x;'],
    ['cpp', 'ok = p && q ||⟦⟧ p && a == T{1}\n + b;'],
    ['csharp', 'ok = a?[0] > 1 && p ||⟦⟧ q && p;'],
    ['csharp', 'ok = p && q ||⟦⟧ p && x as int? > 0;'],
    ['csharp', 'ok = x is T { A: 1 } t && p ||⟦⟧ q && p;'],
    ['csharp', 'ok = p && q ||⟦⟧ p && x switch { 1 => a, _ => b };'],
    ['go', 'ok = p && q ||⟦⟧ p && a == T{1}\nf()'],
  ])('%s: where the condition ends in %j is not guessed', (languageId, code) =>
    expect(outcome(languageId, code)).toEqual(says('no condition')),
  );
});
