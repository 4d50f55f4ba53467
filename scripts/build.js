// Builds dist/. Every `*.thread.ts` under app/ is a worker's entry, and every `*.page.ts` a browser's.
import { chmodSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { build } from 'esbuild';

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const require = createRequire(import.meta.url);

// Unbundled, these add about 300 ms to every start.
const BUNDLED = ['fp-ts', 'io-ts', 'immer', 'pure-rand'];

/** Node can only resolve fp-ts/lib, and only fp-ts/es6 can be tree-shaken. */
const fpTsModules = {
  name: 'fp-ts-modules',
  setup({ onResolve }) {
    onResolve({ filter: /^fp-ts\/lib\// }, ({ path }) => ({
      path: require.resolve(path.replace('/lib/', '/es6/')),
      sideEffects: false,
    }));
  },
};

const entriesEndingIn = (ending) =>
  Object.fromEntries(
    readdirSync('app', { recursive: true })
      .filter((file) => file.endsWith(ending))
      .map((file) => [basename(file, '.ts'), join('app', file)]),
  );

const common = {
  bundle: true,
  outdir: 'dist',
  plugins: [fpTsModules],
  define: { 'process.env.NODE_ENV': '"production"' },
  logLevel: 'warning',
};

for (const file of readdirSync('.').includes('dist') ? readdirSync('dist') : []) {
  if (file !== 'types') rmSync(join('dist', file), { recursive: true });
}

await Promise.all([
  // One build with shared chunks, so that the command and a user's module see the same library.
  build({
    ...common,
    entryPoints: {
      cli: 'app/cli/main.ts',
      index: 'streams/index.ts',
      core: 'src/index.ts',
      node: 'app/index.ts',
      testing: 'streams/testing/index.ts',
      ...entriesEndingIn('.thread.ts'),
    },
    format: 'esm',
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    splitting: true,
    chunkNames: 'chunks/[name]-[hash]',
    external: Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => !BUNDLED.includes(name)),
  }),
  build({
    ...common,
    entryPoints: entriesEndingIn('.page.ts'),
    format: 'iife',
    target: 'es2022',
    minify: true,
  }),
]);
chmodSync('dist/cli.js', 0o755);
