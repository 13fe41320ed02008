import { type Diagnostic, diagnostic, type Span } from '../../diagnostics.ts';

/** Thrown by a function of the prelude, which does not know where in the script it was called. */
export class Fault extends Error {}

/** A `Fault` that is a broken limit. */
export class LimitFault extends Fault {}

/** A script failed at one `?now`. In a virtual parameter that is a gap, unless it is a `ScriptLimitError`. */
export class ScriptError extends Error {
  override readonly name: string = 'ScriptError';

  constructor(
    /** The cause alone. The message adds the line and `?now`. */
    readonly reason: string,
    readonly span: Span,
    readonly position: { line: number; column: number },
    readonly now: number,
  ) {
    super(`Line ${position.line}, with ?now = ${new Date(now).toJSON()}: ${reason}`);
  }

  get diagnostic(): Diagnostic {
    return diagnostic('error', 'runtime', this.span, { message: this.message });
  }
}

/** A script broke a limit of time, memory or size. This must stop the whole job. */
export class ScriptLimitError extends ScriptError {
  override readonly name = 'ScriptLimitError';
}
