import { expect, test } from 'vitest';
import { eventually, hueOf, openPreview } from './support/preview';
import { board, component } from './support/products';

const frames = (page) =>
  page.evaluate(async () => {
    for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
  });

test('repeated geometry takes one draw call, and an idle page none', async () => {
  const geometry =
    'for (i = 0; i < 300; i++) { AddCube(Vector3f{10, 10, 10}); MoveMatrixBy(Vector3f{i * 20, 0, 0}); }';
  const { page, canvas, graphics } = await openPreview({ 'row.json': component('row', { geometry }) });
  await frames(page);
  const { draws } = await graphics();
  await frames(page);
  expect((await graphics()).draws).toBe(draws);
  await canvas.press('ArrowLeft');
  await frames(page);
  // The other one is the shadow on the ground.
  expect((await graphics()).draws).toBe(draws + 2);
});

test('a mesh that an edit leaves alone is not sent again', async () => {
  const pair = (radius) =>
    component('pair', { geometry: `AddCylinder(20, 20, 100, 16); AddCylinder(${radius}, 5, 50, 8);` });
  const { page, edit } = await openPreview({ 'pair.json': pair(30) }, { editor: {} });
  await page.evaluate(() =>
    addEventListener('message', ({ data }) => data.outcome && (window.lastOutcome = data.outcome)),
  );
  await edit('pair.json', pair(40));
  const { model, meshes } = await page.evaluate(() => window.lastOutcome);
  expect(model.scene.shapes.map(({ mesh }) => mesh in meshes)).toEqual([false, true]);
});

test.each([
  [
    'board.json',
    (colour) => board({ geometry: `AddSphere(Vector3f{9, 9, 9}); SetObjSurface('isdt:${colour}');` }),
  ],
  ['main.sps', (colour) => `make rgb(${colour === 'red' ? '255, 0, 0' : '0, 0, 255'}) >> sphere()`],
])('another colour in %s compiles no shader', async (name, paintedIn) => {
  const { edit, graphics, pixel } = await openPreview({ [name]: paintedIn('red') });
  const { compilations } = await graphics();
  await edit(name, paintedIn('blue'));
  expect([hueOf(await pixel()), (await graphics()).compilations]).toEqual(['blue', compilations]);
});

test('after a lost context the picture returns, with what changed meanwhile and with its shadow', async () => {
  const { page, canvas, control, choose, pixel, articleNumbers } = await openPreview({
    'board.json': board(),
  });
  const samples = async () => [await pixel(), await pixel(0.7), await pixel(0.5, 0.8)];
  await choose('width', '400');
  const wide = await samples();
  await choose('width', '200');
  expect(await samples()).not.toEqual(wide);
  const context = await canvas.evaluateHandle((element) =>
    element.getContext('webgl2').getExtension('WEBGL_lose_context'),
  );
  await context.evaluate((extension) => extension.loseContext());
  expect(await page.textContent('.absence')).toContain('graphics card');
  await control('width').getByRole('button', { name: '400' }).click();
  await eventually(articleNumbers).toEqual(['B400']);
  await context.evaluate((extension) => extension.restoreContext());
  await eventually(samples).toEqual(wide);
});

test('without WebGL the controls and the part list still work', async () => {
  const { page, control, articleNumbers } = await openPreview({ 'board.json': board() });
  await page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
  await page.reload();
  await control('width').getByRole('button', { name: '300' }).click();
  await eventually(articleNumbers).toEqual(['B300']);
  expect(await page.textContent('.absence')).toContain('WebGL is not available');
});
