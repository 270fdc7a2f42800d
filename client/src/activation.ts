// The extension, but for how its server starts.

import { ColorThemeKind, commands, Uri, window, workspace, type ExtensionContext } from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions, Middleware } from 'vscode-languageclient';
import type { InitializationOptions, Notifications, Target } from '../../server/src/lsp/protocol';
import type { Theme } from '../../server/src/views/pictures/svg';
import { registerConversions } from './conversion';
import { keepingCursor } from './keeping-cursor';
import { Preview } from './preview';
import { analyseOnReload } from './reloads';
import { activeTarget } from './server';
import { simplifyCondition } from './simplify-condition';
import { WorkspaceCheck } from './workspace-check';

const THEMES: Record<ColorThemeKind, Theme> = {
  [ColorThemeKind.Light]: 'light',
  [ColorThemeKind.Dark]: 'dark',
  [ColorThemeKind.HighContrast]: 'high-contrast',
  [ColorThemeKind.HighContrastLight]: 'high-contrast-light',
};

const currentTheme = (): Theme => THEMES[window.activeColorTheme.kind];

const isReadOnly = ({ uri }: Target): boolean => workspace.fs.isWritableFileSystem(Uri.parse(uri).scheme) === false;

let client: BaseLanguageClient | undefined;

export async function activateWith(
  context: ExtensionContext,
  createClient: (options: LanguageClientOptions) => BaseLanguageClient,
): Promise<void> {
  // From the palette a command comes with no argument, and from a menu with a Uri.
  const targetOf = (given: Partial<Target> | undefined): Target | undefined =>
    given?.uri === undefined ? activeTarget(started) : (given as Target);
  const middleware: Middleware = {
    async executeCommand(command, [given]: (Partial<Target> | undefined)[], next) {
      if (command === 'poly.tell') return void (await next(command, [given]));
      const target = targetOf(given);
      if (!target) await window.showInformationMessage('Open a .poly file first.');
      else if (command === 'poly.whyNot') await preview.explain(target);
      else if (isReadOnly(target))
        await window.showInformationMessage('This view is read-only. Open the file itself to change it.');
      else await keepingCursor(started, target, (withCursor) => next(command, [withCursor]));
    },
    // VS Code applies a hint's edits even after the text has changed. Its command checks the version.
    provideInlayHints: async (document, range, token, next) =>
      (await next(document, range, token))?.map((hint) => Object.assign(hint, { textEdits: undefined })),
  };
  const started: BaseLanguageClient = createClient({
    documentSelector: [{ language: 'poly' }],
    initializationOptions: (): InitializationOptions => ({ theme: currentTheme(), preview: true }),
    middleware,
    markdown: { isTrusted: { enabledCommands: ['poly.mergeDisjuncts', 'poly.whyNot', 'poly.showGraph'] } },
  });
  client = started;
  const preview: Preview = new Preview(started, context.extensionUri, currentTheme);
  const workspaceCheck = new WorkspaceCheck(started);

  context.subscriptions.push(
    preview,
    workspaceCheck,
    analyseOnReload(started),
    commands.registerCommand('poly.checkWorkspace', () => workspaceCheck.run()),
    ...registerConversions(started, context.extensionUri),
    commands.registerCommand('poly.simplifyCondition', () => simplifyCondition(started)),
    commands.registerCommand('poly.showPreview', (given?: Partial<Target>) => preview.show(targetOf(given))),
    commands.registerCommand('poly.showGraph', (given?: Partial<Target>) => preview.show(targetOf(given), 'graph')),
    // vscode-languageclient drops the version of a code action's edit, so an open menu must not outlive its text.
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      const changedUnderMenu =
        contentChanges.length > 0 && document.languageId === 'poly' && document === window.activeTextEditor?.document;
      if (changedUnderMenu) void commands.executeCommand('hideCodeActionWidget');
    }),
    window.onDidChangeActiveColorTheme(() => {
      void started.sendNotification('poly/theme', { theme: currentTheme() } satisfies Notifications['poly/theme']);
    }),
  );
  await started.start();
  const target = activeTarget(started);
  if (target && workspace.getConfiguration('poly', window.activeTextEditor?.document).get('preview.openOnStart'))
    preview.show(target);
}

export async function deactivate(): Promise<void> {
  // stop() throws for a client whose server never came up.
  if (client?.isRunning()) await client.stop();
}
