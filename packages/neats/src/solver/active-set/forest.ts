import type { Links } from '../links.ts';

/**
 * The links that are held at break-even. The species that they connect form groups, and each group
 * is a tree, or a tree with one more link that closes a loop. `visit` lays out one group.
 */
export class Forest {
  /** The first `size` of these are the group's species, each after its parent. */
  readonly members: Int32Array;
  /** By species: the link to its parent. */
  readonly parentLink: Int32Array;
  /** By species: how far its price must move with the root's to keep the tree at break-even. 0 outside the group. */
  readonly weight: Float64Array;
  size: number = 0;
  /** The link that closes a loop, or −1. */
  loopLink: number = -1;
  private readonly links: Links;
  private readonly held: number[][];

  constructor(links: Links, speciesCount: number) {
    this.links = links;
    this.members = new Int32Array(speciesCount);
    this.parentLink = new Int32Array(speciesCount);
    this.weight = new Float64Array(speciesCount);
    this.held = Array.from({ length: speciesCount }, () => []);
  }

  heldLinks(): number[] {
    return [...new Set(this.held.flat())];
  }

  reset(links: readonly number[]): void {
    for (const own of this.held) while (own.length > 0) own.pop();
    for (const link of links) this.hold(link);
  }

  hold(link: number): void {
    this.held[this.links.prey[link]].push(link);
    this.held[this.links.predator[link]].push(link);
  }

  release(link: number): void {
    remove(this.held[this.links.prey[link]], link);
    remove(this.held[this.links.predator[link]], link);
  }

  visit(root: number): void {
    const { members, parentLink, weight, held } = this;
    const { prey, predator, efficiency } = this.links;
    for (let k = 0; k < this.size; k++) weight[members[k]] = 0;
    members[0] = root;
    parentLink[root] = -1;
    weight[root] = 1;
    let size = 1;
    let loopLink = -1;
    for (let k = 0; k < size; k++) {
      const s = members[k];
      const own = held[s];
      for (let at = 0; at < own.length; at++) {
        const link = own[at];
        if (link === parentLink[s]) continue;
        const isPrey = prey[link] === s;
        const other = isPrey ? predator[link] : prey[link];
        if (weight[other] !== 0) {
          loopLink = link;
          continue;
        }
        weight[other] = isPrey ? weight[s] / efficiency[link] : weight[s] * efficiency[link];
        parentLink[other] = link;
        members[size++] = other;
      }
    }
    this.size = size;
    this.loopLink = loopLink;
  }
}

function remove(list: number[], item: number): void {
  list[list.indexOf(item)] = list[list.length - 1];
  list.pop();
}
