const quantile = (values, share) =>
  values.toSorted((left, right) => left - right)[Math.round((values.length - 1) * share)];

/** Makes `calls` calls in overlapping bursts of four, and returns the nanoseconds for each. */
export async function timeBursts(call, calls) {
  const start = performance.now();
  for (let done = 0; done < calls; done += 4) {
    call(1, false);
    call(2, false);
    call(3, false);
    if ((await call(4, true)) !== 4) throw new Error('The newest call did not win');
  }
  return ((performance.now() - start) * 1e6) / calls;
}

/**
 * Takes each measure once a round, in rotating order, and prints it against the first measure of
 * the same round, so that a slow spell of the machine hits both sides of a ratio.
 */
export async function compare(title, { unit, rounds, warmUp = 3 }, measures) {
  const names = Object.keys(measures);
  const samples = names.map(() => []);
  for (let round = 0; round < warmUp + rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const index = (round + turn) % names.length;
      const sample = await measures[names[index]]();
      if (round >= warmUp) samples[index].push(sample);
    }
  }

  console.log(`\n${title} (median of ${rounds} rounds; quartiles in brackets)`);
  names.forEach((name, index) => {
    const ratios = samples[index].map((sample, round) => sample / samples[0][round]);
    const [low, median, high] = [0.25, 0.5, 0.75].map((at) => quantile(ratios, at).toFixed(2));
    const absolute = quantile(samples[index], 0.5).toFixed(0).padStart(7);
    console.log(`  ${name.padEnd(36)}${absolute} ${unit}  ${median}× (${low}–${high})`);
  });
}
