import { redo, undo } from './state/history';
import { removeSelected } from './state/selection';
import type { Store } from './state/store';

/** The keys that work anywhere on the page but in a text field, which has its own use for them. */
export function handleShortcut(event: KeyboardEvent, store: Store): void {
  if (event.target instanceof HTMLInputElement && event.target.type === 'text') return;
  const command = commandFor(event, store);
  if (!command) return;
  event.preventDefault();
  // VS Code listens on the window, and would undo in the editor as well.
  event.stopPropagation();
  command();
}

function commandFor(event: KeyboardEvent, store: Store): (() => void) | undefined {
  const { focus } = store.state;
  const key = event.key.toLowerCase();
  if (event.ctrlKey || event.metaKey) {
    if (key === 'z') return () => store.changeHistory(event.shiftKey ? redo : undo);
    return key === 'y' ? () => store.changeHistory(redo) : undefined;
  }
  if (key === 'escape' && (focus.addOn !== undefined || focus.instance !== undefined)) {
    return () => store.focusOn({});
  }
  if ((key === 'delete' || key === 'backspace') && focus.instance) return () => removeSelected(store);
  return undefined;
}
