import { grammar } from 'ohm-js';

/** Ohm spends most of a recipe's loading on the places of its rules, which only its traces and its own errors show. */
export function withoutPlaces(recipe) {
  return recipe.replace(/\{"sourceInterval":\[\d+,\d+\]\}/g, '{}');
}

/** An .ohm file as a module. A recipe loads several times faster than the grammar's source. */
export function ohmModule(source) {
  return `import { makeRecipe } from 'ohm-js';\nexport default makeRecipe(${withoutPlaces(grammar(source).toRecipe())});\n`;
}
