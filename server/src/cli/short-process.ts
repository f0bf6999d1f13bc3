import { setFlagsFromString } from 'node:v8';

/** How much of a wasm function runs before V8 optimises it. The first is V8's own value. */
const USUAL_WASM_BUDGET = 1_800_000;
const LATE_WASM_BUDGET = 1_000_000_000;
/** The same for JavaScript, where V8's own value is 67,584. Later versions of Node lack this flag. */
const LATE_SCRIPT_BUDGET = 500_000;

/**
 * In a process that ends within a second, the optimising compiler costs more time than it saves.
 * Call this after the imports: with changed flags, Node compiles its own modules anew.
 */
export function optimiseLate(): void {
  setFlagsFromString(`--wasm-tiering-budget=${LATE_WASM_BUDGET}`);
  if (process.versions.node.startsWith('20.')) setFlagsFromString(`--interrupt-budget=${LATE_SCRIPT_BUDGET}`);
}

/** For wasm that may run for seconds. A module keeps the budget that it was loaded with. */
export function withUsualOptimisation(load: () => Promise<void>): Promise<void> {
  setFlagsFromString(`--wasm-tiering-budget=${USUAL_WASM_BUDGET}`);
  return load();
}
