// Writes the files that size-limit weighs: a bundle for each export, and one of them all.
// size-limit could bundle them itself, but would then subtract a guess at its own wrapper.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { bundle } from './bundle.js';

const manifest = createRequire(import.meta.url)('../package.json');
const specifiers = Object.keys(manifest.exports)
  .filter((entry) => manifest.exports[entry].import)
  .map((entry) => entry.replace('.', manifest.name));

const write = async (name, source) => writeFileSync(`.bundles/${name}.js`, await bundle(source));

rmSync('.bundles', { recursive: true, force: true });
mkdirSync('.bundles');

for (const specifier of specifiers) {
  for (const name of Object.keys(await import(specifier))) {
    await write(name, `export { ${name} } from '${specifier}';`);
  }
}
await write('everything', specifiers.map((specifier) => `export * from '${specifier}';`).join(''));
