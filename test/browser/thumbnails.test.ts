import { expect, test } from 'vitest';
import { eventually, openPreview, plainPng } from './support/preview';
import { component, parameter } from './support/products';

const OAK = 'https://pictures.invalid/oak.png';
const MISSING = 'https://pictures.invalid/missing.png';
const UNENCRYPTED = 'http://pictures.invalid/oak.png';

/** Shows options with remote thumbnails. The test answers each request itself, so none leaves the browser. */
async function openThumbnails(...flags: string[]) {
  const preview = await openPreview({ 'door.json': component('door') }, { flags });
  const requests = [];
  await preview.page.route(/\/\/pictures\.invalid\//, async (route) => {
    const request = route.request();
    requests.push({ url: request.url(), referer: await request.headerValue('referer') });
    const isThere = request.url() !== MISSING;
    await route.fulfill(
      isThere ? { contentType: 'image/png', body: plainPng([200, 150, 90]) } : { status: 404 },
    );
  });
  const valueObjects = [
    { value: 'light oak', thumbnail: OAK },
    { value: 'dark ash', thumbnail: MISSING },
    { value: 'plain elm', thumbnail: UNENCRYPTED },
  ];
  const parameters = [parameter('wood', 'String', 'light oak', { valueObjects })];
  await preview.edit('door.json', component('door', { parameters }));
  /** For each option, the width of its loaded picture, or else the letters in its place. */
  const pictures = () =>
    preview.page
      .locator('.picture')
      .evaluateAll((all) => all.map((one) => one.naturalWidth ?? one.textContent));
  return { requests, pictures };
}

test('by default no thumbnail is asked for, and initials take their place', async () => {
  const { requests, pictures } = await openThumbnails();
  expect(await pictures()).toEqual(['LO', 'DA', 'PE']);
  expect(requests).toEqual([]);
});

test("on request, https thumbnails load without the page's address, and a missing one leaves initials", async () => {
  const { requests, pictures } = await openThumbnails('--remote-thumbnails');
  await eventually(pictures).toEqual([2, 'DA', 'PE']);
  expect(requests.map(({ url }) => url).sort()).toEqual([MISSING, OAK]);
  // The address holds the token.
  expect(requests.filter(({ referer }) => referer)).toEqual([]);
});
