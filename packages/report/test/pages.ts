import { parseHTML } from 'linkedom';

export const documentOf = (html) => parseHTML(html).document;

export const textsOf = (part, selector) =>
  [...part.querySelectorAll(selector)].map(({ textContent }) => textContent);

/** The labels of the ticks on a panel's horizontal axis. */
export const ticksOf = ({ svg }) =>
  textsOf(documentOf(svg), '[aria-label="x-axis tick label"] text').filter((text) => text !== '');

export const figureOf = ({ figures }, id) => figures.find((figure) => figure.id === id);

/** The rows of a figure's data, as objects. */
export const recordsOf = ({ data: [header, ...rows] }) =>
  rows.map((row) => Object.fromEntries(header.map((name, k) => [name, row[k]])));
