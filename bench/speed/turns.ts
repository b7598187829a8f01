// Two ways of doing one thing, taking turns, so that both meet the same load.
import { performance } from "node:perf_hooks";

type Work = () => unknown;

export function percentile(times: readonly number[], share: number): number {
  return [...times].sort((a, b) => a - b)[Math.ceil(times.length * share) - 1] ?? NaN;
}

/** One line with the median and the 95th percentile of each, in milliseconds, and how they compare. */
export async function inTurns(baseline: Work, ours: Work, rounds: number, warmUp: number): Promise<string> {
  const times = new Map([baseline, ours].map((work) => [work, [] as number[]]));
  for (let round = -warmUp; round < rounds; round++) {
    for (const work of round % 2 ? [baseline, ours] : [ours, baseline]) {
      const start = performance.now();
      await work();
      if (round >= 0) times.get(work)?.push(performance.now() - start);
    }
  }
  const compared = (share: number): string => {
    const [before = NaN, after = NaN] = [...times.values()].map((all) => percentile(all, share));
    const added = `${after < before ? "" : "+"}${(after - before).toFixed(1)} ms`;
    return `${before.toFixed(1)} → ${after.toFixed(1)} ms (${added}, ${(after / before).toFixed(2)}×)`;
  };
  return `median ${compared(0.5)}, 95th ${compared(0.95)}`;
}
