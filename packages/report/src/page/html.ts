/** Markup that is safe as it stands. Any other text is escaped when it enters a page. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

type Content = string | number | Markup | readonly Content[];

function toMarkup(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object') return content.map(toMarkup).join('');
  return String(content).replaceAll(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** A template in which users' text stays text. */
export function markup(parts: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(parts.reduce((text, part, k) => text + toMarkup(contents[k - 1]) + part));
}
