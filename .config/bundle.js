import { build } from 'esbuild';

/** Bundles and minifies a module as a user's bundler would, without React, and returns the code. */
export async function bundle(contents, options) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['react'],
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}
