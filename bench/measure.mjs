import { cpus } from 'node:os';

export const machine = `Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`;

export function median(values) {
  return values.toSorted((left, right) => left - right)[values.length >> 1];
}

/** The milliseconds of one call; with `collect`, right after a full garbage collection. */
export async function time(action, collect) {
  if (collect) globalThis.gc();
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** Times both sides in each round, swapping which goes first. The ratio is the median of the rounds' ratios. */
export async function race(ours, theirs, rounds, collect) {
  for (let warm = 0; warm < 2; warm++) for (const side of [ours, theirs]) await side();
  const times = [[], []];
  for (let round = 0; round < rounds; round++) {
    for (const side of round % 2 === 0 ? [0, 1] : [1, 0])
      times[side].push(await time([ours, theirs][side], collect));
  }
  const ratio = median(times[1].map((ms, round) => ms / times[0][round]));
  return { ours: median(times[0]), theirs: median(times[1]), ratio };
}
