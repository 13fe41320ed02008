import { code, diagnostic } from '#lang/diagnostics.ts';
import { check, type Diagnostic, parseType, printType, type Type, types } from '#lang/inferno/index.ts';
import { GLOBALS, MODULES } from '#lang/inferno/prelude/modules.ts';
import { declaredInputs, readTests } from '#lang/inferno/script-tests/index.ts';

export interface ScriptCheck {
  ok: boolean;
  /** Null where the script has errors. */
  type: string | null;
  inputs: { name: string; type: string }[];
  diagnostics: Diagnostic[];
}

/** A name that is neither bound nor declared is an error, so that a misspelling is not taken for an input. */
export function checkScript(source: string, given: [name: string, type: string | null][]): ScriptCheck {
  const inputs = commentInputs(source);
  for (const [name, type] of given) inputs.set(name, type === null ? types.variable() : parseType(type));
  const checked = check(source, { inputs });
  const free = checked.ok ? [] : check(source, { inputs, freeNamesAreInputs: true }).inputs;
  const diagnostics = checked.diagnostics.flatMap((found) => {
    const input = free.find(({ name, uses }) => !inputs.has(name) && uses.some(({ from }) => from === found.from));
    if (!input || found.kind !== 'type') return found;
    if (input.uses[0]!.from !== found.from) return [];
    const remedy = `To declare an input, add the comment ${code(`// input ${input.name}`)} or pass --input ${input.name}.`;
    return { ...found, message: `${found.message} ${remedy}` };
  });
  return {
    ok: checked.ok,
    type: checked.ok ? printType(checked.type) : null,
    inputs: checked.inputs.map(({ name, type }) => ({ name, type: printType(type) })),
    diagnostics: [...diagnostics, ...testWarnings(source)],
  };
}

/** Attaching never binds a name of the prelude, so a comment cannot make one an input either. */
export function commentInputs(source: string): Map<string, Type> {
  const names = declaredInputs(source).filter(({ name }) => !GLOBALS.has(name) && !MODULES.has(name));
  return new Map(names.map(({ name }) => [name, types.variable()]));
}

function testWarnings(source: string): Diagnostic[] {
  const warnings = new Map<number, Diagnostic>();
  for (const { problem } of readTests(source)) {
    if (problem) {
      warnings.set(problem.from, diagnostic('warning', 'parse', { from: problem.from, to: problem.from }, problem));
    }
  }
  return [...warnings.values()];
}
