// Writing CSV. This is no part of the public API.
export { type Cell, csvCell, csvText } from '../text/csv.ts';
