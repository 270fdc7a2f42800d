/** A few Horn clauses over `Int` or `Real`, with Booleans, in many spellings; and the same as `plain` implications, on which z3 gives up less. */
export function drawClauses({ below, pick }) {
  const sort = pick(['Int', 'Int', 'Real']);
  const several = (least, most, draw) => Array.from({ length: least + below(most - least + 1) }, draw);
  const numeral = (value) => (value < 0 ? `(- ${numeral(-value)})` : sort === 'Int' ? `${value}` : `${value}.0`);
  const constant = () => numeral(below(7) - 2);
  const variable = () => pick(['x', 'y', 'z']);
  const flag = () => pick(['a', 'b', 'c', 'd']);
  const number = (depth) =>
    pick([
      variable,
      variable,
      constant,
      () => `(+ ${variable()} ${constant()})`,
      ...(depth > 0
        ? [
            () => `(${pick(['+', '-'])} ${number(depth - 1)} ${number(depth - 1)})`,
            () => `(ite ${condition(depth - 1)} ${number(depth - 1)} ${number(depth - 1)})`,
            () =>
              `(${sort === 'Int' ? pick(['div', 'mod', '*']) : pick(['/', '*'])} ${number(depth - 1)} ${numeral(pick([2, 3, -2]))})`,
          ]
        : []),
    ])();
  const condition = (depth) =>
    pick([
      () => pick([flag(), `(not ${flag()})`]),
      () => `(${pick(['<', '<=', '=', '=', '>=', 'distinct'])} ${number(depth)} ${number(0)})`,
      ...(depth > 0
        ? [
            () => `(${pick(['and', 'or'])} ${several(2, 3, () => condition(depth - 1)).join(' ')})`,
            () => `(${pick(['=', '=>', 'xor'])} ${condition(depth - 1)} ${condition(depth - 1)})`,
            () => `(= ${flag()} ${condition(depth - 1)})`,
            () => `(not ${condition(depth - 1)})`,
            () => `(ite ${condition(depth - 1)} ${condition(depth - 1)} ${condition(depth - 1)})`,
          ]
        : []),
    ])();

  const predicates = several(1, 3, (_, at) => ({
    name: `p${at}`,
    sorts: several(0, 3, () => pick([sort, sort, 'Bool'])),
  }));
  const call = ({ name, sorts } = pick(predicates)) =>
    sorts.length === 0
      ? name
      : `(${name} ${sorts.map((own) => (own === 'Bool' ? pick([flag(), condition(0)]) : number(below(2)))).join(' ')})`;
  // A part of a clause has its text, and the calls that it stands for, each under a test.
  const single = (text = call()) => ({ text, calls: [['true', text]] });
  const joined = (word, a = call(), b = call()) => ({
    text: `(${word} ${a} ${b})`,
    calls: [
      ['true', a],
      ['true', b],
    ],
  });
  const chosen = (test = condition(below(2)), a = call(), b = call()) => ({
    text: `(ite ${test} ${a} ${b})`,
    calls: [
      [test, a],
      [`(not ${test})`, b],
    ],
  });
  const premise = () => pick([single, single, single, () => joined('or'), chosen])();
  const conclusion = () => pick([single, single, () => joined('and'), chosen])();
  const claim = (text) => ({ text, calls: [[`(not ${text})`, 'false']] });
  const variables = `((x ${sort}) (y ${sort}) (z ${sort}) (a Bool) (b Bool) (c Bool) (d Bool))`;
  const plain = [];
  const clause = (premises, { text: head, calls }, given = []) => {
    const tests = [...given, ...several(1, 3, () => condition(below(3)))];
    const bodies = premises.reduce(
      (all, own) => all.flatMap((body) => own.calls.map((more) => [...body, ...more])),
      [tests],
    );
    for (const own of bodies)
      for (const [test, end] of calls) plain.push(`(forall ${variables} (=> (and ${own.join(' ')} ${test}) ${end}))`);
    const body = `(and ${[...premises.map(({ text }) => text), ...tests].join(' ')})`;
    return pick([
      `(forall ${variables} (=> ${body} ${head}))`,
      `(forall ${variables} (let ((body ${body})) (or ${head} (not body))))`,
      `(not (exists ${variables} (and ${body} (not ${head}))))`,
    ]);
  };
  const start = () =>
    ['x', 'y', 'z'].map((name) => pick([`(= ${name} ${constant()})`, `(<= ${numeral(0)} ${name} ${numeral(2)})`]));
  const clauses = [
    ...several(1, 2, () => clause([], conclusion(), start())),
    ...several(0, 2, () => clause(several(1, 2, premise), conclusion())),
    clause([premise()], claim(pick(['false', condition(1)]))),
  ];
  const script = (terms) =>
    [
      '(set-logic HORN)',
      ...predicates.map(({ name, sorts }) => `(declare-fun ${name} (${sorts.join(' ')}) Bool)`),
      ...terms.map((own) => `(assert ${own})`),
      '(check-sat)\n',
    ].join('\n');
  return { text: script(clauses), plain: script(plain) };
}
