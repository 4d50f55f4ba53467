// node examples/browser/build.js
// Makes dist/index.html: one file, with the page, the worker and the library inside it.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

async function bundle(entry, define) {
  const options = { bundle: true, minify: true, target: 'es2022', write: false };
  const { outputFiles } = await build({ ...options, entryPoints: [beside(entry)], define });
  return outputFiles[0].text;
}

const script = await bundle('page.ts', { WORKER_SOURCE: JSON.stringify(await bundle('worker.ts')) });
const template = readFileSync(beside('template.html'), 'utf8');
const page = beside('dist/index.html');
mkdirSync(beside('dist'), { recursive: true });
writeFileSync(
  page,
  template.replace('<!-- page.ts -->', () => `<script>${script}</script>`),
);
console.log(`Open ${pathToFileURL(page)}`);
