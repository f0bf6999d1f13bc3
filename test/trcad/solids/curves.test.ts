import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runs } from '../../support/runs';
import { discArea, draw, echoed, expectSolid, numbersIn } from './draw';

const SQUARE = '( <[-1,-1]> -> <[1,-1]> -> <[1,1]> -> <[-1,1]> -><- )';
const BAR = '( <[-2,-1]> -> <[2,-1]> -> <[2,1]> -> <[-2,1]> -><- )';
const circle = (radius: number, x = 0) => `( <[${x + radius}, 0]> -> arc( <[${x}, 0]>, 2PI ) )`;

function expectNumbers(expression: string, expected: number[]) {
  const actual = numbersIn(echoed(`echo( ${expression} )`)[0]);
  expect(actual).toEqual(expected.map((value) => expect.closeTo(value, 5)));
}

describe('segments', () => {
  const half = Math.SQRT1_2;
  test.each([
    ['<[1,1]> -> line_dir( <[3,4]> )', 5, [2.5, 3, 0]],
    ['<[1,1]> -> line_to( <[1,1,4]> )', 4, [1, 1, 2]],
    ['<[1,0]> -> arc( <[0,0]>, PI )', Math.PI, [0, 1, 0]],
    ['<[1,0]> -> arc( <[0,0]>, -PI )', Math.PI, [0, -1, 0]],
    ['<[1,0]> -> arc( <[0,5]>, PI, <[0,-3,0]> )', Math.PI, [0, 0, 1]],
    ['<[2,0]> -> arc( <[0,0]>, PI, <[2,0]>, 1 )', 4.8442241, [0, 1, 0]],
    ['<[1,0]> -> arc_to( <[-1,0]>, <[0,1]> )', 1.5 * Math.PI, [-half, -half, 0]],
    ['<[1,0]> -> arc_to( <[0,1]>, 1.0 )', Math.PI / 2, [half, half, 0]],
    ['<[1,0]> -> arc_to( <[0,1]>, 1.0, false )', Math.PI / 2, [1 - half, 1 - half, 0]],
    ['<[1,0]> -> arc_to( <[0,1]>, 1.0, true, false )', 1.5 * Math.PI, [1 + half, 1 + half, 0]],
    ['<[1,0]> -> arc_to( <[0,1]>, 1.0, false, false )', 1.5 * Math.PI, [-half, -half, 0]],
    ['<[2,0]> -> arc_to( <[-2,0]>, <[2,0]>, 1, false, true, <[0,0,1]> )', 4.8442241, [0, -1, 0]],
    ['<[0,0]> -> bezier( <[0,1]>, <[1,1]>, <[1,0]> )', 2, [0.5, 0.75, 0]],
  ])('%s', (curve, length, middle) => {
    for (const variant of [`( ${curve} )`, `( -( ${curve} ) )`, `( ${echoed(`echo( ${curve} )`)[0]} )`]) {
      expectNumbers(`${variant}.length()`, [length]);
      expectNumbers(`${variant}.pos( ${length / 2} )`, middle);
    }
  });

  test('bounds include where a curve bulges', () => {
    expectNumbers('( <[3,4]> -> arc( <[0,0]>, PI ) ).min_bbox()', [-5, 3, -4, 5, 0, 0]);
    expectNumbers('( <[0,0]> -> bezier( <[0,1]>, <[1,1]>, <[1,0]> ) ).min_bbox()', [0, 1, 0, 0.75, 0, 0]);
  });

  test('a curve without points has the zero vector at both ends', () => {
    expect(echoed('curve c\necho( c.front() + c.back() )\necho( c.length() )')).toEqual(['<[0,0,0]>', '0']);
  });
});

