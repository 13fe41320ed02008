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
}

export const FONT_SIZE = 11;

export function labelStyle(theme: ChartTheme): { color: string; fontSize: number; fontFamily: string } {
  return { color: theme.label, fontSize: FONT_SIZE, fontFamily: theme.font };
}
