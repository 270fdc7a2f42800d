import { randomFrom } from '../support/random';
import { fuzzClauses, fuzzImporters, fuzzPoly, fuzzServer } from './targets';

const [rounds = 5_000, firstSeed = 1_000] = process.argv.slice(2).map(Number);
let failures = 0;
for (let seed = firstSeed; seed < firstSeed + rounds && failures < 10; seed++) {
  if (seed % 1_000 === 0) console.log(`seed ${seed}`);
  for (const fuzz of [
    fuzzPoly,
    fuzzImporters,
    fuzzClauses,
    ...(seed % 1_000 === 0 ? [(random) => fuzzServer(random, 300)] : []),
  ]) {
    try {
      await fuzz(randomFrom(seed));
    } catch (error) {
      failures++;
      console.error(`Seed ${seed}: ${error.message}\n${error.cause?.stack ?? error.stack}\n`);
    }
  }
}
console.log(`${failures} failures`);
process.exitCode = failures > 0 ? 1 : 0;
