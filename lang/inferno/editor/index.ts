// Inferno's editor services. They are pure, never throw, and do what they can with a script that has errors.
// Those that take a `Checked` share the one that gave the diagnostics.

export { complete } from './complete.ts';
export { foldRanges } from './fold.ts';
export { highlightingParser } from './highlight.ts';
export { hover } from './hover.ts';
export { definition, references } from './mentions.ts';
export { searchReference } from './reference.ts';
export { rename, renameTarget } from './rename.ts';
export { signatureHelp } from './signature.ts';
