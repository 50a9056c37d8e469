// Measures the built package. docs/performance.md holds the figures and the method.
import { cpus } from 'node:os';
import { brotliCompressSync } from 'node:zlib';
import { bundle } from '../../.config/bundle.js';
import { withoutSignal, withSignal } from './contenders.js';
import { heapAfterAbandoning, timeCacheHits } from './growth.js';
import { compare, timeBursts } from './measure.js';

const inBursts = (contenders, calls) =>
  Object.fromEntries(
    Object.entries(contenders).map(([name, call]) => [name, () => timeBursts(call, calls)]),
  );

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);

await compare('Time per call', { unit: 'ns', rounds: 61 }, inBursts(withoutSignal, 40_000));
await compare(
  'Time per call with a signal',
  { unit: 'ns', rounds: 31 },
  inBursts(withSignal, 8000),
);
await compare(
  'Time per call of wrap, by the number of calls',
  { unit: 'ns', rounds: 15 },
  {
    '100,000': () => timeBursts(withoutSignal.wrap, 100_000),
    '1,000,000': () => timeBursts(withoutSignal.wrap, 1_000_000),
  },
);
await compare(
  'Time per hit of a full cache, by max',
  { unit: 'ns', rounds: 15 },
  { '1,000': () => timeCacheHits(1000), '10,000': () => timeCacheHits(10_000) },
);
await compare(
  'Heap in use, by the number of abandoned calls',
  { unit: 'kB', rounds: 3, warmUp: 0 },
  {
    '100,000': () => heapAfterAbandoning(100_000),
    '1,000,000': () => heapAfterAbandoning(1_000_000),
  },
);

console.log('\nSize (esbuild, minified, as an ES module, brotli)');
for (const [names, from] of [
  ['onePromise', 'one-promise-wins'],
  ['wrap', 'one-promise-wins'],
  ['useTask', 'one-promise-wins/react'],
  ['onlyResolvesLast', 'awesome-only-resolves-last-promise'],
  ['default', 'only-last-promise'],
  ['Subject, switchMap', 'rxjs'],
]) {
  const { length } = brotliCompressSync(await bundle(`export { ${names} } from '${from}';`));
  console.log(`  ${String(length).padStart(5)} B  { ${names} } from ${from}`);
}
