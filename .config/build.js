// Builds each entry that package.json exports, from the file of the same name in src.
//
// package.json takes no comments, so three of its settings are explained here:
// - `overrides` sets rollup-plugin-typescript2 to 0.37. With microbundle's 0.32, current picomatch
//   matches no file, and the build fails with a message about Flow.
// - `minify` turns `reduce_funcs` off, because it copies small shared functions into each caller.
// - `typesVersions` is for TypeScript's old `node` resolution.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';

const require = createRequire(import.meta.url);
const microbundle = require('microbundle');
const manifest = require('../package.json');

const entries = Object.values(manifest.exports)
  .filter((target) => target.import)
  .map((target) => basename(target.import, '.js'));

// A .cjs entry must require .cjs files.
// This is set while bundling, since a change to the finished file would shift its source map.
const commonJsTwins = entries.map((entry) => `../${entry}.js=../${entry}.cjs`).join();

const bundle = (entry, format, output) =>
  microbundle({
    cwd: '.',
    entries: [`src/${entry}.ts`],
    format,
    output,
    name: 'onePromiseWins',
    // Otherwise each entry gets a copy of the core, and `instanceof OnePromiseAbortError` breaks.
    // The paths are relative, so that a page can load the entries with no import map.
    external: `\\.\\./(${entries.join('|')})\\.c?js`,
    alias: format === 'cjs' ? commonJsTwins : undefined,
    // The one target for which microbundle leaves classes, async functions and rest parameters alone.
    // Its rewrites add bytes, and have known miscompilations.
    target: 'node',
    compress: true,
    // The main entry has no room for the comment that names a map.
    sourcemap: entry !== 'index',
    generateTypes: false,
    workers: false,
    'pkg-main': false,
  });

/** Points the relative imports of a declaration file at their CommonJS twins. */
const toCommonJs = (from, to) =>
  writeFileSync(to, readFileSync(from, 'utf8').replace(/(["']\.[\w./-]+)\.js(?=["'])/g, '$1.cjs'));

rmSync('dist', { recursive: true, force: true });

for (const entry of entries) {
  await bundle(entry, 'es', `dist/${entry}.js`);
  await bundle(entry, 'cjs', `dist/${entry}.cjs`);
}
await bundle('index', 'umd', manifest.unpkg);

execFileSync(
  process.execPath,
  [
    require.resolve('typescript/bin/tsc'),
    '--declaration',
    '--emitDeclarationOnly',
    '--outDir',
    'dist',
  ],
  { stdio: 'inherit' },
);
// TypeScript needs a .d.ts for `import` and a .d.cts for `require`.
for (const file of readdirSync('dist', { recursive: true })) {
  if (file.endsWith('.d.ts')) toCommonJs(`dist/${file}`, `dist/${file.replace(/ts$/, 'cts')}`);
}
