export interface ChartTheme {
  font: string;
  surface: string;
  text: string;
  label: string;
  axis: string;
  grid: string;
  gap: string;
  warning: string;
  event: string;
  note: string;
  series: string[];
  /** The same colours, halfway to that of text: a line in one shows over a bar in the other. */
  overBars: string[];
}

export const FONT_SIZE = 11;

export function labelStyle(theme: ChartTheme): { color: string; fontSize: number; fontFamily: string } {
  return { color: theme.label, fontSize: FONT_SIZE, fontFamily: theme.font };
}
