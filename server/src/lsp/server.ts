import { DidChangeConfigurationNotification, type ServerCapabilities } from 'vscode-languageserver';
import { version } from '../../../package.json';
import { isTheme } from '../api';
import { Context } from './context';
import { offerAnnotations } from './handlers/annotations';
import { checkClosedFiles } from './handlers/closed-files';
import { offerCodeActions } from './handlers/code-actions';
import { offerCommands } from './handlers/commands';
import { offerCompletion } from './handlers/completion';
import { offerConversion } from './handlers/conversion';
import { offerHover } from './handlers/hover';
import { offerNavigation } from './handlers/navigation';
import { offerPreview } from './handlers/preview';
import { offerStructure } from './handlers/structure';
import { synchronize } from './handlers/synchronization';
import { connectInOrder, type Connect } from './lifecycle';
import type { InitializationOptions } from './protocol';
import type { StartThread } from './workers/jobs';

/** Each registers its handlers, and says what the server can thereby do. */
const FEATURES = [
  synchronize,
  checkClosedFiles,
  offerHover,
  offerCodeActions,
  offerCommands,
  offerAnnotations,
  offerNavigation,
  offerStructure,
  offerCompletion,
  offerPreview,
  offerConversion,
];

/** Runs the server on a platform's connection and threads. */
export function serve(connect: Connect, startThread: StartThread): void {
  const connection = connectInOrder(connect);
  connection.onInitialize(({ capabilities, initializationOptions }) => {
    const options = (initializationOptions ?? {}) as InitializationOptions;
    const context = new Context(connection, capabilities, options, startThread);
    context.theme = isTheme(options.theme) ? options.theme : undefined;
    context.background.start();
    connection.onInitialized(() => {
      if (!capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) return;
      connection.client
        .register(DidChangeConfigurationNotification.type, { section: 'poly' })
        .catch((error: unknown) => connection.console.warn(String(error)));
    });
    return {
      serverInfo: { name: 'polyjoin', version },
      capabilities: FEATURES.reduce<ServerCapabilities>((offered, offer) => ({ ...offered, ...offer(context) }), {}),
    };
  });
  connection.listen();
}
