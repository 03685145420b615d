import type { OptionDescription } from '@foodweb/core';
import { parseDecimal } from '@foodweb/core/internal/validation';
import { element, select, textInput } from './dom.ts';

/** The control for any model's option. `set` gets '' when the option is left to the model. */
export function optionControl(
  option: OptionDescription,
  first: string,
  set: (text: string) => void,
): HTMLElement {
  const { name, type, description } = option;
  const usual = option.default === undefined ? 'default' : JSON.stringify(option.default);
  const choices = type === 'boolean' ? ['true', 'false'] : option.choices;
  let control: HTMLSelectElement | HTMLInputElement;
  let beside: HTMLElement = element('span');
  if (choices === undefined) {
    control = Object.assign(textInput(first), { placeholder: usual });
    if (type !== 'string') beside = slider(option, control, set);
  } else {
    control = select(['', ...choices]);
    control.options[0].text =
      option.default === undefined ? usual : `default (${JSON.parse(usual)})`;
    control.value = first;
  }
  control.ariaLabel = name;
  control.title = description;
  control.addEventListener('input', () => set(control.value.trim()));
  return element(
    'div',
    { className: 'option' },
    element('span', {}, name),
    control,
    beside,
    element('small', {}, description),
  );
}

/** Where the schema sets no upper end, the slider reaches twice the value that was typed. */
function slider(
  { name, type, minimum = 0, maximum, default: usual }: OptionDescription,
  text: HTMLInputElement,
  set: (text: string) => void,
): HTMLElement {
  const range = element('input', { type: 'range', ariaLabel: `Slider for ${name}` });
  const follow = (): void => {
    const value = parseDecimal(text.value) ?? (typeof usual === 'number' ? usual : undefined);
    const spare = type === 'integer' ? 10 : 1;
    const top = maximum ?? (value !== undefined && value > minimum ? 2 * value : minimum + spare);
    range.min = String(minimum);
    range.max = String(top);
    range.step = String(type === 'integer' ? 1 : (top - minimum) / 100);
    range.value = String(value ?? minimum);
    range.classList.toggle('unset', text.value === '');
  };
  follow();
  text.addEventListener('input', follow);
  range.oninput = () => {
    text.value = String(Number(range.valueAsNumber.toPrecision(6)));
    range.classList.remove('unset');
    set(text.value);
  };
  return range;
}
