/** A stream of numbers, uniform on [0, 1). */
export type Random = () => number;
