import { dirname } from 'node:path';
import { forEvaluation } from '../../server/src/cli/documents';
import { componentIdOf, isComponent } from '../../server/src/roomle/recognise';
import { quickDiagnostics } from '../../server/src/service/diagnostics';
import { Evaluator } from '../../server/src/service/evaluator';
import { checkerOf } from '../../server/src/service/languages';
import { disk } from '../../server/src/workspace/disk';
import { Project } from '../../server/src/workspace/project';
import { Workspace } from '../../server/src/workspace/workspace';

/** The product's own service on a folder, without protocol or threads around it. */
export function benchWorkspace(root: string) {
  const workspace = new Workspace(disk);
  const evaluator = new Evaluator(workspace);
  const scopeOf = (path: string) => ({ root, searchFolders: [dirname(path)] });
  const open = (path: string) => new Project(workspace, scopeOf(path)).open(path);
  const components = (folder = root) =>
    workspace
      .filesUnder(folder)
      .filter((path) => path.endsWith('.json'))
      .map((path) => workspace.file(path))
      .filter(isComponent);
  return {
    workspace,
    open,
    components,
    /** Texts by id, as the kernel wants them. */
    sourcesFor(path: string) {
      const files = [...components(dirname(path)).reverse(), workspace.file(path)];
      return new Map(files.map(({ text }) => [componentIdOf(text), text]));
    },
    check(path: string) {
      const document = open(path);
      return quickDiagnostics(checkerOf(document), document);
    },
    evaluate: (path: string) =>
      evaluator.evaluate({
        target: forEvaluation({ path, scope: scopeOf(path) }),
        actions: [],
        focus: {},
        lang: 'en',
      }),
  };
}
