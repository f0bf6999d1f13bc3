import { describe, expect, test } from 'vitest';
import { isChanged, reset } from '../../preview-webview/state/changes';
import { redo, undo } from '../../preview-webview/state/history';
import { withChosenValue } from '../../preview-webview/state/page-state';
import { control, openStore } from './fake-host';

const width = control('width', '600');
const depth = control('depth', '400');

describe('choices', () => {
  test('undo and redo walk through the clicks, and a new click ends the redoing', () => {
    const { store, clicks } = openStore();
    store.set(width, '700');
    store.set(depth, '500');
    store.changeHistory(undo);
    expect(clicks()).toEqual(['width=700']);
    store.changeHistory(redo);
    expect(clicks()).toEqual(['width=700', 'depth=500']);
    store.changeHistory(undo);
    store.set(width, '800');
    store.changeHistory(redo);
    expect(clicks()).toEqual(['width=700', 'width=800']);
  });

  test('a drag is one click, and asks again only when it has been answered', () => {
    const { store, clicks, requests, answer } = openStore();
    answer();
    for (const value of ['610', '620', '630']) store.drag(width, value);
    expect(requests()).toHaveLength(2);
    answer();
    expect(requests().at(-1).choices.actions).toMatchObject([{ value: '630' }]);
    store.endDrag();
    store.drag(width, '640');
    expect(clicks()).toEqual(['width=630', 'width=640']);
  });

  test('a chosen value shows until the model says what became of it', () => {
    const { store, answer } = openStore();
    store.set(width, '9999');
    expect(withChosenValue(store.state, width).value).toBe('9999');
    answer();
    expect(withChosenValue(store.state, { ...width, value: '2000' }).value).toBe('2000');
  });

  test('a refused click is taken back, and the reason is told', () => {
    const { store, answer, clicks } = openStore();
    store.set(width, 'wide');
    answer({ skipped: [{ index: 0, reason: '"wide" is no number.' }] });
    expect(clicks()).toEqual([]);
    expect(store.state.notice.text).toBe('"wide" is no number.');
  });

  test('a click on a parameter that an edit has removed is kept for its return', () => {
    const { store, host, answer, clicks } = openStore();
    store.set(width, '700');
    answer();
    host.tell({ kind: 'outdated' });
    answer({ skipped: [{ index: 0, reason: 'There is no width.' }] });
    expect(clicks()).toEqual(['width=700']);
  });

  test('a replay starts from the defaults, and can be stepped through and left', () => {
    const { store, host, clicks } = openStore();
    store.set(width, '700');
    host.tell({ kind: 'replay', actions: ['a', 'b'].map((key) => ({ kind: 'set', key, value: '1' })) });
    const steps = [1, 2, 3, 4].map(() => [clicks(), store.changeHistory(undo)][0]);
    expect(steps).toEqual([['a=1', 'b=1'], ['a=1'], [], ['width=700']]);
  });

  test('each file has its own, also one called __proto__', () => {
    const { store, host, clicks } = openStore();
    store.set(width, '700');
    host.tell({ kind: 'open', path: '__proto__', name: '__proto__' });
    expect(clicks()).toEqual([]);
    store.set(depth, '500');
    host.tell({ kind: 'open', path: '/a.json', name: 'a.json' });
    expect(clicks()).toEqual(['width=700']);
    host.tell({ kind: 'open', path: '__proto__', name: '__proto__' });
    expect(clicks()).toEqual(['depth=500']);
  });
});

describe('changed values', () => {
  const clicked = { actions: [{ kind: 'set', key: 'width', value: '700' }] };

  test.each([
    ['a chosen value', { ...width, value: '700' }, clicked, true],
    ['the default in another spelling', { ...width, value: '600.00' }, clicked, false],
    ['a value that followed the chosen one', { ...depth, value: '500' }, clicked, true],
    ['a computed value', { ...depth, value: '500', enabled: false }, clicked, false],
    ['a value without a default', { ...depth, defaultValue: '' }, clicked, false],
    ['a value that differs from the start', { ...depth, value: '500' }, { actions: [] }, false],
    [
      'a text that reads as the same number',
      control('width', '01', { kind: 'text', defaultValue: '1' }),
      clicked,
      true,
    ],
  ])('%s', (_, subject, step, expected) => expect(isChanged(subject, step)).toBe(expected));

  test('a reset forgets the clicks on that control of that component alone', () => {
    const { store, clicks } = openStore();
    store.set(width, '700');
    store.set({ ...width, instance: 2 }, '900');
    store.set(width, '800');
    store.changeHistory((history) => reset(history, width));
    expect(clicks()).toEqual(['width=900']);
  });

  test('a reset overrides a loaded configuration', () => {
    const { store, host, clicks } = openStore();
    host.tell({ kind: 'configuration', text: '{}' });
    store.changeHistory((history) => reset(history, width));
    expect(clicks()).toEqual(['width=600']);
  });

  test('a click is forgotten only once it has become the default', () => {
    const { store, host, answer, clicks } = openStore();
    store.set(width, '700');
    answer({ controls: [{ ...width, value: '700' }, depth] });
    store.writeDefaults();
    expect(host.sent.at(-1)).toMatchObject({ kind: 'writeDefaults', keys: ['width'] });
    host.tell({ kind: 'outdated' });
    answer({ controls: [{ ...width, value: '700' }] });
    expect(clicks()).toEqual(['width=700']);
    host.tell({ kind: 'outdated' });
    answer({ controls: [control('width', '700.00')] });
    expect(clicks()).toEqual([]);
  });

  test('a click that became the default stays where it overrides a loaded configuration', () => {
    const { store, host, answer, clicks } = openStore();
    host.tell({ kind: 'configuration', text: '{}' });
    store.set(width, '700');
    answer({ controls: [{ ...width, value: '700' }] });
    store.writeDefaults();
    host.tell({ kind: 'outdated' });
    answer({ controls: [control('width', '700')] });
    expect(clicks()).toEqual(['width=700']);
  });
});

describe('answers', () => {
  test('only the meshes of the model on show are kept', () => {
    const { host, answer, requests } = openStore();
    answer({ meshes: ['a', 'b'] });
    host.tell({ kind: 'outdated' });
    answer({ meshes: ['b', 'c'] });
    host.tell({ kind: 'outdated' });
    expect(requests().at(-1).knownMeshes).toEqual(['b', 'c']);
  });

  test('a mesh that a waiting request relies on outlives a model that lacks it', () => {
    const { store, answer, requests } = openStore();
    answer({ meshes: ['a'] });
    store.set(width, '700');
    store.set(width, '600');
    answer({ meshes: ['b'], request: requests().at(-2) });
    answer({ meshes: ['a'] });
    expect([...store.state.shown.meshes.keys()]).toEqual(['a']);
  });

  test('an answer for the file before is ignored', () => {
    const { store, host, answer, requests } = openStore();
    host.tell({ kind: 'open', path: '/b.json', name: 'b.json' });
    answer({ request: requests()[0] });
    expect(store.state.shown).toBeUndefined();
  });
});
