import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  openSync,
  realpathSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { InputError } from '../../src/errors.js';
import { codeOf, reasonOf } from './system-error.js';

/** Replaces a file in one step, so that a reader, or a crash, never finds half of it. */
export function writeAtomically(file: string, content: string | Uint8Array): void {
  try {
    writeFileAtomic.sync(file, typeof content === 'string' ? content : Buffer.from(content));
  } catch (cause) {
    throw new Error(`cannot write ${file}: ${reasonOf(cause)}`, { cause });
  }
}

/** Sees through links, and through letter case where the disk ignores it. */
export function isSameFile(a: string, b: string): boolean {
  const identify = (file: string): string => {
    if (!existsSync(file))
      return existsSync(dirname(file)) ? join(realpathSync(dirname(file)), basename(file)) : resolve(file);
    const { dev, ino } = statSync(file, { bigint: true });
    return `${dev}:${ino}`;
  };
  return identify(a) === identify(b);
}

/** Refuses, before any work, a path that could not be written or that is one of the `inputs`. */
export function checkWritable(flag: string, file: string, inputs: readonly string[] = []): void {
  const refuse = (reason: string): InputError =>
    new InputError(`${flag} ${file} cannot be written: ${reason}`);
  if (inputs.some((input) => isSameFile(input, file)))
    throw refuse('it is an input of this command; pick another name');
  try {
    if (file === '' || /[/\\]$/.test(file) || (existsSync(file) && !statSync(file).isFile())) {
      throw new Error('it is not a plain file; give the name of one');
    }
    if (existsSync(file)) accessSync(file, constants.W_OK);
    // Only making a file shows that one can be made.
    const probe = `${file}.${String(process.pid).padStart(10, '0')}`;
    closeSync(openSync(probe, 'wx'));
    rmSync(probe);
  } catch (error) {
    throw refuse(
      codeOf(error) === 'ENOENT' ? 'its folder does not exist, or takes no files' : reasonOf(error),
    );
  }
}
