// Usage: analyser-command.js FILE... What `dovetail check --no-search` does, in Roomle's analyser.
import { readFileSync } from 'node:fs';
import { listener, startModule } from '../kernel/wasm';

void startModule('RoomleToolsCore', () => {}).then((module) => {
  const findings = [];
  module.setContext(listener({ message: (finding) => findings.push(finding) }));
  const tools = new module.ToolsCore();
  tools.init();
  for (const file of process.argv.slice(2)) tools.analyzeComponent(readFileSync(file, 'utf8'), file);
  console.log(JSON.stringify({ findings }));
});
