/** A figure's legend and panels as one SVG file. Reports copy its source: it must stand alone. */
export function figureAsSvg(figure: Element): string {
  const WIDTH = figure.classList.contains('headline') ? 700 : 1060;
  let x = 0;
  let y = 0;
  let rowHeight = 0;
  let rightEdge = 0;

  function create(tag: string, attributes: Record<string, string | number>): Element {
    const element = figure.ownerDocument.createElementNS('http://www.w3.org/2000/svg', tag);
    for (const [name, value] of Object.entries(attributes))
      element.setAttribute(name, String(value));
    return element;
  }

  function startRow(): void {
    x = 0;
    y += rowHeight;
    rowHeight = 0;
  }

  /** Reserves room for a box, and returns its top left corner. */
  function place(width: number, height: number): { x: number; y: number } {
    if (x + width > WIDTH) startRow();
    const corner = { x, y };
    x += width;
    rightEdge = Math.max(rightEdge, x);
    rowHeight = Math.max(rowHeight, height);
    return corner;
  }

  const svg = create('svg', { 'font-family': 'sans-serif', 'font-size': 12 });
  for (const item of figure.querySelectorAll('.legend li')) {
    const corner = place(30 + 7 * item.textContent.length, 20);
    const fill = item.querySelector('i')?.style.background ?? 'none';
    const swatch = create('rect', { x: corner.x, y: corner.y + 4, width: 11, height: 11, fill });
    const label = create('text', { x: corner.x + 15, y: corner.y + 14 });
    label.textContent = item.textContent;
    svg.append(swatch, label);
  }
  startRow();
  for (const panel of figure.querySelectorAll('.panel > svg')) {
    if (panel.closest('.others:not([open])') !== null) continue;
    const corner = place(Number(panel.getAttribute('width')), Number(panel.getAttribute('height')));
    const group = create('g', { transform: `translate(${corner.x},${corner.y})` });
    group.append(panel.cloneNode(true));
    svg.append(group);
  }
  svg.setAttribute('width', String(rightEdge));
  svg.setAttribute('height', String(y + rowHeight));
  return new XMLSerializer().serializeToString(svg);
}
