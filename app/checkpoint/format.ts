import { InputError } from '../../src/errors.js';
import { isRecord, jsonObject, oneOf, shape, text } from '../../src/input/codecs.js';
import { parse } from '../../src/input/parse.js';
import type { JsonObject } from '../../src/json.js';
import { digest } from '../../src/maths/hash.js';
import { savedState, type SavedState } from '../../src/state/restore.js';
import type { State } from '../../src/state/state.js';

const FORMAT = 'parisian-checkpoint';
const VERSION = 1;

export interface Checkpoint {
  readonly state: SavedState;
  /** Whatever the saver kept beside the state. The command keeps its options there. */
  readonly meta: JsonObject;
}

const checkpoint = shape({
  format: oneOf(FORMAT),
  version: oneOf(VERSION),
  checksum: text,
  meta: jsonObject,
  state: savedState,
});

export const encodeCheckpoint = (state: State, meta: JsonObject): string =>
  `${JSON.stringify({ format: FORMAT, version: VERSION, checksum: digest([meta, state]), meta, state })}\n`;

/** @throws InputError if it is no checkpoint, is of a newer format, or is damaged */
export function decodeCheckpoint(json: unknown): Checkpoint {
  if (!isRecord(json) || json.format !== FORMAT) {
    throw new InputError('this is not a checkpoint; give a file that --checkpoint wrote');
  }
  if (typeof json.version === 'number' && json.version > VERSION) {
    throw new InputError(
      `the checkpoint has the newer format version ${json.version}, and this parisian reads ${VERSION}; upgrade it`,
    );
  }
  if (json.checksum !== digest([json.meta, json.state])) {
    throw new InputError('the checkpoint is damaged: its content does not match its checksum');
  }
  const { state, meta } = parse(checkpoint, json, 'the checkpoint');
  return { state, meta };
}
