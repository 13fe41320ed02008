import { code, diagnostic, type Diagnostic } from '#lang/diagnostics.ts';
import { unknownName } from '#lang/inferno/check/names.ts';
import {
  complete,
  definition,
  hover,
  references,
  rename,
  renameTarget,
  signatureHelp,
} from '#lang/inferno/editor/index.ts';
import { check, parseType, type Checked, type Type } from '#lang/inferno/index.ts';
import type { Analysis } from '../language.ts';

export interface InfernoAnalysis extends Analysis {
  checked: Checked;
}

/** `inputTypes` has the printed type of each input that is bound. Any other free name is an input of whatever type fits. */
export function infernoAnalyser(
  inputTypes: [name: string, type: string | null][],
  zone: string,
): (source: string) => InfernoAnalysis {
  const inputs = new Map<string, Type>();
  for (const [name, type] of inputTypes) if (type !== null) inputs.set(name, parseType(type));
  const options = { inputs, freeNamesAreInputs: true, zone };

  const analyse = (checked: Checked): InfernoAnalysis => ({
    checked,
    inputUses: checked.inputs.flatMap(({ uses }) => uses),
    hover: (offset) => hover(checked, offset),
    complete: (offset) => complete(checked.source, offset, options),
    signature: (offset) => signatureHelp(checked, offset),
    definition: (offset) => definition(checked, offset),
    references: (offset) => references(checked, offset),
    renameTarget: (offset) => renameTarget(checked, offset),
    rename: (offset, name) => rename(checked, offset, name),
  });

  let last: InfernoAnalysis | undefined;
  return (source) => (last = last?.checked.source === source ? last : analyse(check(source, options)));
}

/** A warning at the first use of each of these inputs. A misspelt name looks just like one, so it offers the spelling. */
export function unboundInputs(
  checked: Checked,
  names: readonly string[],
  { onlySlips }: { onlySlips: boolean },
): Diagnostic[] {
  return checked.inputs.flatMap(({ name, uses: [use] }) => {
    if (!use || !names.includes(name)) return [];
    const { fixes = [] } = unknownName({ ...use, name }, [...checked.scopeAt(use.from).values.keys()]);
    if (onlySlips && fixes.length === 0) return [];
    const guess = fixes[0] ? ` Or did you mean ${code(fixes[0].edits[0]!.insert)}?` : '';
    const message = `${code(name)} is an input with nothing to read yet. Choose its source under Inputs.${guess}`;
    return diagnostic('warning', 'type', use, { message, fixes });
  });
}
