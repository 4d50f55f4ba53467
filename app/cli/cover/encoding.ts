import { isUtf8 } from 'node:buffer';
import type { Place } from '../../../src/cover/options.js';
import { readBytes } from '../../files/read.js';
import { printable } from '../format.js';

/** No file says which legacy code page it is in. Numbers read the same in all of them, but names do not. */
export function warnOfGuessedNames(file: string, places: readonly Place[]): void {
  const name = places.find((place) => /\P{ASCII}/u.test(place.name ?? ''))?.name;
  if (name === undefined) return;
  const bytes = readBytes(file);
  const isUtf16 = bytes.includes(0);
  if (isUtf16 || isUtf8(bytes)) return;
  const warning = `${file} was read as Windows-1252. If a name such as "${name}" looks wrong, save it as UTF-8.`;
  process.stderr.write(`${printable(warning)}\n`);
}
