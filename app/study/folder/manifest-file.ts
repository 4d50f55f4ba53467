import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../src/errors.js';
import { isRecord, oneOf, shape } from '../../../src/input/codecs.js';
import { parse } from '../../../src/input/parse.js';
import { about, readJson } from '../../files/read.js';
import { writeAtomically } from '../../files/write.js';
import { type Manifest, manifestFields, withinLimit } from '../plan/manifest.js';

export const MANIFEST_FILE = 'study.json';

const FORMAT = 'parisian-study';
/** Of the whole folder, `runs.jsonl` included. */
const VERSION = 1;

const stored = shape({ format: oneOf(FORMAT), version: oneOf(VERSION), ...manifestFields });

export function readManifest(folder: string): Manifest | undefined {
  const file = join(folder, MANIFEST_FILE);
  if (!existsSync(file)) return undefined;
  const json = readJson(file);
  return about(file, () => {
    if (!isRecord(json) || json.format !== FORMAT)
      throw new InputError('parisian did not write this file; use another folder');
    if (typeof json.version === 'number' && json.version > VERSION)
      throw new InputError(`it has the newer format version ${json.version}; upgrade parisian`);
    const { seed, cells } = parse(stored, json);
    return withinLimit({ seed, cells });
  });
}

export const writeManifest = (folder: string, manifest: Manifest): void =>
  writeAtomically(
    join(folder, MANIFEST_FILE),
    `${JSON.stringify({ format: FORMAT, version: VERSION, ...manifest }, null, 2)}\n`,
  );
