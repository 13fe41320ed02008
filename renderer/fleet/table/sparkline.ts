/** An SVG path through daily values, in a box of 100 by 100 that spans zero and `top` too. An unknown day is a gap. */
export function sparklinePath(values: readonly (number | null)[], top = 0): string {
  const known = values.filter((value) => value !== null);
  const [least, most] = [Math.min(0, ...known), Math.max(0, top, ...known)];
  const step = 100 / values.length;
  return values
    .map((value, index) => {
      if (value === null) return '';
      const y = (most === least ? 100 : (100 * (most - value)) / (most - least)).toFixed(1);
      const x = (share: number): string => ((index + share) * step).toFixed(1);
      const start = (values[index - 1] ?? null) === null ? `M${x(0)} ${y}` : '';
      return `${start}L${x(0.5)} ${y}${(values[index + 1] ?? null) === null ? `L${x(1)} ${y}` : ''}`;
    })
    .join('');
}
