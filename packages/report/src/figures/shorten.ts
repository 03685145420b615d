export function shorten(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

/** Shortens both ends of a link's name, so that neither is lost. */
export function shortenEnds(name: string, most: number): string {
  const ends = name.split(' → ');
  return name.length <= most
    ? name
    : ends.map((end) => shorten(end, Math.floor(most / ends.length) - 1)).join(' → ');
}
