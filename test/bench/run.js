// Measures the built package. docs/performance.md holds the figures and the method.
import { cpus } from 'node:os';
import { brotliCompressSync } from 'node:zlib';
import { bundle } from '../../.config/bundle.js';
import { withoutSignal, withSignal } from './contenders.js';
import {
  heapAfterAbandoning,
  heapAfterLeavingListeners,
  heapAfterTimeouts,
  heapPerSupersededCaller,
  keyed,
  timeCacheHits,
  useKeys,
} from './growth.js';
import { caches, keys, timeHits } from './keys.js';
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
for (const [which, keysAsked] of [
  ['each key in turn', Infinity],
  ['one key', 1],
]) {
  const withMax = (max) => () => timeCacheHits(max, Math.min(keysAsked, max));
  await compare(
    `Time per hit of a full cache on ${which}, by max`,
    { unit: 'ns', rounds: 15 },
    { 100: withMax(100), '1,000': withMax(1000), '10,000': withMax(10_000) },
  );
}
for (const [kind, makeKey] of Object.entries(keys)) {
  const hits = kind === 'large' ? 5 : 10_000;
  const timed = ([name, build]) => [name, () => timeHits(build, makeKey, hits)];
  await compare(
    `Time per hit with a ${kind} key`,
    { unit: 'ns', rounds: 21 },
    Object.fromEntries(Object.entries(caches).map(timed)),
  );
}
await compare(
  'Heap in use, by the number of abandoned calls',
  { unit: 'kB', rounds: 3, warmUp: 0 },
  {
    '100,000': () => heapAfterAbandoning(100_000),
    '1,000,000': () => heapAfterAbandoning(1_000_000),
  },
);
await compare(
  'Heap kept by each superseded caller of a shared run that hangs',
  { unit: 'B', rounds: 3, warmUp: 1 },
  {
    'without a timeout': () => heapPerSupersededCaller(false),
    'with a timeout inside': () => heapPerSupersededCaller(true),
  },
);
for (const [name, build] of Object.entries(keyed)) {
  for (const [what, unit] of Object.entries({ 'Time per call': 'ns', 'Heap in use': 'kB' })) {
    const withKeys = (count) => async () => (await useKeys(build, count))[unit];
    await compare(
      `${what} of ${name}, by the number of keys`,
      { unit, rounds: 9, warmUp: 1 },
      { '10,000': withKeys(10_000), '100,000': withKeys(100_000) },
    );
  }
}
await compare(
  'Heap in use, by the number of runs of timeout under one signal',
  { unit: 'kB', rounds: 3, warmUp: 0 },
  { '10,000': () => heapAfterTimeouts(10_000), '100,000': () => heapAfterTimeouts(100_000) },
);
// Last and only once, because on Node 20 this memory never comes back.
await compare(
  'Heap in use after 100,000 calls of timeout, by what its task does with its listener',
  { unit: 'kB', rounds: 1, warmUp: 0 },
  {
    'removes it': () => heapAfterLeavingListeners(100_000, true),
    'leaves it': () => heapAfterLeavingListeners(100_000, false),
  },
);

console.log('\nSize of the peers (esbuild, minified, as an ES module, brotli)');
for (const [names, from] of [
  ['onlyResolvesLast', 'awesome-only-resolves-last-promise'],
  ['default', 'only-last-promise'],
  ['Subject, switchMap', 'rxjs'],
]) {
  const { length } = brotliCompressSync(await bundle(`export { ${names} } from '${from}';`));
  console.log(`  ${String(length).padStart(5)} B  { ${names} } from ${from}`);
}
