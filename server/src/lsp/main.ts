import { join } from 'node:path';
import { createConnection } from 'vscode-languageserver/node';
import { serve } from './server';

const namesTransport = process.argv.some((argument) => /^--(node-ipc|stdio|socket|pipe)\b/.test(argument));

serve(
  namesTransport ? createConnection() : createConnection(process.stdin, process.stdout),
  join(__dirname, 'worker.js'),
);
