// Starting is most of `dovetail run` on a Roomle component, so it has a worker with nothing but that runtime.
import { loadManifold, ManifoldNotLoaded } from '../geometry/manifold';
import { Budget } from '../limits';
import { optimiseScriptsLate, optimiseWasm } from '../optimiser';
import { serveJobs } from '../preview/serve-jobs';
import { RoomleConfigurator } from '../roomle/runtime/configurator';
import type { EvaluationRequest } from '../service/evaluator';
import { Playback } from '../service/playback';
import { reportOn, type RunReport } from '../service/summary';
import { loadGrammars } from '../syntax/grammar';
import { Project } from '../workspace/project';
import type { Workspace } from '../workspace/workspace';

serveJobs(async ({ workspace }) => {
  optimiseScriptsLate();
  optimiseWasm('late');
  await loadGrammars();
  return { summarise: (request) => loadingManifoldIfNeeded(() => summarise(workspace, request)) };
});

function summarise(workspace: Workspace, request: EvaluationRequest): RunReport {
  return reportOn(() => {
    const { target, actions, focus } = request;
    const budget = new Budget(workspace.settings.limits);
    const document = new Project(workspace, target.scope).open(target.path);
    const playback = new Playback(new RoomleConfigurator(document, request, budget));
    playback.catchUp(actions, budget);
    return {
      model: playback.configurator.model(focus, budget),
      skipped: playback.skipped,
      languageId: 'rcjson',
    };
  });
}

/** Few components cut solids. Those that do run twice, the second time with their scripts compiled. */
async function loadingManifoldIfNeeded<Result>(work: () => Result): Promise<Result> {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ManifoldNotLoaded)) throw error;
    optimiseWasm('as usual');
    await loadManifold();
    return work();
  }
}
