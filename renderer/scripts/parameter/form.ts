import type { Api } from '#main/api/routes.ts';
import type { Answer } from '../../state/api.ts';
import type { ScriptInfo } from '../library/actions.ts';
import { editable } from '../text.ts';

export type ParameterInfo = Answer<'parameters', 'list'>[number];
export type Attachment = Parameters<Api['parameters']['attach']>[0];

export interface ParameterForm {
  name: string;
  unit: string;
  asset: string | null;
  /** The script of the library that the text began as. Null for one that is not there yet. */
  script: string | null;
  source: string;
  /** It may hold names that the script has stopped using, so that they have their series again when they come back. */
  inputs: Record<string, string>;
}

export function formOf(
  { name = '', unit, asset = null, inputs = {} }: Partial<ParameterInfo>,
  script: ScriptInfo | undefined,
): ParameterForm {
  return {
    name,
    unit: unit ?? '',
    asset,
    script: script?.name ?? null,
    source: editable(script?.source ?? ''),
    inputs,
  };
}
