/** The same cases in every run. FUZZ_RUNS asks for more of them, and FUZZ_SEED for others. */
export function seeded(runs) {
  return {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? runs),
  };
}