describe('sketches', () => {
  test('a washer along any span', () => {
    const whole = (min: number, max: number) => fc.integer({ min, max });
    fc.assert(
      fc.property(whole(1, 9), whole(-9, 9), whole(-9, 9).filter(Boolean), (bore, x, z) => {
        const script = `make extrusion( ${circle(10)} - ${circle(bore)}, <[${x}, 0, ${z}]> )`;
        const bounds = [Math.min(x, 0) - 10, -10, Math.min(z, 0), Math.max(x, 0) + 10, 10, Math.max(z, 0)];
        expectSolid(script, (discArea(10) - discArea(bore)) * Math.abs(z), bounds);
      }),
      runs(15),
    );
  });

  test('only a positive winding number fills', () => {
    const area = (sketch: string) => draw(`make extrusion( ${sketch}, <[0,0,1]> )`).volume;
    expect(area(`${BAR} + ${SQUARE}`)).toBeCloseTo(8);
    expect(area(`${BAR} - ${SQUARE}`)).toBeCloseTo(4);
    expect(area(`${BAR} + ${BAR} - ${SQUARE}`)).toBeCloseTo(8);
    expect(area(`${SQUARE} - ( translation( <[1,0]> ) >> ${SQUARE} )`)).toBeCloseTo(2);
    expect(area('<[0,0]> -> <[2,2]> -> <[2,0]> -> <[0,2]> -><-')).toBeCloseTo(1);
    expect(draw(`make extrusion( -${SQUARE}, <[0,0,1]> )`).messages).toEqual([
      expect.stringContaining('anticlockwise'),
    ]);
  });

  test('a Bézier outline is close to its true area', () => {
    expectSolid(
      'make extrusion( <[1,0]> -> bezier( <[1,1]>, <[0,1]>, <[0,0]> ) -><-, <[0,0,1]> )',
      0.6,
      undefined,
      0.002,
    );
  });

  test('faces meet exactly at heights that 32 bits cannot hold', () => {
    const slab = 'extrusion( <[0,0]> -> <[0.1,0]> -> <[0.1,0.3]> -> <[0,0.3]> -><-, <[0,0,0.7]> )';
    const script = `make ${slab}\nmake box( 0.1, 0.2, 0, 0.3, 0, 0.7 )\necho( main.split().size() )\necho( main.area() )`;
    expect(echoed(script)).toEqual(['1', '0.82']);
  });
});

describe('extrusion along a path', () => {
  test('corners are mitred', () => {
    expectSolid(
      `make extrusion( ${SQUARE}, <[0,0,0]> -> <[0,0,10]> -> <[10,0,10]> )`,
      80,
      [-1, -1, 0, 10, 1, 11],
    );
  });

  test('a closed path leaves no seam', () => {
    const frame = `extrusion( ${SQUARE}, scaling( 5 ) >> ${SQUARE} )`;
    expectSolid(`make ${frame}`, 160, [-6, -6, -1, 6, 6, 1]);
    expect(echoed(`echo( ${frame}.area() )`)).toEqual(['320']);
  });

  test('the ends stand at right angles to an arc', () => {
    const script = `make extrusion( ${SQUARE}, <[10,0]> -> arc( <[0,0]>, PI / 2 ) )`;
    expectSolid(script, 4 * 9 * 20 * Math.sin(Math.PI / 36), [0, 0, -1, 11 + 0.0038, 11 + 0.0038, 1]);
  });

  test('an orientation turns the sketch', () => {
    expectSolid(`make extrusion( ${BAR}, <[0,0,0]> ^ <[0,1,0]> -> <[0,0,5]> )`, 40, [-1, -2, 0, 1, 2, 5]);
    const twisted = `make extrusion( ${BAR}, <[0,0,0]> ^ <[1,0,0]> -> line_dir( <[0,0,20]> ) ^ <[0,1,0]> )`;
    const reach = Math.sqrt(5);
    expectSolid(twisted, 160, [-reach, -reach, 0, reach, reach, 20], 0.003);
  });

  test('a closed path in space untwists where it meets itself', () => {
    const path = '<[0,0,0]> -> <[90,0,0]> -> <[90,90,0]> -> <[90,90,90]> -><-';
    expectSolid(`make extrusion( ${SQUARE}, ${path} )`, 4 * 90 * (3 + Math.sqrt(3)), undefined, 0.005);
  });
});

test.each([
  ['extrusion( <[0,0]> -> <[1,0]> -> <[1,1]>, <[0,0,1]> )', 'Close it with -><-'],
  [`extrusion( ${SQUARE}, <[1,0,0]> )`, 'must leave the XY plane'],
  ['extrusion( <[0,0]> -> <[1,0]> -> <[1,1,1]> -><-, <[0,0,1]> )', 'must lie flat'],
  [`extrusion( ${SQUARE}, <[1,1]> -> <[1,1]> )`, 'has no length'],
  [`extrusion( ${SQUARE}, <[0,0]> -> <[5,0]> -> <[2,0]> )`, 'turns straight back at <[5,0,0]>'],
  ['extrusion( <[0,0]> -> arc_to( <[10,0]>, 4.0 ) -><-, <[0,0,1]> )', 'takes at least 5'],
  ['extrusion( <[0,0]> -> arc( <[0,0]>, 2PI ), <[0,0,1]> )', 'starts at its centre'],
  ['extrusion( <[0,0]> -> arc( <[1e15,0]>, 2PI ), <[0,0,1]> )', 'A coordinate is'],
])('%s is refused', (solid, message) => {
  expect(draw(`make ${solid}`).messages).toEqual([expect.stringContaining(message)]);
});
