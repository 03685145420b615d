// What a result records of how it was made. This is no part of the public API.
export { RESULT_FORMAT, provenanceOf } from '../provenance.ts';
export { shellWords } from '../text/shell-words.ts';
