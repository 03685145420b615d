import { InputError } from '@foodweb/core';
import { WEB_LIMITS } from '@foodweb/core/internal/web';
import type { ReadOptions, SourceFile } from '../source.ts';

/** Node 20 decodes Windows-1252 as Latin-1, which lacks these: the characters 0x80 to 0x9F. */
const WINDOWS_EXTRAS = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ';

const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];

export function refuseOversize(name: string, bytes: number): void {
  if (bytes <= WEB_LIMITS.bytes) return;
  throw new InputError(
    `${name} holds ${Math.ceil(bytes / 1e6)} MB, and the limit is ${WEB_LIMITS.bytes / 1e6} MB. Remove unused columns and sheets, or merge species into groups.`,
  );
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252, with its line ends made plain. Undefined if it is no text. */
export function decodeText(
  { name, bytes }: SourceFile,
  { warn }: ReadOptions = {},
): string | undefined {
  if (OLD_OFFICE.every((byte, k) => bytes[k] === byte)) return undefined;
  const encoding = unicodeForm(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== 'utf-8' || bytes.includes(0)) return undefined;
    text = new TextDecoder('latin1')
      .decode(bytes)
      .replaceAll(/[\u0080-\u009F]/g, (mark) => WINDOWS_EXTRAS[mark.charCodeAt(0) - 0x80]);
    warn?.(`${name} is not UTF-8, and was read as Windows-1252. Check any accented names.`);
  }
  if (text.includes('\0')) return undefined;
  // Old Windows tools end a file with Ctrl-Z.
  return (text.endsWith('\u001A') ? text.slice(0, -1) : text).replaceAll(/\r+\n?/g, '\n');
}

function unicodeForm([first, second, third, fourth]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0 && fourth === 0))
    return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0 && third === 0))
    return 'utf-16be';
  return 'utf-8';
}
