export type Anchor = HTMLElement | { x: number; y: number };

const MARGIN = 6;

/** Puts a floating element under its anchor, or above it where there is no room, and always inside the window. */
export function placeBeside(element: HTMLElement, anchor: Anchor): void {
  const box = anchor instanceof HTMLElement ? anchor.getBoundingClientRect() : new DOMRect(anchor.x, anchor.y);
  const { offsetWidth: width, offsetHeight: height } = element;
  const left = box.left + width <= innerWidth - MARGIN ? box.left : box.right - width;
  // It keeps its side, so that a list does not jump as a search shortens it.
  element.dataset.side ??= box.bottom + height <= innerHeight - 2 * MARGIN ? 'below' : 'above';
  const top =
    element.dataset.side === 'below' ? Math.min(box.bottom + 3, innerHeight - height - MARGIN) : box.top - height - 3;
  element.style.left = `${Math.max(MARGIN, left)}px`;
  element.style.top = `${Math.max(MARGIN, top)}px`;
}
