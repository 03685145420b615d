/** Lets the reader pick the panels of a large figure. Reports copy its source: it must stand alone. */
export function enablePickers(page: Document): void {
  function boxesOf(part: ParentNode): HTMLInputElement[] {
    return [...part.querySelectorAll<HTMLInputElement>('.choices input')];
  }

  /** A newly picked panel comes first, where the reader is looking. */
  function pick(box: HTMLInputElement, isPicked: boolean): void {
    box.checked = isPicked;
    const figure = box.closest('figure');
    if (figure === null) return;
    const [shown, others] = figure.querySelectorAll('.panels');
    for (const panel of figure.querySelectorAll<HTMLElement>('.panel'))
      if (panel.dataset.name === box.value) (isPicked ? shown : others).prepend(panel);
    const count = figure.querySelector('.others > summary small');
    if (count !== null) count.textContent = String(others.children.length);
    const selection = figure.querySelector<HTMLElement>('.selection');
    const isAsAtFirst = boxesOf(figure).every((one) => one.checked === one.defaultChecked);
    if (selection !== null) selection.style.visibility = isAsAtFirst ? '' : 'hidden';
  }

  /** A species is picked in every figure of the same result. */
  function pickEverywhere(box: HTMLInputElement, isPicked: boolean): void {
    for (const same of boxesOf(box.closest('.result') ?? page))
      if (same.value === box.value) pick(same, isPicked);
  }

  page.addEventListener('input', ({ target }) => {
    if (!(target instanceof HTMLInputElement)) return;
    const picker = target.closest('.picker');
    if (picker === null) return;
    if (target.type === 'checkbox') {
      pickEverywhere(target, target.checked);
      return;
    }
    const sought = target.value.trim().toLowerCase();
    for (const label of picker.querySelectorAll('label'))
      label.hidden = !label.textContent.toLowerCase().includes(sought);
  });
  page.addEventListener('click', ({ target }) => {
    if (!(target instanceof HTMLElement)) return;
    const picker = target.closest('.picker');
    const { action } = target.dataset;
    if (picker === null || (action !== 'clear' && action !== 'reset')) return;
    // From the last, since each goes to the front.
    const boxes = boxesOf(picker).toSorted(
      (a, b) => Number(b.dataset.rank) - Number(a.dataset.rank),
    );
    for (const box of boxes) pickEverywhere(box, action === 'reset' && box.defaultChecked);
  });
}
