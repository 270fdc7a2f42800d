import { readFileSync, rmSync, statSync } from 'node:fs';
import { cpus } from 'node:os';
import { calls, difference, operationIn, operations } from './algebra-tables';
import { only, paths, runs, scratch, seed } from './context';
import { horn } from './horn-table';
import { compare, editor, fewest, merging, scaling } from './merging-tables';

const TABLES = { merging, operations, calls, fewest, difference, compare, scaling, editor, horn };

function usualTables() {
  if (paths.length === 0) return Object.keys(TABLES).filter((name) => name !== 'horn');
  if (paths.every((path) => statSync(path).isDirectory())) return ['horn'];
  return paths.some((path) => operationIn(readFileSync(path, 'utf8'))) ? ['operations'] : ['merging'];
}

console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}, seed ${seed}, median of ${runs} runs`,
);
try {
  const names = only ?? usualTables();
  if (!names.every((name) => Object.hasOwn(TABLES, name)))
    throw new Error(`--only takes some of: ${Object.keys(TABLES).join(',')}`);
  for (const name of names) await TABLES[name]();
} finally {
  rmSync(scratch, { recursive: true });
}
