import { DidChangeConfigurationNotification, type Connection, type ServerCapabilities } from 'vscode-languageserver';
import { version } from '../../../package.json';
import { isTheme } from '../api';
import { offerCodeActions } from './code-actions';
import { offerCommands } from './commands';
import { Context } from './context';
import { offerConversion } from './conversion';
import { offerGraph } from './graph';
import { offerHover } from './hover';
import { offerNavigation } from './navigation';
import { offerPreview } from './preview';
import type { InitializationOptions } from './protocol';
import { offerStructure } from './structure';
import { offerSuggestions } from './suggestions';
import { synchronize } from './synchronization';
import { offerWriting } from './writing';

/** Each registers its handlers, and says what the server can thereby do. */
const FEATURES = [
  synchronize,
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

export function serve(connection: Connection, workerPath: string): void {
  connection.onInitialize(({ capabilities, initializationOptions }) => {
    const options = (initializationOptions ?? {}) as InitializationOptions;
    const context = new Context(connection, capabilities, options, workerPath);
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
