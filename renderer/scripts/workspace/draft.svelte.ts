import type { Draft } from '#main/api/fields.ts';
import { infernoAnalyser, type InfernoAnalysis } from '../../editor/inferno/analysis.ts';
import { api, type Answer } from '../../state/api.ts';
import { Query } from '../../state/query.svelte.ts';
import { session } from '../../state/session.svelte.ts';
import { settled } from '../../state/settled.svelte.ts';

const SETTLE_MS = 200;

export type DraftReport = Answer<'parameters', 'check'>;
export type InputReport = DraftReport['inputs'][number];

export interface CheckedDraft {
  request: Draft;
  report: DraftReport;
}

/**
 * A script that is being written. The window checks it at each keystroke. Once the typing pauses, the backend finds
 * what its inputs are bound to, and the window's checks go on with those types.
 */
export class ScriptDraft {
  /** As the backend last found them. While the syntax is broken, half-typed words are not taken for new inputs. */
  inputs = $state.raw<InputReport[]>([]);
  /** The last state in which it could be trended. */
  lastTrendable = $state.raw<CheckedDraft>();

  private readonly query: Query<CheckedDraft>;
  // As text, so that an equal answer does not check the script again.
  private readonly inputTypes = $derived(JSON.stringify(this.inputs.map(({ name, type }) => [name, type])));

  readonly analyse = $derived(infernoAnalyser(JSON.parse(this.inputTypes), session.zone.name));
  readonly analysis: InfernoAnalysis = $derived.by(() => this.analyse(this.read().source));

  /** With only the inputs that the script uses. */
  readonly request: Draft = $derived.by(() => {
    const { source, asset, inputs, replaces } = this.read();
    const used = this.analysis.checked.inputs.map(({ name }) => name).filter((name) => Object.hasOwn(inputs, name));
    return { source, asset, inputs: Object.fromEntries(used.map((name) => [name, inputs[name]!])), replaces };
  });

  constructor(readonly read: () => Draft) {
    const asked = settled(() => JSON.stringify(this.request), SETTLE_MS);
    this.query = new Query(async (options) => {
      const request = JSON.parse(asked.value) as Draft;
      const checked = { request, report: await api.parameters.check(request, options) };
      if (!options.signal?.aborted) this.adopt(checked);
      return checked;
    });
  }

  /** What the backend last said, which may be of the text of a moment ago. */
  get checked(): CheckedDraft | undefined {
    return this.query.data;
  }

  get error(): string | undefined {
    return this.query.error;
  }

  private adopt(checked: CheckedDraft): void {
    const { inputs, diagnostics, problem } = checked.report;
    const isHalfTyped = diagnostics.some(({ kind }) => kind === 'parse') && checked.request.source.trim() !== '';
    const isFirst = this.checked === undefined;
    this.inputs =
      isHalfTyped && !isFirst
        ? this.inputs.map((input) => inputs.find(({ name }) => name === input.name) ?? input)
        : inputs;
    if (problem === null) this.lastTrendable = checked;
    else if (canRun(checked.report) || checked.request.source.trim() === '') this.lastTrendable = undefined;
  }
}

/** It has a value, though perhaps not one that can be trended. */
export function canRun({ diagnostics, inputs }: DraftReport): boolean {
  return diagnostics.every(({ severity }) => severity !== 'error') && inputs.every(({ problem }) => problem === null);
}
