// Lets a solver judge a model of Horn clauses. It shares no code with the reader.

/** Each outermost list, with the texts of its items. */
function commandsIn(text) {
  const commands = [];
  let [depth, start] = [0, 0];
  for (const { 0: token, index } of text.matchAll(/;[^\r\n]*|\|[^|]*\||"[^"]*"|[()]|[^\s()|";]+/g)) {
    if (token.startsWith(';')) continue;
    if (depth === 0) commands.push([]);
    if (depth === 1) start = index;
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    if (depth === 1 && token !== '(') commands.at(-1).push(text.slice(start, index + token.length));
  }
  return commands;
}

/** A script that asks, clause by clause, for a point at which the model fails. It does not follow `push` and `pop`. */
export function questionsOn(text, model) {
  const lines = [model];
  const sortsOf = new Map();
  const bare = (name) => name.replace(/^\|(.*)\|$/s, '$1');
  const ask = (formula) => lines.push(`(push) (assert ${formula}) (check-sat) (pop)`);
  for (const [word, ...items] of commandsIn(text)) {
    if (word === 'declare-rel') sortsOf.set(bare(items[0]), items[1].match(/\w+/g) ?? []);
    if (word === 'declare-var') lines.push(`(declare-const ${items.join(' ')})`);
    if (word.startsWith('define-')) lines.push(`(${word} ${items.join(' ')})`);
    if (word === 'assert' || word === 'rule') ask(`(not ${items[0]})`);
    if (word === 'query') {
      const sorts = sortsOf.get(bare(items[0])) ?? [];
      const names = sorts.map((_, at) => `asked!${at}`);
      lines.push(...names.map((name, at) => `(declare-const ${name} ${sorts[at]})`));
      ask(names.length > 0 ? `(${items[0]} ${names.join(' ')})` : items[0]);
    }
    if (word === 'query' || word === 'check-sat') break;
  }
  return lines.join('\n');
}

/** Whether a solver's output says `unsat` to each of the questions, and nothing else. */
export const isAccepted = (questions, output) =>
  output.replace(/\s/g, '') === 'unsat'.repeat(questions.split('(check-sat)').length - 1);
