/** Makes the SVG and CSV buttons work. Reports copy its source: it must stand alone. */
export function enableDownloads(page: Document, toSvg: (figure: Element) => string): void {
  function save(name: string, type: string, content: string): void {
    const link = page.createElement('a');
    link.download = name;
    link.href = URL.createObjectURL(new Blob([content], { type }));
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  page.addEventListener('click', ({ target }) => {
    if (!(target instanceof HTMLElement)) return;
    const figure = target.closest('figure');
    if (figure === null) return;
    if (target.dataset.action === 'svg') {
      save(`${figure.id}.svg`, 'image/svg+xml', toSvg(figure));
    } else if (target.dataset.action === 'csv') {
      const csv = figure.querySelector('template')?.content.textContent ?? '';
      save(`${figure.id}.csv`, 'text/csv', csv);
    }
  });
}
