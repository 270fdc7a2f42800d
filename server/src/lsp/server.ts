import { CodeActionKind, DidChangeConfigurationNotification, MessageType, ShowMessageNotification, TextDocumentSyncKind, type Connection } from 'vscode-languageserver';
import { version } from '../../../package.json';
import { offerCodeActions } from './code-actions';
import { Context } from './context';
import { offerHover } from './hover';
import { Lane } from './lane';
import { synchronize } from './synchronization';

export function serve(connection: Connection, workerPath: string): void {
  let told = false;
  const onFault = (cause: string): void => {
    connection.console.error(`The analysis stopped: ${cause}`);
    if (told) return;
    told = true;
    const message = `polyjoin's analysis stopped (${cause.split('\n')[0]}) and was started again. If findings stay away, lower poly.budget or split the file.`;
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  };
  const context = new Context(connection, new Lane(workerPath, onFault));

  connection.onInitialize(({ capabilities }) => {
    context.capabilities = capabilities;
    context.background.start();
    return {
      serverInfo: { name: 'polyjoin', version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        hoverProvider: true,
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
      },
    };
  });
  connection.onInitialized(() => {
    if (!context.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) return;
    connection.client.register(DidChangeConfigurationNotification.type, { section: 'poly' }).catch((error: unknown) => connection.console.warn(String(error)));
  });

  synchronize(context);
  offerHover(context);
  offerCodeActions(context);
  connection.listen();
}
