import type { VNode } from 'preact';
import { Field } from '../widgets/field';

interface ColourInputProps {
  label: string;
  colour: string;
  onChange: (colour: string) => void;
}

/** Takes and gives `#rrggbb`. */
export function ColourInput({ label, colour, onChange }: ColourInputProps): VNode {
  return (
    <div class="colour">
      <input
        type="color"
        aria-label={label}
        value={colour}
        onChange={(event) => onChange(event.currentTarget.value)}
      />
      <Field
        label={`${label} in hexadecimal`}
        value={colour}
        check={(text) => (/^#[\da-f]{6}$/i.test(text) ? undefined : 'Enter a colour such as #1e5ac8.')}
        onCommit={onChange}
      />
    </div>
  );
}
