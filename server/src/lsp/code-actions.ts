import { CodeActionKind, type CodeAction } from 'vscode-languageserver';
import type { Finding } from '../features/finding';
import { fixFor } from '../features/quick-fixes';
import { reportFinding, spanOfFinding } from '../features/reports';
import { overlap } from '../language/span';
import type { Context } from './context';
import { diagnosticOf } from './diagnostics';

const MOST_FIXES = 50;

export function offerCodeActions(context: Context): void {
  context.connection.onCodeAction(
    context.onDocument((document, { range }) => {
      const { parsed } = document;
      const span = document.spanOf(range);
      const isHere = (finding: Finding): boolean => {
        const { disjuncts } = parsed.powersets[finding.powerset];
        if (overlap(disjuncts[finding.disjunct], span)) return overlap(spanOfFinding(parsed, finding), span);
        return finding.plan !== undefined && finding.partners.some((partner) => overlap(disjuncts[partner], span));
      };
      return document.findings.filter(isHere).slice(0, MOST_FIXES).flatMap((finding): CodeAction[] => {
        const fix = fixFor(parsed, finding);
        const diagnostics = [diagnosticOf(context, document, reportFinding(parsed, finding))];
        return fix ? [{ title: fix.title, kind: CodeActionKind.QuickFix, diagnostics, isPreferred: true, edit: context.workspaceEdit(document, fix.edits) }] : [];
      });
    }),
  );
}
