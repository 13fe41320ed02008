import type { InputPlan, ScriptPlan } from './protocol.ts';

/**
 * Gives two plans one number if they have the same source and inputs. Their ids will not do: drafts share one, and a
 * user may give a parameter the id of a script of ours.
 */
export class ScriptKeys {
  private readonly byContent = new Map<string, number>();
  /** Plans share their inputs, so without this a walk could take exponential time. */
  private readonly seen = new WeakMap<ScriptPlan, number>();

  of(script: ScriptPlan): number {
    if (!this.seen.has(script)) {
      const inputs = [...script.inputs].map(([name, { value }]) => [name, this.describe(value)]);
      const content = JSON.stringify([script.source, inputs]);
      if (!this.byContent.has(content)) this.byContent.set(content, this.byContent.size);
      this.seen.set(script, this.byContent.get(content)!);
    }
    return this.seen.get(script)!;
  }

  private describe(input: InputPlan): unknown {
    if ('script' in input) return { ...input, script: this.of(input.script) };
    return input.kind === 'list' ? input.items.map((item) => this.describe(item)) : input;
  }
}
