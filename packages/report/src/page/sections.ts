// The parts of a report that follow its answer.
import type { Summary } from '@foodweb/analysis';
import type { Colours } from '../figures/colours.ts';
import type { Figure } from '../figures/figure.ts';
import { fold, foldedBlock, list } from './blocks.ts';
import { foldedFigure } from './figures.ts';
import { type Markup, markup } from './html.ts';

const OPEN_FIGURES = 2;
const MOST_UNFOLDED_NOTES = 3;

export interface Section {
  readonly id: string;
  readonly title: string;
  readonly content: Markup;
  /** The figures in it, for the contents. */
  readonly figures?: readonly Figure[];
}

/** The figures, the findings in full, the assumptions and the diagnostics, where there are any. */
export function resultSections(
  { details = [], assumptions, diagnostics }: Summary,
  figures: readonly Figure[],
  colours: Colours | undefined,
): Section[] {
  const notes = (id: string, title: string, label: string, items: readonly string[]): Section[] =>
    sectionOf(
      id,
      title,
      items.length === 0
        ? []
        : [
            items.length > MOST_UNFOLDED_NOTES
              ? fold(label, list(items), items.length)
              : list(items),
          ],
    );
  const folded = figures.map((figure, k) => foldedFigure(figure, k < OPEN_FIGURES));
  return [
    ...sectionOf('evidence', 'Evidence', folded).map((section) => ({ ...section, figures })),
    ...sectionOf(
      'details',
      'Details',
      details.map((block) => foldedBlock(block, colours)),
    ),
    ...notes('assumptions', 'Assumptions', 'What was assumed', assumptions),
    ...notes('diagnostics', 'Diagnostics', 'What was checked', diagnostics),
  ];
}

function sectionOf(id: string, title: string, parts: readonly Markup[]): Section[] {
  return parts.length === 0 ? [] : [{ id, title, content: markup`${parts}` }];
}

/** A bar of links that stays at the top of the window. */
export function contentsMarkup(sections: readonly Section[]): Markup {
  const link = ({ id, title }: Pick<Section, 'id' | 'title'>): Markup =>
    markup`<a href="#${id}">${title}</a>`;
  const entries = sections.map((section) =>
    section.figures === undefined
      ? link(section)
      : markup`<details><summary>${section.title}</summary><div>${section.figures.map(link)}</div></details>`,
  );
  return markup`<nav class="contents" aria-label="Contents"><div><a href="#answer">Answer</a>${entries}<button type="button" data-action="unfold">Unfold all</button></div></nav>`;
}
