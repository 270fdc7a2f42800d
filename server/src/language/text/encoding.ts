/** Text, and what it takes to write it back byte for byte. */
export interface Encoded {
  /** Without the byte-order mark. */
  readonly text: string;
  readonly encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'latin1' | 'damaged utf-8';
  readonly marked: boolean;
}

export class EncodingError extends Error {}

const MARKS = { 'utf-8': [0xef, 0xbb, 0xbf], 'utf-16le': [0xff, 0xfe], 'utf-16be': [0xfe, 0xff] } as const;
const CHUNK = 8192;

function fromUnits(units: Uint8Array | Uint16Array): string {
  let text = '';
  for (let at = 0; at < units.length; at += CHUNK) text += String.fromCharCode(...units.subarray(at, at + CHUNK));
  return text;
}

/** ≤, ≥, ≠, − or a no-break space: no code page spells anything so. */
const UTF8_SYMBOL = /\xE2\x89[\xA0\xA4\xA5]|\xE2\x88\x92|\xC2\xA0/;
const HIGH_BYTES = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;
/** A stray byte in UTF-8 is kept as a lone surrogate, which no real text has. */
const STRAY = 0xdc00;

const bytesOf = (units: string): Uint8Array => new Uint8Array(units.length).map((_, at) => units.charCodeAt(at));

function repaired(units: string): string {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytesOf(units));
  } catch {
    return String.fromCharCode(...[...bytesOf(units)].map((byte) => STRAY + byte));
  }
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
  if (startsWith([0xff, 0xfe, 0, 0]) || startsWith([0, 0, 0xfe, 0xff]))
    throw new EncodingError('the file is UTF-32; save it as UTF-8');
  const marking = (['utf-8', 'utf-16le', 'utf-16be'] as const).find((encoding) => startsWith(MARKS[encoding]));
  const encoding = marking ?? unmarkedUtf16(bytes) ?? 'utf-8';
  const body = bytes.subarray(marking ? MARKS[marking].length : 0);
  const marked = marking !== undefined;
  if (encoding === 'utf-8') {
    try {
      return { text: new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(body), encoding, marked };
    } catch {
      const text = fromUnits(body);
      return marked || UTF8_SYMBOL.test(text)
        ? { text: text.replace(HIGH_BYTES, repaired), encoding: 'damaged utf-8', marked }
        : { text, encoding: 'latin1', marked };
    }
  }
  if (body.length % 2 !== 0) throw new EncodingError('the file looks like UTF-16, but ends in half a character');
  const view = new DataView(body.buffer, body.byteOffset, body.length);
  return {
    text: fromUnits(new Uint16Array(body.length / 2).map((_, at) => view.getUint16(2 * at, encoding === 'utf-16le'))),
    encoding,
    marked,
  };
}

export function encode({ text, encoding, marked }: Encoded): Uint8Array {
  const all = marked ? `\uFEFF${text}` : text;
  if (encoding === 'utf-8') return new TextEncoder().encode(all);
  if (encoding === 'latin1') return bytesOf(all);
  // A byte array keeps the low half of a stray byte's surrogate, which is that byte.
  if (encoding === 'damaged utf-8')
    return bytesOf(all.replace(/[^\p{ASCII}\p{Cs}]+/gu, (run) => fromUnits(new TextEncoder().encode(run))));
  const view = new DataView(new ArrayBuffer(2 * all.length));
  for (let at = 0; at < all.length; at++) view.setUint16(2 * at, all.charCodeAt(at), encoding === 'utf-16le');
  return new Uint8Array(view.buffer);
}
