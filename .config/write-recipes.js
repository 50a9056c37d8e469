// Writes each recipe as plain JavaScript, with its comments and layout, for pages without a compiler.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { format, resolveConfig } from 'prettier';
import blankTypes from 'ts-blank-space';

mkdirSync('dist/recipes', { recursive: true });

for (const name of readdirSync('examples/recipes')) {
  const filepath = `dist/recipes/${basename(name, '.ts')}.js`;
  const code = blankTypes(readFileSync(`examples/recipes/${name}`, 'utf8'), () => {
    throw new Error(`${name} has syntax that is more than a type, such as an enum`);
  });
  writeFileSync(filepath, await format(code, { ...(await resolveConfig(filepath)), filepath }));
}
