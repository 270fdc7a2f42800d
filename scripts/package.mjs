import { main } from './lib/programs.mjs';
import { pack } from './lib/steps.mjs';

await main(pack);
