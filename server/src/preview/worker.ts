import { loadManifold } from '../geometry/manifold';
import { optimiseWasm } from '../optimiser';
import { loadGrammars } from '../syntax/grammar';
import { Jobs } from './jobs';
import { serveJobs } from './serve-jobs';

serveJobs(async ({ purpose, workspace, isCancelled }) => {
  // Solids can take seconds and must be optimised, but one command's parsing is over before that pays.
  await loadManifold();
  if (purpose === 'command') optimiseWasm('late');
  await loadGrammars();
  return new Jobs(workspace, isCancelled);
});
