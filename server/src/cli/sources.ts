// Finds and reads the files that a call names.

import { createReadStream, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decode, EncodingError, LIMITS, type Encoded } from '../api';
import { complain, Refusal, worst, type Status } from './outcome';

export const STANDARD_INPUT = '-';

export interface Source extends Encoded {
  readonly path: string;
  /** The path as messages show it. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

const tooLarge = (): Refusal => new Refusal(`the file is larger than ${LIMITS.fileBytes / 2 ** 20} MB`);

async function readBytes(path: string): Promise<Uint8Array> {
  const stats = path === STANDARD_INPUT ? undefined : statSync(path);
  if (stats?.isDirectory()) throw new Refusal('this is a folder; name one file');
  if (stats && stats.size > LIMITS.fileBytes) throw tooLarge();
  if (stats?.isFile()) return readFileSync(path);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of (stats ? createReadStream(path) : process.stdin) as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((size += chunk.length) > LIMITS.fileBytes) throw tooLarge();
  }
  return Buffer.concat(chunks);
}

export async function readSource(path: string): Promise<Source> {
  const bytes = await readBytes(path);
  try {
    return { ...decode(bytes), path, name: path === STANDARD_INPUT ? '<stdin>' : path, bytes };
  } catch (error) {
    throw error instanceof EncodingError ? new Refusal(error.message) : error;
  }
}

/** Sorted, so that every machine goes through them alike. A folder is entered once, whatever links lead to it. */
function filesBelow(folder: string, entered: Set<string>, onError: (error: unknown, path: string) => void): string[] {
  try {
    if (entered.size === entered.add(realpathSync(folder)).size) return [];
    return readdirSync(folder, { withFileTypes: true })
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        if (entry.isDirectory() || (entry.isSymbolicLink() && isFolder(path)))
          return filesBelow(path, entered, onError);
        return /\.poly$/i.test(entry.name) ? [path] : [];
      });
  } catch (error) {
    onError(error, folder);
    return [];
  }
}

function isFolder(path: string): boolean {
  try {
    return path !== STANDARD_INPUT && statSync(path).isDirectory();
  } catch {
    // Reading it will say what is wrong.
    return false;
  }
}

export function withSource(path: string, handle: (source: Source) => Status): Promise<Status> {
  return readSource(path)
    .then(handle)
    .catch((error: unknown) => complain(error, path));
}

/** Runs `handle` on each file that the paths name. One that fails does not stop the others. */
export async function forEachSource(paths: readonly string[], handle: (source: Source) => Status): Promise<Status> {
  const statuses: Status[] = [];
  const fail = (error: unknown, path: string): void => void statuses.push(complain(error, path));
  for (const named of paths) {
    const files = isFolder(named) ? filesBelow(named, new Set(), fail) : [named];
    if (files.length === 0) process.stderr.write(`${named}: note: no .poly file in this folder\n`);
    for (const path of files) statuses.push(await withSource(path, handle));
  }
  return worst(statuses);
}
