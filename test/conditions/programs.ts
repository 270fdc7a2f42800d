// For each language: how it spells the generated conditions, and a program that runs each beside its result.

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { folderWith } from '../support/cli';

/**
 * A state is a number whose digits choose the values. `f` counts its calls and changes `j`. A program prints the number
 * of each pair whose result fails or differs in a state in which the original gives a value, and then “done”.
 */
const STATES = 7 * 5 * 6 * 4 * 3;
const INTS = '-2147483648, -1, 0, 1, 2, 3, 2147483647';
const OTHERS = '-2147483648, 0, 1, 2, 2147483647';
const digits = (divide = '/') => [
  's % 7',
  `s ${divide} 7 % 5`,
  `s ${divide} 35 % 6`,
  `s ${divide} 210 % 4`,
  `s ${divide} 840`,
];
const [I, J, R, Q, M] = digits();

const C_LIKE = {
  and: '&&',
  or: '||',
  not: '!',
  isSet: 'q != null',
  isUnset: 'q == null',
  member: 'q.v',
  index: 'a[i]',
  mask: '(m & 1) != 0',
};
const each = (conditions, spell) => conditions.map(spell).join('\n');

export const PROGRAMS = {
  cpp: {
    ...C_LIKE,
    isSet: 'q',
    isUnset: '!q',
    member: 'q->v',
    mask: '(m & 1)',
    file: 'main.cc',
    commands: [['g++', '-fwrapv', '-w', 'main.cc', '-o', 'main'], ['./main']],
    source: (conditions) => `#include <cstdio>
bool failed;
struct Cell { int v; } cell;
struct Pointer { bool isSet; explicit operator bool() { return isSet; } Cell *operator->() { failed |= !isSet; return &cell; } } q;
struct Array { int operator[](int at) { failed |= at < 0 || at > 2; return 2 - at; } } a;
int i, j, m, calls, ints[] = {${INTS}}, others[] = {${OTHERS}};
double r, reals[] = {__builtin_nan(""), 0, 0.5, 1, 1.5, 2};
int f() { j = ++calls; return (calls + m) % 3; }
bool (*conditions[])() = {${each(conditions, (own) => `[] { if (${own}) return true; return false; },`)}};
int run(int k, int s) {
  i = ints[${I}]; j = others[${J}]; r = reals[${R}]; q.isSet = ${Q} < 3; cell.v = ${Q}; m = ${M}; calls = failed = 0;
  bool truth = conditions[k]();
  return failed ? -1 : 2 * calls + truth;
}
int main() {
  for (int k = 0; k < ${conditions.length}; k += 2)
    for (int s = 0; s < ${STATES}; s++) if (run(k, s) >= 0 && run(k, s) != run(k + 1, s)) { printf("%d\\n", k / 2); break; }
  puts("done");
}`,
  },
  python: {
    ...C_LIKE,
    and: 'and',
    or: 'or',
    not: 'not ',
    isSet: 'q is not None',
    isUnset: 'q is None',
    mask: 'm & 1',
    chains: true,
    file: 'main.py',
    commands: [['python3', 'main.py']],
    source: (conditions, [i, j, r, q, m] = digits('//')) => `from types import SimpleNamespace
a, cells = [2, 1, 0], [SimpleNamespace(v=v) for v in range(3)] + [None]
def f():
    global j, calls
    j = calls = calls + 1
    return (calls + m) % 3
${each(conditions, (own, k) => `def c${k}():\n    if ${own}:\n        return 1\n    return 0`)}
states = [([${INTS}][${i}], [${OTHERS}][${j}], [float('nan'), 0, 0.5, 1, 1.5, 2][${r}], cells[${q}], ${m}, 0) for s in range(${STATES})]
def run(condition, state):
    global i, j, r, q, m, calls
    i, j, r, q, m, calls = state
    try:
        return condition() + 2 * calls
    except (AttributeError, IndexError):
        return -1
for k in range(0, ${conditions.length}, 2):
    old, new = globals()[f'c{k}'], globals()[f'c{k + 1}']
    if any(run(old, state) not in (-1, run(new, state)) for state in states):
        print(k // 2)
print('done')`,
  },
  javascript: {
    ...C_LIKE,
    isSet: 'q !== null',
    isUnset: 'q === null',
    mask: '(m & 1)',
    equals: '===',
    file: 'main.cjs',
    commands: [[process.execPath, 'main.cjs']],
    source: (conditions) => `Error.stackTraceLimit = 0;
let i, j, r, q, m, calls;
const [a, f] = [[2, 1, 0], () => ((j = ++calls) + m) % 3];
const conditions = [${each(conditions, (own) => `() => { if (${own}) return 1; return 0; },`)}];
function run(k, s) {
  [i, j, r] = [[${INTS}][${I}], [${OTHERS}][${J} | 0], [NaN, 0, 0.5, 1, 1.5, 2][${R} | 0]];
  [q, m, calls] = [${Q} < 3 ? { v: ${Q} | 0 } : null, ${M} | 0, 0];
  try { return conditions[k]() + 2 * calls; } catch { return -1; }
}
for (let k = 0; k < conditions.length; k += 2)
  for (let s = 0; s < ${STATES}; s++) if (![-1, run(k + 1, s)].includes(run(k, s))) { console.log(String(k / 2)); break; }
console.log('done');`,
  },
  java: {
    ...C_LIKE,
    file: 'Main.java',
    commands: [
      ['javac', 'Main.java'],
      ['java', 'Main'],
    ],
    source: (conditions) => `public class Main {
  static class Cell { int v; Cell(int own) { v = own; } }
  static int i, j, m, calls; static double r; static Cell q;
  static int[] a = {2, 1, 0}, ints = {${INTS}}, others = {${OTHERS}};
  static double[] reals = {Double.NaN, 0, 0.5, 1, 1.5, 2};
  static int f() { j = ++calls; return (calls + m) % 3; }
  static java.util.function.BooleanSupplier[] conditions = {${each(conditions, (own) => `() -> ${own},`)}};
  static int run(int k, int s) {
    i = ints[${I}]; j = others[${J}]; r = reals[${R}]; q = ${Q} < 3 ? new Cell(${Q}) : null; m = ${M}; calls = 0;
    try { return (conditions[k].getAsBoolean() ? 1 : 0) + 2 * calls; } catch (RuntimeException failure) { return -1; }
  }
  public static void main(String[] words) {
    for (int k = 0; k < conditions.length; k += 2)
      for (int s = 0; s < ${STATES}; s++) if (run(k, s) >= 0 && run(k, s) != run(k + 1, s)) { System.out.println(k / 2); break; }
    System.out.println("done");
  }
}`,
  },
  csharp: {
    ...C_LIKE,
    file: 'main.cs',
    commands: [
      ['mcs', '-warn:0', 'main.cs'],
      ['mono', 'main.exe'],
    ],
    source: (conditions) => `class Program {
  class Cell { public int v; }
  static int i, j, m, calls; static double r; static Cell q;
  static int[] a = {2, 1, 0}, ints = {${INTS}}, others = {${OTHERS}};
  static double[] reals = {double.NaN, 0, 0.5, 1, 1.5, 2};
  static int f() { j = ++calls; return (calls + m) % 3; }
  static System.Func<bool>[] conditions = {${each(conditions, (own) => `() => ${own},`)}};
  static int Run(int k, int s) {
    i = ints[${I}]; j = others[${J}]; r = reals[${R}]; q = ${Q} < 3 ? new Cell { v = ${Q} } : null; m = ${M}; calls = 0;
    try { return (conditions[k]() ? 1 : 0) + 2 * calls; } catch (System.Exception) { return -1; }
  }
  static void Main() {
    for (int k = 0; k < conditions.Length; k += 2)
      for (int s = 0; s < ${STATES}; s++) { int own = Run(k, s); if (own >= 0 && own != Run(k + 1, s)) { System.Console.WriteLine(k / 2); break; } }
    System.Console.WriteLine("done");
  }
}`,
  },
  go: {
    ...C_LIKE,
    isSet: 'q != nil',
    isUnset: 'q == nil',
    mask: 'm&1 != 0',
    file: 'main.go',
    commands: [['go', 'run', 'main.go']],
    source: (conditions) => `package main
import ("fmt"; "math")
type cell struct{ v int32 }
var (i, j, m, calls int32; r float64; q *cell; a = []int32{2, 1, 0})
func f() int32 { calls++; j = calls; return (calls + m) % 3 }
var conditions = []func() bool{${each(conditions, (own) => `func() bool { if ${own} { return true }; return false },`)}
}
func run(k int, s int32) (result int32) {
  defer func() { if recover() != nil { result = -1 } }()
  i, j, r = []int32{${INTS}}[${I}], []int32{${OTHERS}}[${J}], []float64{math.NaN(), 0, 0.5, 1, 1.5, 2}[${R}]
  q, m, calls = []*cell{{0}, {1}, {2}, nil}[${Q}], ${M}, 0
  if conditions[k]() { result = 1 }
  return result + 2*calls
}
func main() {
  for k := 0; k < len(conditions); k += 2 {
    for s := int32(0); s < ${STATES}; s++ { if own := run(k, s); own >= 0 && own != run(k+1, s) { fmt.Println(k / 2); break } }
  }
  fmt.Println("done")
}`,
  },
  rust: {
    ...C_LIKE,
    isSet: 'q.is_some()',
    isUnset: '!q.is_some()',
    index: 'a[i as usize]',
    mask: 'm & 1 != 0',
    file: 'main.rs',
    commands: [['rustc', '-Awarnings', 'main.rs'], ['./main']],
    source: (conditions) => `#![allow(non_upper_case_globals)]
struct Cell { v: i32 }
struct Pointer(Option<Cell>);
impl Pointer { fn is_some(&self) -> bool { self.0.is_some() } }
impl std::ops::Deref for Pointer { type Target = Cell; fn deref(&self) -> &Cell { self.0.as_ref().unwrap() } }
static mut i: i32 = 0; static mut j: i32 = 0; static mut m: i32 = 0; static mut calls: i32 = 0; static mut r: f64 = 0.0;
static mut q: Pointer = Pointer(None);
static a: [i32; 3] = [2, 1, 0];
unsafe fn f() -> i32 { calls += 1; j = calls; (calls + m) % 3 }
static CONDITIONS: &[fn() -> bool] = &[${each(conditions, (own) => `|| unsafe { if ${own} { true } else { false } },`)}];
unsafe fn run(k: usize, s: usize) -> i32 {
  i = [${INTS}][${I}]; j = [${OTHERS}][${J}]; r = [f64::NAN, 0.0, 0.5, 1.0, 1.5, 2.0][${R}];
  q = Pointer(if ${Q} < 3 { Some(Cell { v: (${Q}) as i32 }) } else { None }); m = (${M}) as i32; calls = 0;
  std::panic::catch_unwind(CONDITIONS[k]).map_or(-1, |truth| truth as i32 + 2 * calls)
}
fn main() {
  std::panic::set_hook(Box::new(|_| {}));
  for k in (0..CONDITIONS.len()).step_by(2) {
    if (0..${STATES}).any(|s| unsafe { ![-1, run(k + 1, s)].contains(&run(k, s)) }) { println!("{}", k / 2); }
  }
  println!("done");
}`,
  },
};

/** The pairs of conditions that behave differently. It throws if one does not compile. */
export function differing(language, pairs) {
  const { file, source, commands } = PROGRAMS[language];
  const cwd = folderWith({ [file]: source(pairs.flat()) });
  const outputs = commands.map(([program, ...args]) =>
    execFileSync(program.startsWith('./') ? join(cwd, program) : program, args, { cwd, encoding: 'utf8' }),
  );
  const lines = outputs.at(-1).trim().split(/\r?\n/);
  if (lines.pop() !== 'done') throw new Error(`The program for ${language} ended early.`);
  return lines.map((line) => pairs[Number(line)]);
}
