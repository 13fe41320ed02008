import type { Api } from '#main/api/routes.ts';

export type ExportRequest = Omit<Parameters<Api['exports']['run']>[0], 'output'>;
export type Shell = 'posix' | 'powershell';

/** The shell that goes with the machine that has this path. */
export function shellFor(projectPath: string): Shell {
  return /^([a-z]:|\\\\)/i.test(projectPath) ? 'powershell' : 'posix';
}

/** The command line that writes the same file as `request`. */
export function exportCommand(projectPath: string, request: ExportRequest, shell: Shell): string {
  const {
    series,
    from,
    to,
    every,
    aggregate,
    resolution,
    units,
    coverage,
    raw,
    layout,
    format = 'csv',
    decimalComma,
  } = request;
  const given = {
    from,
    to,
    every,
    aggregate,
    resolution,
    units: units?.join(','),
    coverage,
    raw,
    layout,
    format,
    'decimal-comma': decimalComma,
  };
  const flags = Object.entries(given)
    .filter(([, value]) => value)
    .flatMap(([name, value]) => (value === true ? [`--${name}`] : [`--${name}`, String(value)]));
  const options = [...flags, '-o', `export.${format}`];
  // After `--`, an id that starts with a dash is not taken for a flag.
  const words = series.some((id) => id.startsWith('-'))
    ? [projectPath, ...options, '--', ...series]
    : [projectPath, ...series, ...options];
  return ['weir', 'export', ...words.map(shell === 'posix' ? posixWord : powerShellWord)].join(' ');
}

function posixWord(word: string): string {
  return /^[\w./:+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** PowerShell reads a bare `1d` as the number 1, takes a bare `--` for itself, and closes a quote on curly ones too. */
function powerShellWord(word: string): string {
  return /^(--?[a-z][a-z-]*|[A-Za-z_][\w./:\\-]*)$/.test(word)
    ? word
    : `'${word.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
}
