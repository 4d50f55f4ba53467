// Compiles the grid's SIMD kernel into a module that holds it as base64, so that no user has a file to load.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const GRID = join(import.meta.dirname, '../src/engine/tally/grid');
const ENTRY = 'assembly/kernel.ts';
const OUTPUT = join(GRID, 'kernel.generated.ts');
const FLAGS = [
  '-O3',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--importMemory',
  '--noExportMemory',
  '--noAssert',
];

/** Some browsers refuse to compile more than this at once on their main thread. */
const MOST_BYTES = 4096;

async function compile() {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main([ENTRY, '--baseDir', GRID, '--outFile', 'kernel.wasm', ...FLAGS], {
    // AssemblyScript looks for `format.js.ts` where TypeScript finds `format.ts`.
    readFile(name) {
      const file = join(GRID, name.replace(/\.js\.ts$/, '.ts'));
      return existsSync(file) ? readFileSync(file, 'utf8') : null;
    },
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw new Error(`the kernel does not compile:\n${stderr}`);
  if (binary.length > MOST_BYTES)
    throw new Error(`the kernel has ${binary.length} bytes, and the limit is ${MOST_BYTES}`);
  // Tallies use the memory from its first byte, so the kernel may keep nothing there.
  const memory = new WebAssembly.Memory({ initial: 1 });
  new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory } });
  if (new Uint8Array(memory.buffer).some(Boolean)) throw new Error('the kernel must have no static data');
  return Buffer.from(binary).toString('base64');
}

const compiler = createRequire(import.meta.url).resolve('assemblyscript/package.json');
const sources = [
  ...readdirSync(join(GRID, 'assembly')).map((file) => `assembly/${file}`),
  'format.ts',
  'walk-format.ts',
];
const inputs = [import.meta.filename, compiler, ...sources.map((file) => join(GRID, file))];
const digest = inputs.reduce((hash, file) => hash.update(readFileSync(file)), createHash('sha256'));
const heading = `// Made by scripts/build-kernel.js from sources with the digest ${digest.digest('hex')}.\n`;

if (!existsSync(OUTPUT) || !readFileSync(OUTPUT, 'utf8').startsWith(heading)) {
  writeFileSync(OUTPUT, `${heading}export const KERNEL = '${await compile()}';\n`);
}
