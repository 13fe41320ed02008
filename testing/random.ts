// The slow random tests are seeded and short. `WEIR_SEED=3 WEIR_RUNS=10` gives them other cases, and ten times as many.

export const seedOr = (usual) => Number(process.env.WEIR_SEED ?? usual);

export const runs = (usual) => Math.ceil(usual * Number(process.env.WEIR_RUNS ?? 1));
