import { loadManifold } from '../geometry/manifold';
import { loadGrammars } from '../syntax/grammar';
import { Jobs } from './jobs';
import { serveJobs } from './serve-jobs';

serveJobs(async (workspace, isCancelled) => {
  await Promise.all([loadGrammars(), loadManifold()]);
  return new Jobs(workspace, isCancelled);
});
