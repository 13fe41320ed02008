// Inferno's public surface. Editor services may also reach into syntax/, check/ and prelude/.

/** Messages about a script, with quick fixes, and their 1-based place. */
export { applyEdits, type Diagnostic, lineAndColumn, type QuickFix, type Span, type TextEdit } from '../diagnostics.ts';

/** `check(source, options)` never throws. It gives the diagnostics, the result type and the inputs. */
export { check, type CheckOptions } from './check/check.ts';
export type { Binder, Checked, HostImplicit, ScriptInput, Target } from './check/checked.ts';

/** `compile(checked).run({ now, inputs })`, or `.trace(…)` for the value of each `let`. */
export { compile, type Program, type RunOptions, type Trace, type TracedLet } from './compile/program.ts';
export { ScriptError, ScriptLimitError } from './runtime/errors.ts';
export { type RunLimits, SOURCE_LIMITS } from './limits.ts';

/** Types are plain data: `types.series(types.double)`, or `parseType('series of double')`. */
export { parameterElementType, type Type, types } from './types/type.ts';
export { parseType } from './types/scheme.ts';
export { printType } from './types/print.ts';

/** Values are read by their type. A double, text or bool is the JavaScript value, and an array is an array. */
export type { Value } from './runtime/values.ts';
export { fromPlain, type Json, toJson, toPlain } from './runtime/convert.ts';
export { type ShowOptions, showValue } from './runtime/show.ts';
export { resolutionNotice, toResolution } from './runtime/time.ts';

/** Series as inputs. Each counts its `lookups`, by resolution. */
export type { LookupCount, ReadSpan, Series } from './series/series.ts';
export { samplesAround } from './series/samples-around.ts';
export { storedSeries } from './series/stored.ts';
export { virtualSeries } from './series/virtual.ts';

/** Every function with its signature, doc and examples, by module. */
export { catalogue } from './prelude/modules.ts';

/** The default sources and the units that a script's opening comments declare. */
export { type Header, type InputHeader, readHeader } from './header.ts';
