import type { Colour, PhysicalMaterial } from '../../../../model/scene';
import type { Project } from '../../../../workspace/project';
import { definedLook } from './definitions';
import { guessedMaterial } from './guess';

export type Look = Pick<PhysicalMaterial, 'colour' | 'opacity' | 'roughness' | 'metalness'>;

/** What `SetObjSurfaceAttribute` has changed. */
export type MaterialOverrides = Partial<Look>;

const knownMaterials = new WeakMap<Project, Map<string, PhysicalMaterial>>();

/** From the workspace's definition of that id, or else as the id suggests. */
export function materialOf(project: Project, id: string, overrides?: MaterialOverrides): PhysicalMaterial {
  let known = knownMaterials.get(project);
  if (!known) knownMaterials.set(project, (known = new Map<string, PhysicalMaterial>()));
  let material = known.get(id);
  if (!material) known.set(id, (material = findMaterial(project, id)));
  return overrides ? { ...material, ...overrides } : material;
}

function findMaterial(project: Project, id: string): PhysicalMaterial {
  const look = definedLook(project, id);
  return look ? { kind: 'physical', id, ...look } : guessedMaterial(id);
}

const swatches = new WeakMap<PhysicalMaterial, string>();

/** A CSS colour that stands for a material among the options of a parameter. */
export function swatchOf(project: Project, id: string): string {
  const material = materialOf(project, id);
  let swatch = swatches.get(material);
  if (swatch === undefined) {
    const { colour, opacity } = material;
    swatches.set(material, (swatch = `#${hexOf(colour)}${opacity < 1 ? hexOf([opacity]) : ''}`));
  }
  return swatch;
}

function hexOf(channels: Colour | readonly [number]): string {
  let digits = '';
  for (const channel of channels) digits += (Math.round(channel * 255) & 255).toString(16).padStart(2, '0');
  return digits;
}
