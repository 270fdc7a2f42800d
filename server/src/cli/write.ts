import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { encode } from '../api';
import { printNote } from './listing';
import { Refusal, Status } from './outcome';
import type { Source } from './sources';

/** Replaces a file in one step, by renaming a finished copy over it. A symbolic link keeps pointing at it. */
function replaceFile(source: Source, text: string): void {
  if (text === source.text) return;
  const target = realpathSync(source.path);
  const stats = statSync(target);
  if (!stats.isFile()) throw new Refusal('only a regular file can be replaced');
  accessSync(target, constants.W_OK);
  const copy = join(dirname(target), `.polyjoin-${process.pid}-${Date.now().toString(36)}.tmp`);
  const descriptor = openSync(copy, 'wx', 0o600);
  try {
    try {
      writeFileSync(descriptor, encode({ ...source, text }));
      keepOwner(descriptor, stats.uid, stats.gid);
      fchmodSync(descriptor, stats.mode & 0o7777);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    if (!readFileSync(target).equals(source.bytes))
      throw new Refusal('the file changed while it was being worked on, so it was not written');
    renameSync(copy, target);
  } finally {
    rmSync(copy, { force: true });
  }
}

function keepOwner(descriptor: number, user: number, group: number): void {
  try {
    fchownSync(descriptor, user, group);
  } catch {
    // Only the owner or an administrator may; the copy then belongs to whoever wrote it, as an editor's would.
  }
}

/** Prints a rewritten text in its source's encoding, or writes it back unless it has an error. Passes `status` on. */
export function deliver(source: Source, text: string, write: boolean | undefined, status: Status): Status {
  if (!write) process.stdout.write(encode({ ...source, text }));
  else if (status === Status.Error) printNote(source.name, 'not written, as it has an error');
  else replaceFile(source, text);
  return status;
}
