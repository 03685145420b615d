// The blocks of a summary as HTML.
import type { Block } from '@foodweb/analysis';
import type { Colours } from '../figures/colours.ts';
import { type Markup, markup } from './html.ts';

type Table = Extract<Block, { kind: 'table' }>;

export function list(items: readonly string[]): Markup {
  return items.length === 0
    ? markup``
    : markup`<ul>${items.map((item) => markup`<li>${withCommands(item)}</li>`)}</ul>`;
}

/** A command stands on a line of its own, and is set as code, to be copied. */
export function withCommands(text: string): Markup {
  const parts = text.split(/\n(foodweb .*)\n?/);
  return markup`${parts.map((part, k) => (k % 2 === 0 ? part : markup`<code class="command">${part}</code>`))}`;
}

/** `count` says how much the fold holds. */
export function fold(label: string, content: Markup, count?: number): Markup {
  const amount = count === undefined ? '' : markup` <small>${count}</small>`;
  return markup`<details class="fold"><summary>${label}${amount}</summary>${content}</details>`;
}

export function blockMarkup(block: Block, colours: Colours | undefined): Markup {
  if (block.kind === 'list') return markup`<h3>${block.title}</h3>${list(block.items)}`;
  if (block.kind === 'table') return markup`<h3>${block.title}</h3>${tableMarkup(block, colours)}`;
  const isAside = block.model === undefined && block.details === undefined;
  const colour = colours?.get(block.model ?? '') ?? 'var(--rule)';
  return markup`<div class="statement${isAside ? ' aside' : ''}" style="border-color:${colour}"><p>${withCommands(block.text)}</p>${list(block.details ?? [])}</div>`;
}

/** A table or a list folds under its title. A statement is short, and stays. */
export function foldedBlock(block: Block, colours: Colours | undefined): Markup {
  if (block.kind === 'list') return fold(block.title, list(block.items), block.items.length);
  if (block.kind === 'table')
    return fold(block.title, tableMarkup(block, colours), block.rows.length);
  return blockMarkup(block, colours);
}

function tableMarkup({ title, header, rows }: Table, colours: Colours | undefined): Markup {
  const alignments = header.map((_, column) =>
    column > 0 && rows.some((row) => /^[-+×]?\d/.test(row[column])) ? markup` class="number"` : '',
  );
  const label = (cell: string): Markup | string => {
    const colour = colours?.get(cell.replace(/ \(null\)$/, ''));
    if (colour === undefined) return cell;
    const breakable = cell.split(/(?<=[:=,])/).map((part) => markup`${part}<wbr>`);
    return markup`<i class="key" style="background:${colour}"></i>${breakable}`;
  };
  const head = header.map((cell, k) => markup`<th scope="col"${alignments[k]}>${cell}</th>`);
  const body = rows.map(
    (row) =>
      markup`<tr>${row.map((cell, k) => markup`<td${alignments[k] ?? ''}>${k === 0 ? label(cell) : cell}</td>`)}</tr>`,
  );
  return markup`<div class="scroll"><table aria-label="${title}"><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}
