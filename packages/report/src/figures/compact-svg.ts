const COORDINATES = ['cx', 'cy', 'x', 'y', 'x1', 'x2', 'y1', 'y2', 'transform'];

/** Rounds to a tenth of a pixel, which is as fine as anyone sees, and writes lines briefly. */
export function compactSvg(svg: Element): void {
  for (const shape of svg.querySelectorAll('circle, g, path, line, rect, text')) {
    for (const name of COORDINATES) {
      const value = shape.getAttribute(name);
      // The place of a text may be in em, where a tenth is too coarse.
      if (value !== null && !value.endsWith('em')) shape.setAttribute(name, rounded(value));
    }
    const path = shape.getAttribute('d');
    if (path !== null) shape.setAttribute('d', compactPath(path));
  }
}

function rounded(text: string): string {
  return text.replaceAll(/\d+\.\d\d+(?:e-\d+)?/g, (digits) =>
    String(Math.round(10 * Number(digits)) / 10),
  );
}

/** A path of straight lines as steps from point to point, which takes half the text. */
export function compactPath(path: string): string {
  if (!/^(?:[ML][-\d.e]+,[-\d.e]+Z?)+$/.test(path)) return rounded(path);
  let text = '';
  // In whole tenths, so that the steps add up without error.
  let here = [0, 0];
  let start = here;
  for (const [, command, x, y, close] of path.matchAll(/([ML])([-\d.e]+),([-\d.e]+)(Z?)/g)) {
    const point = [Math.round(10 * Number(x)), Math.round(10 * Number(y))];
    // Further pairs of numbers after a move are lines.
    text += `${command === 'M' ? 'm' : ' '}${(point[0] - here[0]) / 10} ${(point[1] - here[1]) / 10}`;
    here = point;
    if (command === 'M') start = point;
    if (close === '') continue;
    text += 'z';
    here = start;
  }
  return text.replaceAll(/\b0\./g, '.').replaceAll(' -', '-');
}
