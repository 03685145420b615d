type Child = Node | string;

/** Children that are strings become text, so a name can never become markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(text: string, onclick: () => void, label?: string): HTMLButtonElement {
  return element('button', { type: 'button', onclick, ariaLabel: label ?? null }, text);
}

/** An option's value is set apart from its text, in which a browser would collapse spaces. */
export function select(choices: readonly string[]): HTMLSelectElement {
  return element('select', {}, ...choices.map((value) => element('option', { value }, value)));
}

/** Not type=number, which would hide from us, or drop, what it cannot read. */
export function textInput(value: string): HTMLInputElement {
  return element('input', { type: 'text', value, autocomplete: 'off', spellcheck: false });
}

export function field(label: string, control: HTMLElement): HTMLElement {
  control.ariaLabel ??= label;
  return element('label', { className: 'field' }, element('span', {}, label), control);
}

export function row(...children: readonly Child[]): HTMLElement {
  return element('div', { className: 'row' }, ...children);
}

/** A row in which Enter does what its button does. */
export function form(action: string, act: () => void, ...children: readonly Child[]): HTMLElement {
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    act();
  };
  return element(
    'form',
    { className: 'row', onsubmit },
    ...children,
    element('button', {}, action),
  );
}

export function fold(title: string, ...children: readonly Child[]): HTMLDetailsElement {
  return element('details', {}, element('summary', {}, title), ...children);
}

export function note(...children: readonly Child[]): HTMLElement {
  return element('p', { className: 'note' }, ...children);
}

/** Scrolls by as much as `change` moves the focused control, so that it stays under the user's eyes. */
export function holdingStill(change: () => void): void {
  const focused = document.activeElement;
  const before = focused?.getBoundingClientRect().top ?? 0;
  change();
  const column = focused?.closest('.controls');
  if (!focused || !column || before < 0 || before > innerHeight) return;
  // On a narrow screen it is the window that scrolls, and not the column.
  for (const scroller of [column, window])
    scroller.scrollBy(0, focused.getBoundingClientRect().top - before);
}

export function download(name: string, content: string | Blob): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  element('a', { download: name, href }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
