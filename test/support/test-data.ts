import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The folder of data that is not part of the project. Tests that need it are skipped without it. */
export const TEST_DATA = process.env.POLYJOIN_TEST_DATA || undefined;

export function dataPath(name: string): string {
  if (!TEST_DATA) throw new Error('POLYJOIN_TEST_DATA is not set.');
  return join(TEST_DATA, name);
}

export function readData(name: string): string {
  return readFileSync(dataPath(name), 'utf8');
}

/** The .poly files that have their answers in a .json file beside them, without the ending. */
export function answeredFiles(): string[] {
  if (!TEST_DATA) return [];
  const filesIn = (folder: string): string[] =>
    readdirSync(dataPath(folder))
      .filter((name) => name.endsWith('.poly'))
      .sort()
      .map((name) => `${folder}/${name.replace(/\.poly$/, '')}`);
  // The oracle reads no ranges. Those answers are held in circular.test.ts.
  return [...filesIn('cases'), ...filesIn('further').filter((file) => !file.includes('circular')), 'real/ppl-tests'];
}
