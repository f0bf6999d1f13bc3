import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { expect } from 'vitest';
import { type CodeServer, startCodeServer } from '../../scripts/support/code-server';
import { ROOT } from '../../scripts/support/folders';
import { VSIX } from '../../scripts/support/vsix';
import { launchChromium } from '../support/chromium';
import type { Files } from '../support/fixture';
import { writeFiles } from '../support/folder';

const PASSWORD = 'for-this-test-only';
const PATIENCE = 60_000;
const VIEWPORT = { width: 1400, height: 900 };

const SETTINGS = {
  'files.autoSave': 'off',
  'editor.scrollBeyondLastLine': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.editor.enablePreview': false,
  'dovetail.roomle.configuratorUrl': 'https://configurator.invalid/?id={id}&lang=en',
};

export const eventually = <T>(read: () => T | Promise<T>) =>
  expect.poll(read, { timeout: PATIENCE, interval: 200 });

/** Real VS Code in a browser, with the packaged extension, on a copy of the examples and these files. */
async function startWorkbench(files: Files) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'dovetail-e2e-')));
  const folder = join(home, 'examples');
  let server: CodeServer | undefined;
  let browser: Browser | undefined;
  const close = async () => {
    await browser?.close();
    server?.stop();
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  };
  try {
    cpSync(join(ROOT, 'examples'), folder, { recursive: true });
    writeFiles(folder, files);
    const profile = join(home, 'profile');
    server = await startCodeServer({ profile, vsix: VSIX, password: PASSWORD, settings: SETTINGS });
    browser = await launchChromium();
    const page = await browser.newPage({
      viewport: VIEWPORT,
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    page.setDefaultTimeout(PATIENCE);
    await page.goto(`${server.url}?folder=${encodeURIComponent(folder)}`);
    await page.locator('input[name=password]').fill(PASSWORD);
    await page.keyboard.press('Enter');
    await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
    return { page, folder, close };
  } catch (error) {
    // The server has a process group of its own, and would outlive the tests.
    await close();
    throw error;
  }
}

/** A started workbench, and what a user does in it. */
export async function openWorkbench(files: Files) {
  const { page, folder, close } = await startWorkbench(files);
  const { keyboard } = page;
  const editor = page
    .locator('.editor-group-container')
    .first()
    .locator('.editor-instance .monaco-editor')
    .first();
  const preview = page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  const quickInput = page.locator('.quick-input-box input');

  async function pick(typed: string, label: string) {
    await keyboard.press('F1');
    await quickInput.fill(typed);
    await page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click();
  }

  /** The visible lines, in order and without inlay hints. Monaco pads with no-break spaces, and recycles its rows. */
  const text = () =>
    editor
      .locator('.view-lines')
      .first()
      .evaluate((lines) => {
        const rows = [...lines.children].sort((a, b) => a.offsetTop - b.offsetTop);
        const typed = (row) =>
          [...row.querySelectorAll('span > span:not([class*=dyn-rule])')]
            .map((token) => token.textContent)
            .join('');
        return rows.map(typed).join('\n').replaceAll('\u00a0', ' ');
      });

  /** Puts the cursor behind the first visible `snippet`. */
  async function placeCursorAfter(snippet: string) {
    await eventually(text).toContain(snippet);
    const visible = await text();
    const lines = visible.slice(0, visible.indexOf(snippet) + snippet.length).split('\n');
    await page.locator('.editor-group-container').first().locator('.tab.active .label-name').click();
    await keyboard.press('Control+g');
    await quickInput.fill(`:${lines.length}:${lines.at(-1).length + 1}`);
    await keyboard.press('Enter');
  }

  const drawings = async () => Number((await preview.locator('body').getAttribute('data-drawn')) ?? 0);

  return {
    page,
    folder,
    editor,
    preview,
    quickInput,
    text,
    placeCursorAfter,
    command: (title: string) => pick(`>${title}`, title),
    language: () =>
      page
        .locator('#status\\.editor\\.mode')
        .innerText()
        .then((name) => name.trim()),
    async open(path: string) {
      const name = path.split('/').at(-1);
      await pick(path, name);
      await page.locator('.tab.active', { hasText: name }).first().waitFor();
      await editor.locator('.view-line').first().waitFor();
    },
    async replace(snippet: string, old: string, replacement: string) {
      await placeCursorAfter(snippet);
      for (let left = old.length; left > 0; left--) await keyboard.press('Backspace');
      await keyboard.type(replacement);
    },
    /** The canvas, once the model that `change` causes has been drawn. */
    async pictureAfter(change: () => Promise<unknown>) {
      const before = (await page.locator('iframe.webview.ready').count()) > 0 ? await drawings() : 0;
      await change();
      await eventually(drawings).toBeGreaterThan(before);
      return preview.locator('canvas').screenshot();
    },
    async screenshot(name: string) {
      mkdirSync(join(ROOT, 'test-results'), { recursive: true });
      await page.screenshot({ path: join(ROOT, 'test-results', `${name.replace(/\W+/g, '-')}.png`) });
    },
    close,
  };
}
