import { posix } from 'node:path';

export const isYaml = (path: string): boolean => /\.ya?ml$/i.test(path);
export const isTable = (path: string): boolean => /\.(csv|parquet)$/i.test(path);

/** The directory of a path, which is empty for the folder itself. */
export function directoryOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** A file's name without its extension. */
export function stemOf(path: string): string {
  return posix.parse(path).name;
}

/** The names that a file beside this YAML may have: `1.load.Transformation.yaml` goes with `load.sql` too. */
export function stemsOf(path: string, kind: string): string[] {
  const whole = stemOf(path);
  const stems = [whole, whole.replace(new RegExp(`[._-]${kind}s?$`, 'i'), '')];
  return [...new Set([...stems, ...stems.map(withoutNumber)])];
}

export function withoutNumber(name: string): string {
  return name.replace(/^\d+\./, '');
}
