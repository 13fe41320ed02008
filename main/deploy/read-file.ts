import { WeirError } from '#core/errors.ts';
import type { Source } from './folder/source.ts';
import type { Kind, Resource } from './kinds/kind.ts';
import { PastLimit, parseYaml } from './yaml/parse.ts';
import { keyOf, validate, type Path } from './yaml/validate.ts';
import { lineOf, type Value } from './yaml/values.ts';
import { Substitution, hasMark } from './yaml/variables.ts';

/** The sound resources of a YAML file. What is wrong with the others is reported. */
export async function readYamlFile(kind: Kind, file: string, source: Source): Promise<Resource[]> {
  const { report } = source;
  const isUsed = kind.notApplicable === undefined;
  const faults = isUsed ? report.errors : report.warnings;
  const marks = new Substitution(file, await source.folder.text(file), source.variables);

  let documents: ReturnType<typeof parseYaml>;
  try {
    documents = parseYaml(file, marks.marked, {
      scalar: (text, isPlain, key) => marks.scalar(text, isPlain, key),
      warn: (message) => report.warnings.add(message),
    });
  } catch (error) {
    if (!(error instanceof WeirError) || error instanceof PastLimit) throw error;
    faults.add(error.message);
    return [];
  }
  if (documents.length === 0) report.warnings.add(`${file} declares nothing.`);

  const resources: Resource[] = [];
  for (const document of documents) {
    const items = kind.unwrap?.(document.value) ?? oneOrMany(document.value);
    const isAlone = items.length === 1 && documents.length === 1;
    for (const { value, path: start } of items) {
      const placeOf = (path: Path): string => `${file}:${lineOf(document.value, [...start, ...path], document.line)}`;
      const at = (...path: Path): string => marks.restore([placeOf(path), keyOf(path)].filter(Boolean).join(': '));
      const checked = validate(kind.schema!, value);
      for (const { path, message } of checked.unknown) report.warnings.add(`${at(...path)}: ${message}`);
      for (const { path, message, unfilled } of checked.faults) {
        if (unfilled === undefined) faults.add(`${at(...path)}: ${message}`);
        else if (isUsed) faults.add(...marks.faultsIn(unfilled));
      }
      if (!isUsed || checked.faults.length > 0) continue;

      const kept = JSON.stringify(checked.value);
      const unfilled = hasMark(kept) ? marks.faultsIn(kept) : [];
      faults.add(...unfilled);
      if (unfilled.length === 0) {
        resources.push({ item: checked.value, file, ...source.origin, place: placeOf([]), isAlone, at });
      }
    }
  }
  return resources;
}

export function oneOrMany(value: Value, path: Path = []): { value: Value; path: Path }[] {
  if (!Array.isArray(value)) return value === null ? [] : [{ value, path }];
  return value.flatMap((item, at) => (item === null ? [] : { value: item, path: [...path, at] }));
}
