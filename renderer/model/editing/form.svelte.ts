import { announce } from '../../assets/editing/announce.ts';
import { api, type Answer } from '../../state/api.ts';
import { Task } from '../../state/task.svelte.ts';
import { toast } from '../../state/toasts.svelte.ts';
import { storedProperties, typedText, type PropertyInfo } from '../values.ts';
import type { Subject } from './actions.ts';

type Refusal = Extract<Answer<'model', 'submit'>, { refused: unknown }>['refused'];

/** An instance as it is being typed. */
export class InstanceForm extends Task {
  readonly properties: PropertyInfo[];
  texts = $state<Record<string, string>>({});
  /** Only for a new instance. */
  identity = $state({ space: '', externalId: '', type: '', startNode: '', endNode: '' });
  refused = $state.raw<Refusal>();

  private readonly stored: Record<string, string>;

  constructor(private readonly subject: Subject) {
    super();
    const { view, instance } = subject;
    this.properties = storedProperties(view).filter(({ writable }) => writable);
    this.stored = Object.fromEntries(
      this.properties.map((one) => [one.identifier, typedText(one, instance?.properties[one.identifier])]),
    );
    this.texts = { ...this.stored };
  }

  /** What is left as it was is not sent, so it cannot be changed by passing through text. */
  get changes(): Record<string, string | null> {
    const changed = Object.entries(this.texts).filter(([name, text]) => text !== this.stored[name]);
    return Object.fromEntries(changed.map(([name, text]) => [name, text === '' ? null : text]));
  }

  faultOf(name: string): string | undefined {
    return this.refused?.properties.includes(name) ? this.refused.message : undefined;
  }

  /** Says whether it was saved. */
  async save(): Promise<boolean> {
    if (this.running) return false;
    const { view, kind, instance } = this.subject;
    const { space, externalId } = instance ?? this.identity;
    const { type, startNode, endNode } = this.identity;
    const edit = {
      ...{ view: view.id, kind, id: { space, externalId }, properties: this.changes },
      ...(kind === 'edge' && !instance ? { type, startNode, endNode } : {}),
      existingVersion: instance?.version,
    };
    const answer = await this.run((options) => api.model.submit(edit, options));
    this.refused = answer && 'refused' in answer ? answer.refused : undefined;
    if (!answer || 'refused' in answer) return false;
    announce(answer);
    for (const warning of answer.warnings) toast(warning, { kind: 'warning' });
    return true;
  }
}
