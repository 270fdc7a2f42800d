// Windows' shells leave `*.poly` for the program to expand.

import { existsSync, readdirSync, type Dirent } from 'node:fs';
import { join, parse } from 'node:path';

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder || '.', { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    // What is no folder, or cannot be read, matches nothing.
    return [];
  }
}

function matches(folder: string, [segment, ...rest]: readonly string[]): string[] {
  if (segment === undefined) return existsSync(folder) ? [folder] : [];
  if (!/[*?]/.test(segment)) return matches(join(folder, segment), rest);
  const entries = entriesOf(folder).filter(({ name }) => segment.startsWith('.') || !name.startsWith('.'));
  if (segment === '**' && rest.length > 0) {
    const below = entries
      .filter((entry) => entry.isDirectory())
      .flatMap(({ name }) => matches(join(folder, name), [segment, ...rest]));
    return [...matches(folder, rest), ...below];
  }
  const source = segment
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  const pattern = new RegExp(`^${source}$`, process.platform === 'win32' ? 'isu' : 'su');
  return entries.filter(({ name }) => pattern.test(name)).flatMap(({ name }) => matches(join(folder, name), rest));
}

/** The paths that `*`, `?` and `**` match. A path that exists, or that matches nothing, stays as it is. */
export function expandWildcards(path: string): string[] {
  if (!/[*?]/.test(path) || existsSync(path)) return [path];
  const { root } = parse(path);
  const found = matches(root, path.slice(root.length).split(process.platform === 'win32' ? /[\\/]/ : '/'));
  return found.length > 0 ? found : [path];
}
