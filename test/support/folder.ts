import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A new folder that holds `files`, and goes when the test ends. */
export function scratch(t, files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'parisian-'));
  t.teardown(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** As `scratch`, set up like a user's project in which the built package is installed. */
export function project(t, files = {}) {
  const folder = scratch(t, { 'package.json': '{ "type": "module" }', 'node_modules/.keep': '', ...files });
  symlinkSync(ROOT, join(folder, 'node_modules/parisian'), 'junction');
  for (const name of ['rxjs', 'fast-check', 'tsx']) {
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  }
  return folder;
}
