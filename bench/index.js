// npm run bench -- [SUITE…] [DIR]
// Each suite runs in a process of its own, so that none inherits another's compiled code or memory.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, join, resolve } from 'node:path';

const folder = join(import.meta.dirname, 'suites');
const suites = readdirSync(folder).map((file) => basename(file, '.js'));
const words = process.argv.slice(2);
const chosen = words.filter((word) => suites.includes(word));
const data = words
  .filter((word) => !suites.includes(word))
  .map((word) => resolve(process.env.INIT_CWD ?? '.', word));

if (data.length > 1 || !data.every(existsSync)) {
  console.error(`Give any of the suites ${suites.join(', ')}, and at most one folder of data.`);
  process.exit(2);
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const suite of chosen.length > 0 ? chosen : suites) {
  console.log(`\n## ${suite}\n`);
  const { status } = spawnSync(process.execPath, [join(folder, `${suite}.js`), ...data], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
