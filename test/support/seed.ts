import fc from 'fast-check';

// Fixed by default, so a failure repeats. SEED and RUNS explore further: `SEED=7 RUNS=20000 npm test`.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 2026), numRuns: Number(process.env.RUNS ?? 300) });
