/** Opens folds for links, for print and on request. Reports copy its source: it must stand alone. */
export function enableFolds(page: Document): void {
  const folds = (): HTMLDetailsElement[] => [
    ...page.querySelectorAll<HTMLDetailsElement>('details.fold'),
  ];
  let openedForPrint: HTMLDetailsElement[] = [];

  function reveal(id: string): void {
    const fold = page.getElementById(id)?.closest('details');
    if (fold) fold.open = true;
  }

  function toggleAll(button: HTMLElement): void {
    const open = button.textContent === 'Unfold all';
    for (const fold of folds()) fold.open = open;
    button.textContent = open ? 'Fold all' : 'Unfold all';
  }

  page.addEventListener('click', ({ target }) => {
    if (!(target instanceof Element)) return;
    const menu = page.querySelector<HTMLDetailsElement>('.contents details');
    if (menu !== null && target.closest('.contents summary') === null) menu.open = false;
    if (target instanceof HTMLAnchorElement) reveal(target.hash.slice(1));
    if (target instanceof HTMLElement && target.dataset.action === 'unfold') toggleAll(target);
  });
  reveal(location.hash.slice(1));

  // The style alone prints folded parts, but not in older browsers.
  window.addEventListener('beforeprint', () => {
    openedForPrint = folds().filter(({ open }) => !open);
    for (const fold of openedForPrint) fold.open = true;
  });
  window.addEventListener('afterprint', () => {
    for (const fold of openedForPrint) fold.open = false;
  });
}
