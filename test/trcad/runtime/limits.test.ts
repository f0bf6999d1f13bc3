import { expect, test } from 'vitest';
import { open, run } from '../running';

const chain = (length: number, text: (next: string) => string, last = '') =>
  Object.fromEntries(
    Array.from({ length }, (_, level) => [
      `p${level}.sps`,
      level + 1 < length ? text(`p${level + 1}`) : last,
    ]),
  );
const nested = (depth: number, before: string, inner: string, after = '') =>
  before.repeat(depth) + inner + after.repeat(depth);
const BRIEF = { evaluationSeconds: 0.05 };
const LONG_STRING = 'string s = "a"\nfor( int i = 0; i < 25; i++ ) s += s\n';
const DOUBLED_SELECTION =
  'selection s = selectbox( 0, 1, 0, 1, 0, 1 )\nfor( int i = 0; i < 20; i++ ) s += s\n';

test.each([
  ['an endless loop', 'for( ;; );', BRIEF, 'evaluationSeconds'],
  [
    'endless calls',
    'function f( int n ) { if( n > 0 ) { f( n - 1 ); f( n - 1 ) } }\nf( 99 )',
    BRIEF,
    'evaluationSeconds',
  ],
  ['a doubling string', 'string s = "a"\nwhile( true ) s += s', {}, 'evaluationMegabytes'],
  ['a line of long strings', `${LONG_STRING}echo( s${', s'.repeat(40)} )`, {}, 'evaluationMegabytes'],
  [
    'a string that outgrows the engine',
    'string s = "a"\nwhile( true ) s += s',
    { evaluationMegabytes: 1e9 },
    'evaluationMegabytes',
  ],
  ['a doubling selection', `${DOUBLED_SELECTION}solid body = s`, { triangles: 1000 }, 'triangles'],
  ['a huge array', 'int a[2000000000]', {}, 'evaluationMegabytes'],
  ['a huge array of small ones', 'int a[3000][3000][3000]', {}, 'evaluationMegabytes'],
  ['recursion', 'function f() { f() }\nf()', {}, 'callDepth'],
  ['recursion that outgrows the stack', 'function f() { f() }\nf()', { callDepth: 1e9 }, 'callDepth'],
  ['deep parentheses', `int a = ${nested(201, '(', '1', ')')}`, {}, 'nesting'],
  ['deep blocks', nested(3000, '{', '', '}'), {}, 'nesting'],
  ['deep bodies', nested(3000, 'if( true ) ', 'exit'), {}, 'nesting'],
  ['deep signs', `int a = ${nested(3000, '- ', '1')}`, {}, 'nesting'],
  ['deep members', `echo( main${'.a'.repeat(3000)} )`, {}, 'nesting'],
  ['many dimensions', `int a${'[]'.repeat(3000)}`, {}, 'nesting'],
  ['nesting that outgrows the stack', `int a = ${nested(9000, '(', '1', ')')}`, { nesting: 1e9 }, 'nesting'],
  ['deep imports', chain(66, (next) => `#import( "${next}.sps" )`), {}, 'importDepth'],
  [
    'inserts that double',
    chain(40, (next) => `#insert( "${next}.sps" )\n`.repeat(2)),
    { fileMegabytes: 1 },
    'fileMegabytes',
  ],
  [
    'imports that double',
    chain(40, (next) => `#import( "${next}.sps" ) a\n#import( "${next}.sps" ) b`, open('int p', 1)),
    BRIEF,
    'evaluationSeconds',
  ],
  ['too many triangles', 'make sphere()', { triangles: 100 }, 'triangles'],
])('%s is refused with the name of its limit', (_, source, limits, name) => {
  expect(() => run(source, { limits })).toThrow(`dovetail.limits.${name}`);
});

test.each([
  ['200 parentheses', `int a = ${nested(200, '(', '1', ')')}\necho( a )`, '1'],
  ['199 conditions with blocks', nested(199, 'if( true ) {', 'echo( 1 )', '}'), '1'],
  ['500 calls', 'function int f( int n ) { return n < 2 ? 1 : 1 + f( n - 1 ) }\necho( f( 500 ) )', '500'],
  ['64 imports', chain(65, (next) => `#import( "${next}.sps" )\nmake ${next}::main`, 'echo( 1 )'), '1'],
  ['a long sum', `echo( 0${' + 2 - 1'.repeat(5000)} )`, '5000'],
  [
    'a long chain of modifiers',
    `atrafo t = translation( <[1, 0]> )\necho( ${'t >> '.repeat(5000)}<[0, 0]> )`,
    '<[5000,0,0]>',
  ],
  ['a long else if chain', `${'if( false ) exit\nelse '.repeat(3000)}echo( 1 )`, '1'],
  ['a long conditional', `echo( ${'false ? 0 : '.repeat(3000)}1 )`, '1'],
])('%s is within the limits', (_, source, printed) => {
  expect(run(source).output).toEqual([printed]);
});

test('an exceeded limit names the statement that was running', () => {
  const location = expect.objectContaining({ span: { start: 6, end: 21 } });
  expect(() => run('int a\nwhile( true ) ;', { limits: BRIEF })).toThrow(
    expect.objectContaining({ location }),
  );
});

test('output that is too long to show is cut off with a warning', () => {
  const { output, messages } = run('string s = "a"\nfor( int i = 0; i < 25; i++ ) echo( s += s )');
  expect([output.length, ...messages]).toEqual([22, expect.stringContaining('cut off')]);
});
