// What the command keeps in a checkpoint beside the state.
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import type * as t from 'io-ts';
import { InputError } from '../../../src/errors.js';
import { jsonObject, listOf, number, shape, text } from '../../../src/input/codecs.js';
import { readBytes } from '../../files/read.js';
import { planCodec } from './plan.js';

export const memoCodec = shape({
  recipe: shape({ command: text, options: jsonObject }),
  inputs: listOf(shape({ name: text, sha256: text })),
  plan: planCodec,
  seconds: number({ min: 0 }),
});

export type Memo = t.TypeOf<typeof memoCodec>;

export const fingerprintInputs = (files: readonly string[]): Memo['inputs'] =>
  files.map((file) => ({
    name: basename(file),
    sha256: createHash('sha256').update(readBytes(file)).digest('hex'),
  }));

export function checkInputs(saved: Memo['inputs'], files: readonly string[]): void {
  const changed = fingerprintInputs(files).findIndex(
    ({ sha256 }, index) => sha256 !== saved.at(index)?.sha256,
  );
  if (changed < 0) return;
  throw new InputError(
    `${files[changed]} has changed since the checkpoint was saved; restore it, or start a new run`,
  );
}
