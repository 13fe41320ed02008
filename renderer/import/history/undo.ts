import type { CallOptions } from '#core/api.ts';
import { counted, listed } from '#core/text.ts';
import { api } from '../../state/api.ts';

/** Takes imports back, the last first, and says what that did. */
export async function undoImports(importIds: number[], options: CallOptions): Promise<string> {
  const files: string[] = [];
  const warnings: string[] = [];
  let [removed, restored, records] = [0, 0, 0];
  for (const importId of importIds.toReversed()) {
    const undone = await api.imports.undo({ importId }, options);
    files.unshift(undone.file);
    removed += undone.removed;
    restored += undone.restored;
    records += undone.records;
    warnings.push(...undone.warnings);
  }
  const back = restored > 0 ? `, ${counted(restored, 'earlier one')} restored` : '';
  const others = records > 0 ? `, ${counted(records, 'RAW row or node', 'RAW rows and nodes')} taken back` : '';
  return [
    `Undid the import of ${listed(files, 2)}: ${counted(removed, 'sample')} removed${back}${others}.`,
    ...warnings,
  ].join(' ');
}
