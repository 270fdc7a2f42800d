/** Text, and what it takes to write it back byte for byte. */
export interface Encoded {
  /** Without the byte-order mark. */
  readonly text: string;
  readonly encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'latin1';
  readonly marked: boolean;
}

export class EncodingError extends Error {}

const MARKS = { 'utf-8': [0xef, 0xbb, 0xbf], 'utf-16le': [0xff, 0xfe], 'utf-16be': [0xfe, 0xff], latin1: [] } as const;
const CHUNK = 8192;

function fromUnits(units: Uint8Array | Uint16Array): string {
  let text = '';
  for (let at = 0; at < units.length; at += CHUNK) text += String.fromCharCode(...units.subarray(at, at + CHUNK));
  return text;
}

/** Text that is mostly ASCII has a zero in every other byte of UTF-16. */
function unmarkedUtf16(bytes: Uint8Array): Encoded['encoding'] | undefined {
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 1].map((parity) => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length);
  if (Math.max(...zeros) * 8 <= sample.length) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/**
 * Bytes that are not UTF-8 are taken one to a character. Whatever their code page, that keeps
 * ASCII, which is all the syntax, and writes the rest back unchanged.
 */
export function decode(bytes: Uint8Array): Encoded {
  const startsWith = (mark: readonly number[]): boolean => mark.every((byte, at) => bytes[at] === byte);
  if (startsWith([0xff, 0xfe, 0, 0]) || startsWith([0, 0, 0xfe, 0xff])) throw new EncodingError('the file is UTF-32; save it as UTF-8');
  const marking = (['utf-8', 'utf-16le', 'utf-16be'] as const).find((encoding) => startsWith(MARKS[encoding]));
  const encoding = marking ?? unmarkedUtf16(bytes) ?? 'utf-8';
  const body = bytes.subarray(marking ? MARKS[marking].length : 0);
  const marked = marking !== undefined;
  if (encoding === 'utf-8') {
    try {
      return { text: new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(body), encoding, marked };
    } catch {
      return { text: fromUnits(body), encoding: 'latin1', marked };
    }
  }
  if (body.length % 2 !== 0) throw new EncodingError('the file looks like UTF-16, but ends in half a character');
  const view = new DataView(body.buffer, body.byteOffset, body.length);
  return { text: fromUnits(new Uint16Array(body.length / 2).map((_, at) => view.getUint16(2 * at, encoding === 'utf-16le'))), encoding, marked };
}

export function encode({ text, encoding, marked }: Encoded): Uint8Array {
  if (encoding === 'utf-8') return new TextEncoder().encode(marked ? `\uFEFF${text}` : text);
  if (encoding === 'latin1') {
    const all = marked ? String.fromCharCode(...MARKS['utf-8']) + text : text;
    return new Uint8Array(all.length).map((_, at) => all.charCodeAt(at));
  }
  const all = marked ? `\uFEFF${text}` : text;
  const view = new DataView(new ArrayBuffer(2 * all.length));
  for (let at = 0; at < all.length; at++) view.setUint16(2 * at, all.charCodeAt(at), encoding === 'utf-16le');
  return new Uint8Array(view.buffer);
}
