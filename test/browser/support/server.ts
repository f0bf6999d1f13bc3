import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import type { Files } from '../../support/fixture';
import { folderWith, writeFiles } from '../../support/folder';

const COMMAND = join(import.meta.dirname, 'tethered-command.mjs');

/** Runs the built `dovetail preview` on the first of the files, until the test ends. */
export async function servePreview(files: Files, ...options: string[]) {
  const folder = folderWith(files);
  const [name] = Object.keys(files);
  const server = spawn(process.execPath, [COMMAND, 'preview', name, ...options], { cwd: folder });
  let errors = '';
  server.stderr.on('data', (chunk) => (errors += chunk));
  const exitCode = once(server, 'close').then(([code]) => code);
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => {
    server.kill(signal);
    return exitCode;
  };
  // A server that is stuck may be the very reason why the test has ended.
  onTestFinished(async () => void (await stop('SIGKILL')));

  const failed = exitCode.then((code) => Promise.reject(new Error(`Exit code ${code}: ${errors}`)));
  const [url] = await Promise.race([once(createInterface(server.stdout), 'line'), failed]);
  const write = (path: string, content: Files[string]) => writeFiles(folder, { [path]: content });
  return { url, folder, write, stop };
}
