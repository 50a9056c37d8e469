const quantile = (values, share) =>
  values.toSorted((left, right) => left - right)[Math.round((values.length - 1) * share)];

/**
 * Takes each measure once a round, in rotating order, and prints the first measure against each other
 * one of the same round, so that a slow spell of the machine hits both sides of a ratio.
 */
export async function compare(title, { unit, rounds, warmUp }, measures) {
  const names = Object.keys(measures);
  const samples = names.map(() => []);
  for (let round = 0; round < warmUp + rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const index = (round + turn) % names.length;
      const sample = await measures[names[index]]();
      if (round >= warmUp) samples[index].push(sample);
    }
  }

  const lines = names.map((name, index) => {
    const ratios = samples[index].map((sample, round) => samples[0][round] / sample);
    const [low, median, high] = [0.25, 0.5, 0.75].map((at) => quantile(ratios, at).toFixed(2));
    const absolute = quantile(samples[index], 0.5).toFixed(0).padStart(8);
    return `  ${name.padEnd(36)}${absolute} ${unit}${index ? `  ${median}× (${low}–${high})` : ''}`;
  });
  console.log([title, ...lines].join('\n'));
}
