import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { shortNumber } from './axes.ts';
import { compactSvg } from './compact-svg.ts';
import type { Panel } from './figure.ts';
import { shortenEnds } from './shorten.ts';

const CHARACTER_WIDTH = 7.2;
export const MOST_ROWS_FOR_ONE_AXIS = 30;
const WIDE = 560;
const NARROW = 350;
const { document } = parseHTML('<!doctype html><html></html>');

/** One small plot. Its title is inside the SVG, so that it is saved with it. */
export function panel(title: string, options: Plot.PlotOptions): Panel {
  const { width = 262, marginLeft = 48, marks = [] } = options;
  const room = Math.floor((width - 4) / CHARACTER_WIDTH);
  const { height = 180, marginBottom = 34 } = options;
  // The foot of a panel of many rows is off the screen, so its axis is also drawn at the top.
  const isTall = Array.isArray(options.y?.ticks) && options.y.ticks.length > MOST_ROWS_FOR_ONE_AXIS;
  const topAxisHeight = isTall ? marginBottom - 14 : 0;
  const marginTop = (options.marginTop ?? (options.y?.label ? 36 : 22)) + topAxisHeight;
  const heading = Plot.text([shortenEnds(title, room)], {
    frameAnchor: 'top-left',
    dx: 2 - marginLeft,
    dy: 3 - marginTop,
    facet: 'super',
    fontSize: 11.5,
    fontWeight: 600,
  });
  const svg = Plot.plot({
    document,
    marginRight: 14,
    ...options,
    width,
    height: height + topAxisHeight,
    marginBottom,
    marginLeft,
    marginTop,
    x: {
      labelArrow: 'none',
      labelAnchor: 'center',
      ticks: 4,
      tickFormat: shortNumber,
      ...(isTall && { axis: 'both' }),
      ...options.x,
    },
    y: {
      labelArrow: 'none',
      ticks: 4,
      tickFormat: shortNumber,
      grid: isTall,
      ...options.y,
      label: null,
    },
    marks: [
      heading,
      options.y?.label
        ? Plot.text([options.y.label], {
            frameAnchor: 'top-left',
            dx: 2 - marginLeft,
            dy: 19 - marginTop,
            facet: 'super',
          })
        : null,
      ...marks,
    ],
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  svg.setAttribute('role', 'img');
  // linkedom does not escape < and & in attributes, so the name goes in an element, as text.
  const name = document.createElementNS('http://www.w3.org/2000/svg', 'title');
  name.textContent = title;
  svg.prepend(name);
  svg.querySelector('style')?.remove();
  compactSvg(svg);
  return { svg: svg.outerHTML, width, name: title };
}

/** A panel that fills a row. It is drawn a second time for phones, where its text would be too small. */
export function widePanel(draw: (width: number) => Panel, width: number = WIDE): Panel {
  return { ...draw(width), narrowSvg: draw(NARROW).svg };
}
