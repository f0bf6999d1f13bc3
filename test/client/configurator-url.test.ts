import { expect, test } from 'vitest';
import { configuratorUrl } from '../../client/configurator-url';
import { contributes } from '../../package.json';

const DEFAULT = contributes.configuration.properties['dovetail.roomle.configuratorUrl'].default;

test("by default, a component opens in Roomle's public configurator", () => {
  expect(configuratorUrl(DEFAULT, 'shop:board')).toBe(
    'https://www.roomle.com/t/cp/?id=component@shop%3Aboard',
  );
});

test.each(['shop:a&b=c#d', 'shop:Größe 50%', "shop:$&$'", 'shop:{id}'])('the id %s arrives whole', (id) => {
  const url = new URL(configuratorUrl('http://shop.invalid/{id}?id={id}&lang=de', id));
  expect(decodeURIComponent(url.pathname)).toBe(`/${id}`);
  expect(Object.fromEntries(url.searchParams)).toEqual({ id, lang: 'de' });
});

test.each(['', 'https://shop.invalid/', 'shop.invalid/{id}', 'file:///{id}', 'command:{id}'])(
  'the setting "%s" is refused by its name',
  (template) => {
    expect(() => configuratorUrl(template, 'shop:board')).toThrow('dovetail.roomle.configuratorUrl must be');
  },
);
