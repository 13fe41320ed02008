import { didYouMean, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { isAbsentId } from './kinds/absent-views.ts';
import { KINDS, labelOf } from './kinds/index.ts';
import type { Declarations } from './read.ts';
import type { Report } from './report.ts';

/** Looking for the nearest spelling takes time by the number of ids, so only the first few get a suggestion. */
const MOST_SUGGESTIONS = 30;
/** DML makes these, and their ids are known only once it is compiled. The model then checks them itself. */
const MADE_BY_DML = ['container', 'view', 'dataModel'];
/** A node may be one of these. */
const MADE_BY_NODES = ['asset', 'timeSeries'];
const ONLY_AT_COGNITE = ' Cognite has it built in, and Weir does not. Use one of the core model, or declare your own.';

/** Reports every reference to something that neither the folder nor the project has. */
export async function checkReferences(sql: Sql, declarations: Declarations, report: Report): Promise<void> {
  const unknowable = new Set(declarations.incomplete);
  if (unknowable.has('graphQLSchema') || declarations.named('graphQLSchema').length > 0) {
    for (const name of MADE_BY_DML) unknowable.add(name);
  }
  const known = new Map<string, Set<string>>();
  let suggestions = 0;

  for (const kind of KINDS) {
    for (const { item, at } of declarations.of(kind)) {
      for (const { kind: name, id, path, isOptional } of kind.references?.(item) ?? []) {
        if (unknowable.has(name)) continue;
        const target = KINDS.find((other) => other.name === name)!;
        if (!known.has(name)) {
          const stored = (await target.knownIds?.(sql)) ?? (await target.stored!(sql)).map(target.id);
          const nodes = MADE_BY_NODES.includes(name) ? declarations.named('node') : [];
          const declared = [
            ...declarations.of(target).map((one) => target.id(one.item)),
            ...nodes.map((one) => (one.item as { externalId: string }).externalId),
          ];
          known.set(name, new Set([...stored, ...declared]));
        }
        const ids = known.get(name)!;
        if (ids.has(id)) continue;
        const hint = isAbsentId(id) ? ONLY_AT_COGNITE : suggestions++ < MOST_SUGGESTIONS ? suggest(id, ids) : '';
        const message = `${at(...path)}: there is no ${labelOf(target)} ${quoted(id)}.`;
        if (isOptional) report.warnings.add(message + hint);
        else report.errors.add(message + (hint || ' Declare it, or correct the name.'));
      }
    }
  }
}

/** Another version of it, a slip of the pen, or a longer name that starts with this one. */
function suggest(id: string, ids: ReadonlySet<string>): string {
  const stem = id.split('/')[0]!;
  const starting = (start: string): string => {
    const found = [...ids].find((other) => other.startsWith(start));
    return found === undefined ? '' : ` Did you mean ${quoted(found)}?`;
  };
  return starting(`${stem}/`) || didYouMean(id, ids) || starting(stem);
}
