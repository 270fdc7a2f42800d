// VS Code loads this file in its extension host and calls run().
const { readdirSync } = require('node:fs');
const { join } = require('node:path');
const { format } = require('node:util');
const { Mocha } = require('mocha');

// The report shares a console with the editor's own messages; the launcher picks it out by this mark.
Mocha.reporters.Base.consoleLog = (...args) => console.log(`[suite] ${format(...args)}`);

exports.run = async () => {
  const mocha = new Mocha({ timeout: 60_000, slow: 10_000, color: false, failZero: true });
  for (const name of readdirSync(__dirname).sort()) {
    if (name.endsWith('.test.cjs')) mocha.addFile(join(__dirname, name));
  }
  const failures = await new Promise((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} editor tests failed`);
};
