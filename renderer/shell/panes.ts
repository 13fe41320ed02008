/** The innermost of these are the panes. */
const PANES = 'nav[aria-label=Sections], main, [data-pane], [aria-label=Notifications]';
const CONTROLS = 'button, input, select, textarea, summary, [tabindex], [contenteditable=true]';
/** What a pane is there for, as against its toolbar. */
const CHIEF =
  '[contenteditable=true], [role=application], [role=tree], [role=grid], [role=listbox], [aria-current=page]';

/** Moves the focus to the next or previous pane that has something to take it. */
export function focusPane(step: 1 | -1): void {
  const panes = [...document.querySelectorAll(PANES)].filter((pane) => !pane.querySelector(PANES) && entryOf(pane));
  const focused = document.activeElement ?? document.body;
  const side = step > 0 ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
  const ordered = step > 0 ? panes : panes.toReversed();
  const next = ordered.find((pane) => !pane.contains(focused) && focused.compareDocumentPosition(pane) & side);
  const target = next ?? ordered[0];
  if (target) entryOf(target)?.focus();
}

function entryOf(pane: Element): HTMLElement | undefined {
  const controls = [...pane.querySelectorAll<HTMLElement>(CONTROLS)].filter(
    (control) => !control.matches(':disabled, [tabindex="-1"]') && control.checkVisibility(),
  );
  return controls.find((control) => control.matches(CHIEF)) ?? controls[0];
}
