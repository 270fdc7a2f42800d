import { clipped } from '../../language/text/wording';

/** Writes a hover for one kind of client. Users' text goes through `text`, `code` or `block`, and stays text. */
export interface Markup {
  text(text: string): string;
  code(text: string): string;
  strong(marked: string): string;
  emphasis(marked: string): string;
  block(lines: readonly string[]): string;
  image(svg: string, description: string): string;
  /** A link that runs a command on one argument. */
  command(text: string, command: string, argument: object, tip: string): string;
  /** The first row is the head. */
  table(rows: readonly (readonly string[])[]): string;
}

const LONGEST_LINE = 400;
const MOST_LINES = 60;

function shownLines(lines: readonly string[]): string {
  const shown = lines.slice(0, MOST_LINES).map((line) => clipped(line, LONGEST_LINE));
  if (lines.length > MOST_LINES) shown.push(`// and ${lines.length - MOST_LINES} more`);
  return shown.join('\n');
}

export const MARKDOWN: Markup = {
  text: (text) => text.replace(/[\\`*_[\]<>|~&$]/g, '\\$&'),
  code: (text) => `\`${clipped(text, LONGEST_LINE).replace(/[`\r\n]/g, ' ')}\``,
  strong: (marked) => `**${marked}**`,
  emphasis: (marked) => `*${marked}*`,
  block: (lines) => `\`\`\`poly\n${shownLines(lines)}\n\`\`\``,
  image: (svg, description) =>
    `![${description}](data:image/svg+xml;base64,${btoa(svg.replace(/[^ -~]/gu, (character) => `&#${character.codePointAt(0)};`))})`,
  command(text, command, argument, tip) {
    // VS Code decodes the query twice, so a percent sign, as in a file's URI, travels as a JSON escape.
    const json = JSON.stringify([argument]).replaceAll('%', '\\u0025');
    const query = encodeURIComponent(json).replace(/[()]/g, (bracket) => `%${bracket.charCodeAt(0).toString(16)}`);
    return `[${text}](command:${command}?${query} "${tip.replace(/["\\&]/g, '\\$&')}")`;
  },
  table: ([head, ...rows]) =>
    [head, head.map(() => '--:'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n'),
};

export const PLAIN_TEXT: Markup = {
  text: (text) => text,
  code: (text) => clipped(text, LONGEST_LINE),
  strong: (marked) => `[${marked}]`,
  emphasis: (marked) => marked,
  block: shownLines,
  image: () => '',
  command: (text) => text,
  table(rows) {
    const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
    return rows.map((cells) => cells.map((cell, column) => cell.padStart(widths[column])).join('  ')).join('\n');
  },
};
