import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The folder of the built files. The bundler and the test runner each define it. */
declare const ASSET_FOLDER: string;

export function assetPath(name: string): string {
  return join(ASSET_FOLDER, name);
}

export function readAsset(name: string): Buffer<ArrayBuffer> {
  return readFileSync(assetPath(name));
}
