import { build } from 'esbuild';

/** Bundles and minifies an import as a user's bundler would, and returns the code. */
export async function bundle(names, from) {
  const { outputFiles } = await build({
    stdin: { contents: `export { ${names} } from '${from}';`, resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['react'],
    write: false,
  });
  return outputFiles[0].text;
}
