import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { ROOT } from './folder.js';

export const CLI = join(ROOT, 'dist/cli.js');

/** Starts Node. `output` grows as it runs, and `ended` gives `{ code, stdout, stderr }`. */
export function startNode(args, options = {}) {
  const child = spawn(process.execPath, args, options);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = new Promise((resolve) => child.on('close', (code) => resolve({ code, ...output })));
  return { child, output, ended };
}

/** Starts the built command. Its arguments are a list, or text with spaces between them. */
export const startParisian = (args, cwd?) =>
  startNode([CLI, ...(Array.isArray(args) ? args : args.split(' '))], { cwd });

export const parisian = (args, cwd?) => startParisian(args, cwd).ended;

/** The result of a command that must succeed. */
export async function resultOf(args, cwd?) {
  const { code, stdout, stderr } = await parisian(
    Array.isArray(args) ? [...args, '--json'] : `${args} --json`,
    cwd,
  );
  if (code !== 0) throw new Error(`exit code ${code}: ${stderr}`);
  return JSON.parse(stdout);
}

/** Checks that a command is refused as bad input, in one line that matches. */
export async function refuses(t, args, message, cwd?) {
  const { code, stdout, stderr } = await parisian(args, cwd);
  t.regex(stderr, message);
  t.deepEqual(
    { code, stdout, lines: stderr.trimEnd().split('\n').length },
    { code: 2, stdout: '', lines: 1 },
  );
}

/** Waits for a condition, and gives its value. ava's timeout ends a wait that is never over. */
export async function until(condition) {
  for (;;) {
    const value = await condition();
    if (value) return value;
    await setTimeout(10);
  }
}
