import { WeirError } from '#core/errors.ts';
import { readTableRows } from '#storage/deploy/table-rows.ts';
import type { Source } from './folder/source.ts';
import type { Kind, Resource } from './kinds/kind.ts';
import { spelledAs } from './yaml/fields.ts';
import { parseYaml } from './yaml/parse.ts';
import { keyOf, validate } from './yaml/validate.ts';
import type { Mapping, Value } from './yaml/values.ts';

const METADATA = /^metadata\./i;
const NESTED = /^(labels|metadata|assetExternalIds)$/;

/** A resource for each sound row of a CSV or Parquet file, whose columns are the keys of its YAML. */
export async function readTableFile(kind: Kind, file: string, source: Source): Promise<Resource[]> {
  const { report } = source;
  const { headings: written, rows, warnings } = await readTableRows(await source.folder.file(file));
  const respelled = written.map((heading) => spelledAs(heading, kind.columns!) as string);
  const headings = respelled.map((name, at) =>
    respelled.indexOf(name) === respelled.lastIndexOf(name) ? name : written[at]!,
  );
  report.warnings.add(...warnings);
  if (!headings.includes('externalId')) {
    throw new WeirError(`${file} has no column "externalId". Name the columns as the keys of the YAML are named.`);
  }
  return rows.flatMap(([line, ...cells]) => {
    const given = headings.flatMap((name, at): [string, Value][] =>
      cells[at] ? [[name, cellValue(name, cells[at])]] : [],
    );
    const metadata = given
      .filter(([name]) => METADATA.test(name))
      .map(([name, cell]) => [name.replace(METADATA, ''), cell]);
    const row: Mapping = Object.fromEntries(given.filter(([name]) => !METADATA.test(name)));
    if (metadata.length > 0) row.metadata = Object.fromEntries(metadata) as Mapping;
    const { value, faults, unknown } = validate(kind.schema!, row);
    for (const { path, message } of unknown) report.warnings.add(`${file}: ${keyOf(path)}: ${message}`);
    for (const { path, message } of faults) report.errors.add(`${file}:${line}: ${keyOf(path)}: ${message}`);
    return faults.length > 0 ? [] : source.resource(file, value, line);
  });

  function cellValue(heading: string, cell: string): Value {
    if (!NESTED.test(heading) || !/^[[{]/.test(cell)) return cell;
    try {
      return parseYaml(file, cell, { scalar: (text) => text, warn: () => undefined })[0]!.value;
    } catch {
      return cell;
    }
  }
}
