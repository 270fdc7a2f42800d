import { ErrorCodes, Message, ResponseError, type Connection, type ConnectionOptions } from 'vscode-languageserver';

export type Connect = (options: ConnectionOptions) => Connection;

/** A message strategy cannot answer, so it hands the requests that it refuses to this method. */
const REFUSED = 'poly/refused';

const REFUSALS = {
  new: [ErrorCodes.ServerNotInitialized, 'The server is not initialized yet.'],
  running: [ErrorCodes.InvalidRequest, 'The server is initialized already.'],
  down: [ErrorCodes.InvalidRequest, 'The server has shut down.'],
} as const;

/** A connection that refuses requests, and drops notifications, before `initialize` and after `shutdown`. */
export function connectInOrder(connect: Connect): Connection {
  let phase: keyof typeof REFUSALS = 'new';
  const connection = connect({
    messageStrategy: {
      handleMessage(message, next) {
        if (Message.isNotification(message))
          return phase === 'running' || message.method === 'exit' ? next(message) : undefined;
        if (!Message.isRequest(message)) return next(message);
        if (phase !== (message.method === 'initialize' ? 'new' : 'running')) {
          const refused = { ...message, method: REFUSED, params: { phase } };
          return next(refused);
        }
        phase = message.method === 'shutdown' ? 'down' : 'running';
        return next(message);
      },
    },
  });
  connection.onRequest(REFUSED, (refused: { phase: typeof phase }) => {
    const [code, reason] = REFUSALS[refused.phase];
    return new ResponseError(code, reason);
  });
  return connection;
}
