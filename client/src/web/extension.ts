// The extension in a browser, with the server in a web worker.

import { Disposable, Uri, workspace, type ExtensionContext } from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import type { WorkerDeath, WorkerRequest } from '../../../server/src/lsp/web/messages';
import { activateWith } from '../activation';

export { deactivate } from '../activation';

/** A worker cannot start from every scheme that an extension may be installed under, but it can from a blob. */
async function scriptUrl({ extensionUri }: ExtensionContext, name: string): Promise<string> {
  const script = await workspace.fs.readFile(Uri.joinPath(extensionUri, 'dist', name));
  return URL.createObjectURL(new Blob([new Uint8Array(script)], { type: 'text/javascript' }));
}

/** Starts and ends workers as the server asks on `port`. */
function provideWorkers(port: MessagePort, script: string): Disposable {
  const workers = new Map<number, Worker>();
  port.onmessage = ({ data, ports }: MessageEvent<WorkerRequest>) => {
    if ('terminate' in data) {
      workers.get(data.terminate)?.terminate();
      workers.delete(data.terminate);
      return;
    }
    const worker = new Worker(script, { name: 'polyjoin jobs' });
    worker.onerror = ({ message }) =>
      port.postMessage({ worker: data.start, cause: message || 'it did not start' } satisfies WorkerDeath);
    worker.postMessage(null, [...ports]);
    workers.set(data.start, worker);
  };
  return new Disposable(() => workers.forEach((worker) => worker.terminate()));
}

export async function activate(context: ExtensionContext): Promise<void> {
  const [serverScript, workerScript] = await Promise.all(
    ['web-server.js', 'web-worker.js'].map((name) => scriptUrl(context, name)),
  );
  // VS Code wraps the class Worker, so the language client would not know a worker for one.
  function startServer(): Promise<MessageTransports> {
    const server = new Worker(serverScript, { name: 'polyjoin server' });
    const { port1: ours, port2: theirs } = new MessageChannel();
    server.postMessage(null, [theirs]);
    context.subscriptions.push(provideWorkers(ours, workerScript), new Disposable(() => server.terminate()));
    return Promise.resolve({ reader: new BrowserMessageReader(server), writer: new BrowserMessageWriter(server) });
  }
  await activateWith(context, (options) => new LanguageClient('poly', 'polyjoin', startServer, options));
}
