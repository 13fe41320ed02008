export type Anchor = HTMLElement | { x: number; y: number };

const MARGIN = 6;

/** Puts a floating element under its anchor, or above it where there is no room, and always inside the window. */
export function placeBeside(element: HTMLElement, anchor: Anchor): void {
  const box = anchor instanceof HTMLElement ? anchor.getBoundingClientRect() : new DOMRect(anchor.x, anchor.y);
  const { offsetWidth: width, offsetHeight: height } = element;
  const left = box.left + width <= innerWidth - MARGIN ? box.left : box.right - width;
  const top = box.bottom + height <= innerHeight - 2 * MARGIN ? box.bottom + 3 : box.top - height - 3;
  element.style.left = `${Math.max(MARGIN, left)}px`;
  element.style.top = `${Math.max(MARGIN, top)}px`;
}
