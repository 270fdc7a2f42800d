// Small pieces of messages.

/** Users' text as a message shows it: short, on one line, with invisible characters named. */
export function quoted(text: string): string {
  const shown = [...text.slice(0, 80)].slice(0, 40).join('');
  const visible = shown
    .replace(/\s+/g, ' ')
    .replace(
      /\p{C}/gu,
      (character) => `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`,
    );
  return `“${visible}${text.length > shown.length ? '…' : ''}”`;
}

/** `1,000`, without the start-up cost of Intl. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function clipped(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\uD800-\uDBFF]$/, '')}…`;
}
