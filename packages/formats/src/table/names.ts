import { didYouMean } from '@foodweb/core/internal/validation';
import { splitUnits } from './headers.ts';

/** Brackets that hold a unit, as opposed to a part of a name such as "Cod (juvenile)". */
const UNITS =
  /\/\s*(?:k?m|ha|l\b|y|a\b)|[²³^%]|\bk?m-?[23]|\bper\b|\b(?:[kmµ]?g|[km]?t|tonnes?|tons?|index|biomass|units?)\b/i;
/** Each suggestion searches every name, and only the first problems are shown. */
const MOST_SUGGESTIONS = 50;

function folded(name: string): string {
  return name.normalize('NFC').toLowerCase().replaceAll(/\s+/g, ' ').trim();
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

  /** A header may also carry units, or have points or underscores for spaces. */
  findHeader(text: string): string | undefined {
    const [title, units] = splitUnits(text);
    const near = (name: string): string | undefined =>
      this.find(name) ?? this.byMangled.get(mangled(name));
    return near(text) ?? (UNITS.test(units) ? near(title) : undefined);
  }

  problem(text: string): string {
    const hint = this.suggestions++ < MOST_SUGGESTIONS ? didYouMean(text, this.names) : '';
    return `the web has no species "${text}".${hint}`;
  }
}
