// Values shown at the ends of lines.

import { StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';
import { addTo } from '#core/groups.ts';

export interface Annotation {
  /** Anywhere in its line. */
  offset: number;
  text: string;
}

export const setAnnotations = StateEffect.define<readonly Annotation[]>();

class ValueWidget extends WidgetType {
  constructor(private readonly text: string) {
    super();
  }

  override eq(other: ValueWidget): boolean {
    return other.text === this.text;
  }

  toDOM(): HTMLElement {
    const { text } = this;
    return Object.assign(document.createElement('span'), { className: 'cm-value', textContent: text, title: text });
  }
}

function decorate(doc: Text, list: readonly Annotation[]): DecorationSet {
  const byLineEnd = new Map<number, string[]>();
  for (const { offset, text } of list) {
    const { to } = doc.lineAt(Math.min(offset, doc.length));
    addTo(byLineEnd, to, text);
  }
  const widgets = [...byLineEnd].map(([end, texts]) =>
    Decoration.widget({ widget: new ValueWidget(texts.join(',  ')), side: 1 }).range(end),
  );
  return Decoration.set(widgets, true);
}

/** An edit takes them away: they were the values of another script. */
export const annotations = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(shown, { effects, docChanged, newDoc }) {
    const effect = effects.find((each) => each.is(setAnnotations));
    return effect ? decorate(newDoc, effect.value) : docChanged ? Decoration.none : shown;
  },
  provide: (field) => EditorView.decorations.from(field),
});
