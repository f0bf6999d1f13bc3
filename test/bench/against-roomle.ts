import { spawnSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { assetPath } from '../../server/src/assets';
import { Budget } from '../../server/src/limits';
import { unlessRefused } from '../../server/src/refusal';
import { componentIdOf } from '../../server/src/roomle/recognise';
import { DEFAULT_SETTINGS } from '../../server/src/settings';
import { Kernel } from '../kernel/kernel';
import { benchWorkspace } from './bench-workspace';
import { condense, type Row, sideBySide, timed } from './timing';

/** One parameter change, and one keystroke, on each component of a folder that draws something. */
export async function evaluationRows(folder: string, title: string) {
  const [bench, kernel] = [benchWorkspace(folder), await Kernel.start()];
  // An editor runs for hours, so the engine gets one pass to optimise the code of both sides.
  measureEvaluations(bench, kernel, 0);
  const { changes, keystrokes } = measureEvaluations(bench, kernel, 100);
  return [
    ...condense(`Parameter change, ${title}`, changes),
    ...condense(`Keystroke to model, ${title}`, keystrokes),
  ];
}

/** The digits that are typed count on from `typedBefore`, so that no pass repeats a text of another. */
function measureEvaluations(bench: ReturnType<typeof benchWorkspace>, kernel: Kernel, typedBefore: number) {
  const [changes, keystrokes]: Row[][] = [[], []];
  for (const file of bench.components()) {
    const evaluation = unlessRefused(() => bench.evaluate(file.path));
    const sources = bench.sourcesFor(file.path);
    const load = () => kernel.load({ componentId: componentIdOf(file.text) }, sources);
    const read = () => [kernel.parameters(), kernel.partList(), kernel.meshes()];
    if (!evaluation?.model.scene.shapes.length || !load()) continue;
    const work = basename(file.path);

    const clicks = clicksOn(evaluation.model.controls);
    if (clicks.length > 0) {
      const ours = timed((round) => {
        const budget = new Budget(DEFAULT_SETTINGS.limits);
        evaluation.configurator.apply({ kind: 'set', ...clicks[round % clicks.length] }, budget);
        evaluation.configurator.model({}, budget);
      });
      const peer = timed((round) => {
        const { key, value } = clicks[round % clicks.length];
        kernel.set(key, value);
        read();
      });
      changes.push({ work, target: 1 / 3, ...sideBySide(60, ours, peer) });
    }

    // The digit goes into the first number of the geometry script, and makes a text that was never seen.
    const place = /"geometry"\s*:\s*"[^"]*?Vector3f\s*\{[^"}]*?[{, ]\d+(?=[ ,}])/.exec(file.text);
    if (!place) continue;
    const at = place.index + place[0].length;
    const typed = (round: number) =>
      `${file.text.slice(0, at)}.${String(typedBefore + round + 1).padStart(3, '0')}${file.text.slice(at)}`;
    const ours = timed((round) => {
      bench.workspace.setBuffer(file.path, typed(round));
      bench.evaluate(file.path);
    });
    const peer = timed((round) => {
      sources.set(componentIdOf(file.text), typed(round));
      load();
      read();
    });
    keystrokes.push({ work, target: 1 / 5, ...sideBySide(30, ours, peer) });
    bench.workspace.closeBuffer(file.path);
  }
  return { changes, keystrokes };
}

/** For each control in turn: away from its value, and back. */
function clicksOn(controls) {
  return controls
    .filter(({ visible, enabled }) => visible && enabled)
    .flatMap(({ key, value, options, range }) => {
      const others = range
        ? [range.from, range.to].map(String)
        : options.filter(({ blockedBy }) => !blockedBy).map((option) => option.value);
      const other = others.find((candidate) => candidate !== value && Number(candidate) !== Number(value));
      return other === undefined
        ? []
        : [
            { key, value: other },
            { key, value },
          ];
    });
}

/** A whole process, whose output must hold `proof`, so that one that fails cannot pass for fast. */
const command = (proof: string, ...args: string[]) =>
  timed(() => {
    const { stdout } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 28 });
    if (!stdout.includes(proof)) throw new Error(`${args[0]} failed.`);
  });

export function wholeProcessRow(path: string, peerScript = join(__dirname, 'kernel-command.js')): Row {
  const ours = command('partList', assetPath('cli.mjs'), 'run', path, '--format', 'json');
  const times = sideBySide(15, ours, command('partList', peerScript, path));
  return { work: `\`dovetail run\`, whole process, ${basename(path)}`, target: 1, ...times };
}

export function checkFolderRow(folder: string, title: string): Row {
  const paths = benchWorkspace(folder)
    .components()
    .map(({ path }) => path);
  const ours = command('[', assetPath('cli.mjs'), 'check', '--no-search', '--format', 'json', ...paths);
  const peer = command('findings', join(__dirname, 'analyser-command.js'), ...paths);
  return { work: `Checking ${title}, whole process`, target: 1, ...sideBySide(15, ours, peer) };
}
