import { MarkupKind } from 'vscode-languageserver';
import { hoverAt } from '../features/hover/hover';
import { MARKDOWN, PLAIN_TEXT } from '../features/hover/markup';
import type { Context } from './context';

export function offerHover(context: Context): void {
  context.connection.onHover(
    context.onDocument((document, { position }) => {
      const markdown = context.capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? false;
      const hover = hoverAt(document.parsed, document.offsetOf(position), markdown ? MARKDOWN : PLAIN_TEXT);
      return hover && { range: document.rangeOf(hover), contents: { kind: markdown ? MarkupKind.Markdown : MarkupKind.PlainText, value: hover.text } };
    }),
  );
}
