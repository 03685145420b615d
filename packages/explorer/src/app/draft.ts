import type { TraitValue, Traits, WebFile } from '@foodweb/core';

/** A species or a link, as edited. It may hold values that no web would accept. */
export interface Entry {
  /** With the name, for a species. */
  readonly fields: Map<string, TraitValue>;
  /** A link holds its species themselves, and so follows a change of name. */
  readonly ends?: readonly [prey: Entry, predator: Entry];
}

export function nameOf({ fields, ends }: Entry): string {
  return ends?.map(nameOf).join(' → ') ?? String(fields.get('name') ?? '');
}

/** The web that is being edited. */
export class Draft {
  species: Entry[];
  links: Entry[];
  edited: boolean = false;
  readonly original: WebFile;

  constructor(file: WebFile) {
    this.original = file;
    this.species = file.species.map((traits) => ({ fields: new Map(Object.entries(traits)) }));
    const at = new Map(file.species.map(({ name }, s) => [name, s]));
    const named = (name: TraitValue): Entry => this.species[at.get(name) ?? -1];
    this.links = file.links.map(({ prey, predator, ...traits }) => ({
      fields: new Map(Object.entries(traits)),
      ends: [named(prey), named(predator)],
    }));
  }

  addSpecies(): Entry {
    const names = new Set(this.species.map(nameOf));
    let number = this.species.length + 1;
    while (names.has(`Species ${number}`)) number++;
    const entry: Entry = { fields: new Map([['name', `Species ${number}`]]) };
    this.species = [...this.species, entry];
    return entry;
  }

  /** The link between two species, which is added if it is new. */
  link(prey: Entry, predator: Entry): Entry {
    const known = this.links.find(({ ends }) => ends?.[0] === prey && ends[1] === predator);
    if (known !== undefined) return known;
    const entry: Entry = { fields: new Map(), ends: [prey, predator] };
    this.links = [...this.links, entry];
    return entry;
  }

  /** A species takes its links with it. Returns what puts them back. */
  remove(entry: Entry): () => void {
    const { species, links } = this;
    this.species = species.filter((other) => other !== entry);
    this.links = links.filter((link) => link !== entry && !link.ends?.includes(entry));
    return () => Object.assign(this, { species, links });
  }

  toFile(): WebFile {
    const traits = ({ fields, ends }: Entry): Traits => ({
      ...(ends && { prey: nameOf(ends[0]), predator: nameOf(ends[1]) }),
      ...Object.fromEntries(fields),
    });
    const { source = '' } = this.original;
    // The source should not be credited with the user's numbers.
    const note = 'Edited in the explorer.';
    return {
      ...this.original,
      ...(this.edited && !source.endsWith(note) && { source: `${source} ${note}`.trim() }),
      species: this.species.map(traits),
      links: this.links.map(traits),
    };
  }
}
