import { createRequire } from 'node:module';
import type { Command } from './command';
import { Status } from './outcome';

export const lsp: Command = {
  usage: 'lsp [--stdio]',
  summary: 'run the language server on standard input and output',
  options: ['stdio'],
  paths: 'none',
  run() {
    // The server is a bundle of its own, which the other commands need not load.
    createRequire(__filename)('./server.js');
    return Promise.resolve(Status.Clean);
  },
};
