import { isLikelySlip, nearestName } from '@foodweb/core/internal/validation';
import { splitUnits } from './headers.ts';
import { isUnit } from './units-row.ts';

/** Each suggestion searches every name, and only the first problems are shown. */
const MOST_SUGGESTIONS = 50;

function folded(name: string): string {
  return name.normalize('NFKC').toLowerCase().replaceAll(/\s+/g, ' ').trim();
}

/** As R's read.csv rewrites a name that is used as a header. */
function mangled(name: string): string {
  return folded(name).replaceAll(/[^\p{L}\p{N}]/gu, '.');
}

/** Finds the name that a cell means, though its letter case or spacing may differ. */
export class NameMatcher {
  private readonly names: readonly string[];
  private readonly exact: ReadonlySet<string>;
  private readonly byFolded: ReadonlyMap<string, string | undefined>;
  private readonly byMangled: ReadonlyMap<string, string | undefined>;
  private wordLists?: readonly string[];
  private suggestions = 0;

  constructor(names: readonly string[]) {
    this.names = names;
    this.exact = new Set(names);
    [this.byFolded, this.byMangled] = [folded, mangled].map((form) => {
      const unique = new Map<string, string | undefined>();
      for (const name of this.exact)
        unique.set(form(name), unique.has(form(name)) ? undefined : name);
      return unique;
    });
  }

  find(text: string): string | undefined {
    return this.exact.has(text) ? text : this.byFolded.get(folded(text));
  }

  /** As `find`, for text that may have points or underscores for spaces. */
  findMangled(text: string): string | undefined {
    return this.find(text) ?? this.byMangled.get(mangled(text));
  }

  /** A header may also carry units. */
  findHeader(text: string): string | undefined {
    const [title, units] = splitUnits(text);
    return this.findMangled(text) ?? (isUnit(units) ? this.findMangled(title) : undefined);
  }

  /** A name for which the text is probably a slip, or of which it is a part or an extension. */
  near(text: string): string | undefined {
    const nearest = nearestName(text, this.names);
    if (nearest !== undefined && isLikelySlip(text, nearest)) return nearest;
    const words = wordsOf(text);
    this.wordLists ??= this.names.map(wordsOf);
    const at = this.wordLists.findIndex(
      (other) =>
        Math.min(words.length, other.length) > 4 &&
        (other.includes(words) || words.includes(other)),
    );
    return this.names[at];
  }

  problem(text: string): string {
    const near = this.suggestions++ < MOST_SUGGESTIONS ? this.near(text) : undefined;
    return `the web has no species "${text}".${near === undefined ? '' : ` Did you mean "${near}"?`}`;
  }
}

/** The words of a name, each between spaces. */
function wordsOf(name: string): string {
  return ` ${mangled(name).split('.').filter(Boolean).join(' ')} `;
}
