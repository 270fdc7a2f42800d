import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  client = new LanguageClient(
    'poly',
    'polyjoin',
    { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc },
    {
      documentSelector: [
        { language: 'poly', scheme: 'file' },
        { language: 'poly', scheme: 'untitled' },
      ],
      // The server pulls its settings; this tells it when to pull again.
      synchronize: { configurationSection: 'poly' },
    },
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  // stop() throws for a client whose server never came up.
  if (client?.isRunning()) await client.stop();
}
