import { mount, unmount, type Component } from 'svelte';

/** A component as the content of one of CodeMirror's tooltips. */
export function rendered<Props extends Record<string, unknown>>(
  component: Component<Props>,
  props: Props,
  className: string,
): { dom: HTMLElement; destroy: () => void } {
  const dom = Object.assign(document.createElement('div'), { className });
  const instance = mount(component, { target: dom, props });
  return { dom, destroy: () => void unmount(instance) };
}
