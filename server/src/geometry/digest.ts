import { createHash } from 'node:crypto';
import type { Mesh } from './mesh';

/** A short text that stands for the content in a key. */
export function digest(content: string | NodeJS.ArrayBufferView): string {
  return createHash('sha1').update(content).digest('base64url');
}

export function digestOfMesh({ positions, indices, normals, uvs }: Mesh): string {
  const hash = createHash('sha1');
  for (const numbers of [positions, indices, normals, uvs]) {
    hash.update(`${numbers?.length ?? 0};`).update(numbers ?? '');
  }
  return hash.digest('base64url');
}
