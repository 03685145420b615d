import type { Block } from '@foodweb/analysis';
import { blocksText } from '@foodweb/analysis/internal';
import { withFlags } from '@foodweb/core/internal/validation';

/** Shows control characters, so that a name in a file cannot command the terminal. */
export function printable(text: string): string {
  return text.replaceAll(
    /[^\P{Cc}\n]/gu,
    (mark) => `\\x${mark.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

export function printLine(text: string): void {
  process.stdout.write(`${printable(withFlags(text))}\n`);
}

/** News of the work, which is no part of its result. */
export function printNote(text: string): void {
  console.error(printable(text));
}

export function warn(warning: string): void {
  console.error(`Warning: ${printable(withFlags(warning))}`);
}

const WIDEST = 100;

/** Lines are broken between words. */
export function width(): number {
  return process.stdout.isTTY ? Math.max(40, Math.min(WIDEST, process.stdout.columns - 1)) : WIDEST;
}

export function printBlocks(blocks: readonly Block[]): void {
  printLine(blocksText(blocks, width()));
}
