// The external tokens of mapping.grammar. The bundler makes the module itself.
export const Key: number;
export const identifier: number;
