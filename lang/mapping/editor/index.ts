// The mapping language's editor services. They are pure, never throw, and do what they can with text that has errors.

export { complete } from './complete.ts';
export { highlightingParser } from './highlight.ts';
export { hover } from './hover.ts';
export { reindent } from './indent.ts';
export { definition, inputUses, references, rename, renameTarget } from './names.ts';
export { type Message, observe } from './observe.ts';
export { searchReference, usageOf } from './reference.ts';
export { signatureHelp } from './signature.ts';
