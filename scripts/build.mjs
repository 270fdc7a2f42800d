import { main } from './lib/programs.mjs';
import { build } from './lib/steps.mjs';

await main(build);
