import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from '../support/client';
import { median } from './measure';

const EDITS = 9;

async function milliseconds(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Over LSP: the first analysis, hovers while it runs, and saves after a change to one disjunct. */
export async function measureEditor(text, command) {
  const client = await Client.start({ command });
  const lines = text.split('\n').filter((line) => line.includes('{'));
  const file = client.show(text);
  let analysing = true;
  const cold = milliseconds(() => file.diagnostics()).finally(() => (analysing = false));
  const hovers = [];
  while (analysing) {
    hovers.push(await milliseconds(() => file.hover(lines[(hovers.length * 37) % lines.length].slice(4))));
    await sleep(50);
  }
  const saves = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    await sleep(500);
    const line = lines[Math.floor((edit * lines.length) / (EDITS + 1))];
    file.change([{ range: file.rangeOf(line), text: line.replace(/\d+ }/, (bound) => `${parseInt(bound) + 1} }`) }]);
    saves.push(await milliseconds(() => file.save()));
  }
  await client.end();
  return {
    cold: await cold,
    save: median(saves),
    slowestSave: Math.max(...saves),
    hover: median(hovers),
    slowestHover: Math.max(...hovers),
  };
}
