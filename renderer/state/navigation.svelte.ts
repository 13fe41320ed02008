import type { Component } from 'svelte';
import { session } from './session.svelte.ts';

/** What fills the window. Its props are plain JSON, as they are kept for Back and for the next start. */
export interface Page<Props extends object = never> {
  name: string;
  /** The id of the section that is lit while this page shows. */
  section: string;
  load: () => Promise<{ default: Component<Props> }>;
  /** By default each visit makes the component anew. With this, it only gets new props. */
  reused?: boolean;
}

export interface Place {
  page: string;
  props: object;
}

class Navigation {
  place = $state.raw<Place | undefined>();
  /** Rises with each move, but not with `rememberProps`. */
  visit = $state(0);

  show(place: Place | undefined, entry: 'push' | 'replace'): void {
    const plain = place && (JSON.parse(JSON.stringify(place)) as Place);
    this.record(plain, entry);
    this.visit++;
  }

  record(place: Place | undefined, entry: 'push' | 'replace'): void {
    history[`${entry}State`]({ place, project: session.project?.path }, '');
    this.place = place;
  }

  /** Follows Back and Forward, but not to the pages of a project that was open before. */
  readonly onpopstate = ({ state }: PopStateEvent): void => {
    this.show(state?.place && state.project === session.project?.path ? state.place : this.place, 'replace');
  };
}

export const navigation = new Navigation();

/** With `replace`, Back skips the page that is left. */
export function navigate<Props extends object>(
  page: Page<Props>,
  props: NoInfer<Props>,
  { replace = false } = {},
): void {
  navigation.show({ page: page.name, props }, replace ? 'replace' : 'push');
}

/** The props of `page`, if it is the one that shows. Reactive. */
export function propsOf<Props extends object>(page: Page<Props>): Props | undefined {
  return navigation.place?.page === page.name ? (navigation.place.props as Props) : undefined;
}

/** Changes the props of the page that shows, without leaving it. */
export function rememberProps<Props extends object>(page: Page<Props>, changes: NoInfer<Partial<Props>>): void {
  const props = propsOf(page);
  if (!props) return;
  navigation.record({ page: page.name, props: { ...props, ...($state.snapshot(changes) as object) } }, 'replace');
}
