import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readSource } from '../../server/src/cli/sources';
import { deliver } from '../../server/src/cli/write';
import { folderWith, polyjoin } from '../support/cli';
import { COMMAND } from '../support/paths';
import { errorsOf, reportsOf } from '../support/poly';
import { SAMPLES } from '../support/samples';

const BEFORE = '// café\npowerset P(x) =\n\t| { x <= 0 } // süd\n\t| { x >= 0, x <= 1 }';
const AFTER = '// café\npowerset P(x) =\n\t| { x <= 1 } // süd';
const posix = process.platform !== 'win32';

const SAVINGS = {
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16 and CRLF': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  'a code page and CR': (text) => Buffer.from(text.replaceAll('\n', '\r').replace('é', 'é\x80\x85'), 'latin1'),
  'UTF-8 with a stray byte': (text) =>
    Buffer.concat([
      Buffer.from([0x2f, 0x2f, 0xe9, 0xed, 0xa0, 0x80]),
      Buffer.from(`🙂\n${text.replaceAll('<=', '≤')}`),
    ]),
};

test('--write keeps the encoding and the line ends', () => {
  const savings = Object.values(SAVINGS);
  const cwd = folderWith(Object.fromEntries(savings.map((save, i) => [`${i}.poly`, save(BEFORE)])));
  expect(polyjoin(['merge', '--write', '.'], { cwd })).toMatchObject({ status: 0, stderr: '' });
  savings.forEach((save, i) => expect(readFileSync(join(cwd, `${i}.poly`))).toEqual(save(AFTER)));
});

test.each(Object.keys(SAMPLES))('%s converts alike as Windows saves it', (format) => {
  const convert = (input) => polyjoin(['convert', '-'], { input });
  expect(convert(SAVINGS['UTF-16 and CRLF'](SAMPLES[format]))).toMatchObject({
    status: 0,
    stdout: convert(SAMPLES[format]).stdout,
  });
});

describe('nothing is lost', () => {
  test.runIf(posix)('permissions and symbolic links stay', () => {
    const cwd = folderWith({ 'real/a.poly': BEFORE });
    const target = join(cwd, 'real', 'a.poly');
    chmodSync(target, 0o640);
    symlinkSync(target, join(cwd, 'link.poly'));
    expect(polyjoin(['merge', '--write', 'link.poly'], { cwd }).status).toBe(0);
    expect([
      lstatSync(join(cwd, 'link.poly')).isSymbolicLink(),
      statSync(target).mode & 0o777,
      readFileSync(target, 'utf8'),
    ]).toEqual([true, 0o640, AFTER]);
  });

  test('a file with an error is not written, and does not stop the others', () => {
    const broken = `${BEFORE}\npowerset Q = {`;
    const cwd = folderWith({ 'a.poly': broken, 'b.poly': Buffer.from([0xff, 0xfe, 0x41]), 'c.poly': BEFORE });
    expect(polyjoin(['merge', '--write', 'absent.poly', '.'], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/absent[^]*a\.poly: note: not written[^]*b\.poly: error/),
    });
    expect(['a.poly', 'c.poly'].map((name) => readFileSync(join(cwd, name), 'utf8'))).toEqual([broken, AFTER]);
  });

  test('a file that changed meanwhile is not overwritten', async () => {
    const folder = folderWith({ 'a.poly': BEFORE });
    const source = await readSource(join(folder, 'a.poly'));
    writeFileSync(source.path, 'newer');
    expect(() => deliver(source, AFTER, true, 0)).toThrow('changed');
    expect([readdirSync(folder), readFileSync(source.path, 'utf8')]).toEqual([['a.poly'], 'newer']);
  });

  test.runIf(posix)('a write that fails half way leaves the old file whole', () => {
    const text = `${'// padding\n'.repeat(1000)}${BEFORE}`;
    const cwd = folderWith({ 'a.poly': text });
    const { status, stderr } = spawnSync(
      'sh',
      ['-c', 'ulimit -f 2; exec "$@"', 'sh', process.execPath, COMMAND, 'merge', '--write', 'a.poly'],
      { cwd, encoding: 'utf8' },
    );
    expect([status, stderr, readdirSync(cwd), readFileSync(join(cwd, 'a.poly'), 'utf8')]).toEqual([
      2,
      'a.poly: error: the file is too large to write\n',
      ['a.poly'],
      text,
    ]);
  });

  test('a closed pipe ends quietly', async () => {
    const child = spawn(process.execPath, [COMMAND, 'merge', '-']);
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdout.destroy();
    child.stdin.end(`${'// padding\n'.repeat(50_000)}${BEFORE}`);
    expect([(await once(child, 'close'))[0], stderr]).toEqual([0, '']);
  });
});

describe('limits', () => {
  const names = (count) => Array.from({ length: count }, (_, i) => `x${i}`).join();
  test.each([
    ['variables', (count) => `powerset P(${names(count)}): box = { }`, 10_000],
    ['deep', (count) => `powerset P(x) = { ${'('.repeat(count)}x${')'.repeat(count)} < 1 }`, 100],
    ['digits', (count) => `powerset P(x) = { x < ${'9'.repeat(count)} }`, 10_000],
    ['exponent counts', (count) => `powerset P(x) = { x < 1e-${count - 1} }`, 10_000],
  ])('%s', (word, textOf, most) => {
    expect(reportsOf(textOf(most))).toEqual([]);
    expect(errorsOf(textOf(most + 1))).toMatchObject([{ code: 'limit', message: expect.stringContaining(word) }]);
  });

  test.each([
    `{ x < ${'1e9999*'.repeat(3)}1 }`,
    '{ x < 1e99999999999999999999 }',
    `{ ${'x + '.repeat(10_001)}x < 1 }`,
    '| '.repeat(1_000_001),
  ])('case %# is refused at once', (body) => {
    expect(errorsOf(`powerset P(x) = ${body}`)).toMatchObject([{ code: 'limit' }]);
  });

  test('a file may have 64 MB', () => {
    const cwd = folderWith({ 'a.poly': '' });
    truncateSync(join(cwd, 'a.poly'), 64 * 2 ** 20 + 1);
    expect(polyjoin(['check', 'a.poly'], { cwd })).toMatchObject({
      status: 2,
      stderr: 'a.poly: error: the file is larger than 64 MB\n',
    });
  });
});
