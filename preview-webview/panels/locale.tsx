import type { VNode } from 'preact';
import type { LengthUnit, PageModel } from '../../server/src/protocol/preview';
import { usePage } from '../state/context';
import { lengthUnitOf } from '../state/page-state';

const UNITS: readonly (readonly [LengthUnit, string])[] = [
  ['mm', 'Millimetres'],
  ['cm', 'Centimetres'],
  ['inchFeet', 'Feet and inches'],
];

/** The language of labels and the unit of lengths. */
export function Locale({ model }: { model: PageModel }): VNode {
  const { state, store } = usePage();
  const languages = [...new Set(['en', ...model.labelLanguages, state.lang])];
  return (
    <div class="locale">
      {languages.length > 1 && (
        <select
          aria-label="Language"
          value={state.lang}
          onChange={(event) => store.chooseLanguage(event.currentTarget.value)}
        >
          {languages.map((code) => (
            <option value={code}>{languageName(code)}</option>
          ))}
        </select>
      )}
      <select
        aria-label="Unit of length"
        value={lengthUnitOf(state)}
        onChange={(event) => store.prefer({ lengthUnit: UNITS[event.currentTarget.selectedIndex]?.[0] })}
      >
        {UNITS.map(([unit, name]) => (
          <option value={unit}>{name}</option>
        ))}
      </select>
    </div>
  );
}

/** In that language itself. A file may use any text as a code, which `Intl` refuses by throwing. */
function languageName(code: string): string {
  try {
    return new Intl.DisplayNames(code, { type: 'language' }).of(code) ?? code;
  } catch {
    return code;
  }
}
