import { readdirSync } from 'node:fs';
import { join } from 'node:path';

export const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

export const pages = ['README.md', ...filesIn('docs', '.md')];
