import { grammar } from 'ohm-js';

/** An .ohm file as a module. A recipe loads several times faster than the grammar's source. */
export function ohmModule(source) {
  return `import { makeRecipe } from 'ohm-js';\nexport default makeRecipe(${grammar(source).toRecipe()});\n`;
}
