/** Joe & Kuo (2008), for dimensions 2 to 20: the polynomial's inner bits, then the first direction numbers. */
const SEEDS = [
  [0, 1],
  [1, 1, 3],
  [1, 1, 3, 1],
  [2, 1, 1, 1],
  [1, 1, 1, 3, 3],
  [4, 1, 3, 5, 13],
  [2, 1, 1, 5, 5, 17],
  [4, 1, 1, 5, 5, 5],
  [7, 1, 1, 7, 11, 19],
  [11, 1, 1, 5, 1, 1],
  [13, 1, 1, 1, 3, 11],
  [14, 1, 3, 5, 5, 31],
  [1, 1, 3, 3, 9, 7, 49],
  [13, 1, 1, 1, 15, 21, 21],
  [16, 1, 3, 1, 13, 27, 49],
  [19, 1, 1, 1, 15, 7, 5],
  [22, 1, 3, 1, 15, 13, 25],
  [25, 1, 1, 5, 5, 19, 61],
  [1, 1, 3, 7, 11, 23, 15, 103],
];
const BITS = 32;

export const MOST_SOBOL_DIMENSIONS: number = SEEDS.length + 1;

function directionNumbers(dimension: number): Uint32Array {
  const numbers = new Uint32Array(BITS);
  const [polynomial, ...first] =
    dimension === 0 ? [0, ...Array.from(numbers, () => 1)] : SEEDS[dimension - 1];
  const degree = first.length;
  first.forEach((seed, bit) => (numbers[bit] = seed << (BITS - 1 - bit)));
  for (let bit = degree; bit < BITS; bit++) {
    numbers[bit] = numbers[bit - degree] ^ (numbers[bit - degree] >>> degree);
    for (let k = 1; k < degree; k++)
      numbers[bit] ^= ((polynomial >> (degree - 1 - k)) & 1) * numbers[bit - k];
  }
  return numbers;
}

/** Sobol's sequence in the unit cube, with a random digital shift. Returns the point for each index. */
export function sobolSequence(
  dimensions: number,
  random: () => number,
): (index: number) => number[] {
  if (dimensions > MOST_SOBOL_DIMENSIONS)
    throw new RangeError(`Sobol's sequence has at most ${MOST_SOBOL_DIMENSIONS} dimensions here.`);
  const axes = Array.from({ length: dimensions }, (_, dimension) => ({
    numbers: directionNumbers(dimension),
    shift: random() * 2 ** BITS,
  }));
  return (index) => axes.map(({ numbers, shift }) => coordinate(index, numbers, shift));
}

/** The shift, combined with the direction number of each bit that is set in the index. */
function coordinate(index: number, numbers: Uint32Array, shift: number): number {
  let bits = shift;
  for (let bit = 0; bit < BITS; bit++) {
    if ((index >>> bit) & 1) bits ^= numbers[bit];
  }
  return (bits >>> 0) / 2 ** BITS;
}
