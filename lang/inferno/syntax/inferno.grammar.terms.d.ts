// The external tokens of inferno.grammar. The bundler makes the module itself.
export const TemplateText: number;
export const InterpolationStart: number;
export const TemplateEnd: number;
export const LeftArrow: number;
export const safeIndex: number;
export const moduleKeyword: number;
export const enumKeyword: number;
export const forall: number;
export const requires: number;
export const on: number;
export const implicit: number;
export const of: number;
export const identifier: number;
export const Wildcard: number;
export const EnumConstant: number;
export const ImplicitName: number;
export const TypeVariable: number;
