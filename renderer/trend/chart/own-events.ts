const keep = (event: Event): void => event.stopPropagation();

/** For a control that lies over a chart: its clicks are no gestures of the chart. */
export const OWN_EVENTS = { onpointerdown: keep, ondblclick: keep };
