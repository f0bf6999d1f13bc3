import startManifold, { type ManifoldToplevel } from 'manifold-3d';
import { assetPath } from '../assets';

export class ManifoldNotLoaded extends Error {}

let starting: Promise<void> | undefined;
let started: ManifoldToplevel | undefined;

/** Evaluation is synchronous, so whoever evaluates awaits this once beforehand. */
export function loadManifold(): Promise<void> {
  return (starting ??= startManifold({ locateFile: () => assetPath('manifold.wasm') }).then((library) => {
    library.setup();
    started = library;
  }));
}

export function manifold(): ManifoldToplevel {
  if (!started) throw new ManifoldNotLoaded('loadManifold() has not finished.');
  return started;
}
