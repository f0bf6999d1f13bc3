import fc from 'fast-check';

/** Declares the names that random expressions read. */
export const PRELUDE = `f = 2.5; n = 3i; t = '12'; w = 'oak'; b = true; z = 0; v = {1, 2.5, -3};
  floats = [1, 2.5, 3]; integers = [1i, 2i]; texts = ['a', '2.00']; row = getData('row'); nothing = getDataOrNull('x');`;

export const DATA = { row: { width: 600, ratio: 0.125, name: 'S' }, list: [4, 5, 6], sum: 'f + n' };

const pick = fc.constantFrom;
const call = (name: fc.Arbitrary<string> | string, ...values: fc.Arbitrary<string>[]) =>
  fc
    .tuple(typeof name === 'string' ? fc.constant(name) : name, ...values)
    .map(([callee, ...rest]) => `${callee}(${rest.join(', ')})`);

const number = fc.oneof(
  fc.integer({ min: 0, max: 12 }).map(String),
  fc.integer({ min: 0, max: 12 }).map((value) => `${value}i`),
  fc.integer({ min: 0, max: 2_000_000 }).map((value) => String(value / 1000)),
  pick(
    '0.125',
    '2.5',
    '.5',
    '1e3',
    '0.00005',
    '0.0001',
    '16777217',
    '16777217i',
    '3e9',
    '1e30',
    'M_PI',
    'M_SQRT1_2',
  ),
);
const text = pick(
  '',
  '0',
  '1',
  '1.5',
  '-2.5',
  '12',
  '12.00',
  '3abc',
  ' 4',
  'abc',
  'true',
  'False',
  'a:b:c',
  '1e2',
).map((value) => `'${value}'`);
const name = pick(
  'f',
  'n',
  't',
  'w',
  'b',
  'z',
  'v',
  'floats',
  'nothing',
  'nope',
  'row.width',
  'row.ratio',
  'true',
  'false',
);
const array = pick('floats', 'integers', 'texts');
const smallNumber = pick('-2', '-1', '0', '1', '2', '3', '1.5', '-0.5', '2i');
const OPERATORS = ['+', '-', '*', '/', '|', '<', '<=', '>', '>=', '==', '!=', '&&', '||'];
const OF_ONE = [
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'sinh',
  'cosh',
  'tanh',
  'exp',
  'log',
  'log10',
  'sqrt',
];

/** It avoids only what crashes the kernel. */
export const expression = fc.letrec<{ any: string }>((tie) => {
  const any = tie('any');
  const chain = fc.tuple(any, fc.array(fc.tuple(pick(...OPERATORS), any), { minLength: 1, maxLength: 3 }));
  return {
    any: fc.oneof(
      { maxDepth: 3, depthSize: 'medium', withCrossShrink: true },
      { weight: 6, arbitrary: fc.oneof(number, text, name) },
      { weight: 4, arbitrary: chain.map(([first, steps]) => [first, ...steps.flat()].join(' ')) },
      any.map((inner) => `(${inner})`),
      fc.tuple(pick('-', '!', '+'), any).map(([operator, operand]) => `${operator}(${operand})`),
      fc.tuple(pick('-', '!'), fc.oneof(number, name)).map((parts) => `(${parts.join('')})`),
      fc.tuple(any, pick('2', '3i', '2.9', '-7', "'5'")).map(([left, right]) => `((${left}) % ${right})`),
      fc.tuple(any, any, any).map(([condition, a, b]) => `${condition} ? ${a} : ${b}`),
      call(pick(...OF_ONE), any),
      call(pick('fabs', 'float', 'string', 'size', 'isnull', 'xFromVector', 'zFromVector'), any),
      call(pick('fmod', 'atan2', 'ifnull'), any, any),
      call(pick('pow', 'round', 'floor', 'ceil', 'string'), any, smallNumber),
      fc.oneof(
        call('in', any, any, any),
        call('substring', any, smallNumber, smallNumber),
        call('stringPart', any, pick("':'", "'.'"), smallNumber),
        call('like', any, pick("'%'", "'1_'", "'%.%'", "'a%c'")),
        call('get', array, any),
        call(pick('indexOf', 'inArray'), any, array),
        call('getDataWithDefault', pick("'list'", "'row'"), any, any),
        fc.array(any, { maxLength: 3 }).map((elements) => `string([${elements.join(', ')}])`),
        call('evaluateData', pick("'sum'", "'row'")),
      ),
    ),
  };
}).any;

const target = pick('a', 'c', '_.l', 'f');
const operand = fc.oneof(
  pick('a', 'c', '_.l', 'f', 'n', 'p', '_.i', 'length(floats)', 'get(floats, 1)'),
  smallNumber,
);
const formula = fc.oneof(
  operand,
  fc.tuple(operand, pick('+', '*', '-', '<', '==', '|'), operand).map((parts) => parts.join(' ')),
);

/** Statements that may call the functions named in `calls`, each with one argument. */
function statements(calls: string[]) {
  return fc.letrec<{ block: string; one: string }>((tie) => ({
    block: fc.array(tie('one'), { maxLength: 4 }).map((list) => list.join(' ')),
    one: fc.oneof(
      { maxDepth: 2, withCrossShrink: true },
      { weight: 4, arbitrary: fc.tuple(target, formula).map(([name, value]) => `${name} = ${value};`) },
      { weight: 2, arbitrary: formula.map((value) => `log = log | (${value}) | ' ';`) },
      fc.tuple(target, call(pick(...calls), formula)).map(([name, value]) => `${name} = ${value};`),
      fc
        .tuple(formula, tie('block'), tie('block'))
        .map(([test, a, b]) => `if (${test}) { ${a} } else { ${b} }`),
      tie('block').map((body) => `if (isnull(_.i)) { for (_.i = 0; _.i < 3; _.i++) { ${body} } }`),
      fc
        .oneof(
          call('pushBack', array, formula),
          call(pick('set', 'insert'), array, smallNumber, formula),
          call('popBack', array),
          call('setnull', target),
          pick(
            'n++',
            'break',
            'copy = floats',
            'floats = intersection(floats, [1, 3, 2])',
            'return',
            'return a',
          ),
        )
        .map((statement) => `${statement};`),
    ),
  })).block;
}

export const program = fc.record({
  twice: statements(['fabs']),
  local: statements(['Twice']),
  main: statements(['Twice', 'local']),
});
