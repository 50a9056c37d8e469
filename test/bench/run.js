// Measures the built package. docs/performance.md holds the figures and the method.
// With an argument, as in `npm run bench -- cache`, it only times the jobs that match it.
import { cpus } from 'node:os';
import { brotliCompressSync } from 'node:zlib';
import { bundle } from '../../.config/bundle.js';
import { launchChromium } from '../support/browsers.js';
import { measureMemory } from './memory.js';

const [pattern = ''] = process.argv.slice(2);
// Both runtimes get the same bundle, with React's production build.
const speed = await bundle(
  `import { timeJobs } from './test/bench/speed.js'; globalThis.timeJobs = timeJobs;`,
  { external: [], format: 'iife' },
);

console.log(`${cpus().length} cores of ${cpus()[0].model}`);
console.log(
  'Each ratio is the first row to that row: the median of the rounds, and the quartiles.',
);

console.log(`\n# Time for each call in Node ${process.version}\n`);
new Function(speed)();
await globalThis.timeJobs(pattern);

const browser = await launchChromium();
try {
  console.log(`\n# Time for each call in Chromium ${browser.version()}\n`);
  const page = await browser.newPage();
  page.on('console', (message) => console.log(message.text()));
  await page.addScriptTag({ content: speed });
  await page.evaluate((pattern) => globalThis.timeJobs(pattern), pattern);
} finally {
  await browser.close();
}

if (!pattern) {
  console.log('\n# Memory in Node\n');
  await measureMemory();

  console.log('\n# Size of the peers (esbuild, minified, as an ES module, brotli)\n');
  for (const [names, from] of [
    ['onlyResolvesLast', 'awesome-only-resolves-last-promise'],
    ['default', 'only-last-promise'],
    ['Subject, switchMap', 'rxjs'],
  ]) {
    const stdin = { contents: `export { ${names} } from '${from}';`, resolveDir: 'test/bench' };
    const { length } = brotliCompressSync(await bundle('', { stdin }));
    console.log(`  ${String(length).padStart(5)} B  { ${names} } from ${from}`);
  }
}
