import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openPreview } from './support/preview';

/** A sphere in an editor, and a way to ask where the camera is. */
async function openSphere(otherFiles = {}) {
  const preview = await openPreview({ 'main.sps': 'make sphere(10.0)', ...otherFiles }, { editor: {} });
  const { page, button, fromMenu, sent } = preview;
  const camera = async () => {
    await fromMenu('Export', 'Copy camera');
    await button('Dismiss').click();
    const { focus, origin, view, top } = JSON.parse(`{${(await sent('copy')).at(-1).text}}`).camera;
    return { distance: Math.hypot(...focus.map((part, axis) => part - origin[axis])), origin, view, top };
  };
  const reload = async () => {
    await page.reload();
    await page.waitForSelector('body[data-drawn]');
  };
  return { ...preview, camera, reload };
}

function sceneWithCameraAt(distance: number) {
  const axes = { view: [0, 1, 0], top: [0, 0, 1], right: [1, 0, 0] };
  return JSON.stringify({ camera: { aperture: 30, origin: [0, 0, 0], focus: [0, -distance, 0], ...axes } });
}

test('the camera is fitted once, and then moves only for the user', async () => {
  const { page, canvas, button, edit, fromMenu, camera } = await openSphere();
  const fitted = await camera();
  await edit('main.sps', 'make sphere(30.0)');
  expect(await camera()).toEqual(fitted);
  await button('Fit').click();
  expect((await camera()).distance / fitted.distance).toBeCloseTo(3);
  await fromMenu('Standard views', 'Left');
  const left = await camera();
  expect(left.view).toEqual([1, 0, 0]);
  for (const key of ['+', 'ArrowUp', 'Shift+ArrowLeft']) await canvas.press(key);
  const moved = await camera();
  expect(moved.distance).toBeLessThan(left.distance);
  expect(moved.view[2]).not.toBe(0);
  expect(moved.origin[1]).not.toBe(0);
  await canvas.hover();
  await page.mouse.wheel(0, 400);
  expect((await camera()).distance).toBeGreaterThan(moved.distance);
});

test('the camera survives a reload, in whichever way it was moved', async () => {
  const { page, canvas, camera, reload } = await openSphere();
  const drag = async () => {
    await canvas.hover();
    await page.mouse.down();
    await page.mouse.move(300, 180);
    await page.mouse.up();
  };
  const zoom = async () => {
    await canvas.hover();
    await page.mouse.wheel(0, 400);
  };
  for (const move of [drag, zoom, () => canvas.press('Shift+ArrowLeft'), () => canvas.press('6')]) {
    const before = await camera();
    await move();
    const moved = await camera();
    expect(moved).not.toEqual(before);
    await reload();
    expect(await camera()).toEqual(moved);
  }
});

test('each file has its own camera', async () => {
  const { canvas, folder, tell, redrawn, camera } = await openSphere();
  const open = (name) => redrawn(() => tell({ kind: 'open', path: join(folder, name), name }));
  const fitted = await camera();
  await canvas.press('4');
  const moved = await camera();
  await open('other.sps');
  expect((await camera()).view).toEqual(fitted.view);
  await open('main.sps');
  expect(await camera()).toEqual(moved);
});

test("after a reload, scene.json takes the user's camera away only if it has changed", async () => {
  const { canvas, edit, camera, reload } = await openSphere({ 'scene.json': sceneWithCameraAt(100) });
  await canvas.press('+');
  await reload();
  expect((await camera()).distance).toBe(85);
  await edit('scene.json', sceneWithCameraAt(200));
  expect((await camera()).distance).toBe(200);
});
