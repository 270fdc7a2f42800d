import { DidChangeConfigurationNotification, type ServerCapabilities } from 'vscode-languageserver';
import { version } from '../../../package.json';
import { isTheme } from '../api';
import { checkClosedFiles } from './closed-files';
import { offerCodeActions } from './code-actions';
import { offerCommands } from './commands';
import { Context } from './context';
import { offerConversion } from './conversion';
import { offerGraph } from './graph';
import { offerHover } from './hover';
import { connectInOrder, type Connect } from './lifecycle';
import { offerNavigation } from './navigation';
import { offerPreview } from './preview';
import type { InitializationOptions } from './protocol';
import { offerStructure } from './structure';
import { offerSuggestions } from './suggestions';
import { synchronize } from './synchronization';
import type { StartThread } from './thread';
import { offerWriting } from './writing';

/** Each registers its handlers, and says what the server can thereby do. */
const FEATURES = [
  synchronize,
  checkClosedFiles,
  offerHover,
  offerCodeActions,
  offerCommands,
  offerSuggestions,
  offerNavigation,
  offerStructure,
  offerWriting,
  offerPreview,
  offerGraph,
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
