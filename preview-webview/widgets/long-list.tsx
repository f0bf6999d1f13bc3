import type { VNode } from 'preact';
import { useState } from 'preact/hooks';

const ROWS_AT_A_TIME = 200;

/** A script that echoes in a loop must not bring the page to a halt. */
export function LongList<T>({ items, row }: { items: readonly T[]; row: (item: T) => VNode }): VNode {
  const [length, setLength] = useState(ROWS_AT_A_TIME);
  return (
    <ul>
      {items.slice(0, length).map((item) => row(item))}
      {items.length > length && (
        <li>
          <button class="link" onClick={() => setLength(length + ROWS_AT_A_TIME)}>
            Show more ({items.length - length} left)
          </button>
        </li>
      )}
    </ul>
  );
}
