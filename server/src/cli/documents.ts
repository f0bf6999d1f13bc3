import type { Target } from '../service/evaluator';
import { COMPONENT_ENDINGS, hasEnding } from '../workspace/paths';
import { type Document, Project } from '../workspace/project';
import type { Workspace } from '../workspace/workspace';
import { UsageError } from './terminal';

export function openDocument({ path, scope }: Target, workspace: Workspace): Document {
  return new Project(workspace, scope).open(path);
}

/** Whoever asks to evaluate a JSON file means a component, however little of one it holds. */
export function forEvaluation({ path, scope }: Target): Target {
  if (hasEnding(path, '.sps')) return { path, scope, languageId: 'trcad' };
  if (hasEnding(path, ...COMPONENT_ENDINGS)) return { path, scope, languageId: 'rcjson' };
  throw new UsageError(`${path} is neither a trCAD script (.sps) nor a Roomle component (.json).`);
}
