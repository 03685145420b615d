export { explorerPage } from './page.ts';
