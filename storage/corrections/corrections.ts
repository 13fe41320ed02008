import type { TimeRange } from '#core/samples.ts';
import { quoted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';

export type CorrectionAction =
  | { kind: 'exclude' }
  | { kind: 'scale'; factor: number }
  | { kind: 'use'; source: string };

/** A change to how [from, to) of a stored series is read. The samples themselves stay as they were imported. */
export interface Correction extends TimeRange {
  id: number;
  series: string;
  action: CorrectionAction;
  reason: string;
  madeAt: number;
}

/** What is asked for, before it has an id and a time. */
export type ProposedCorrection = Omit<Correction, 'id' | 'madeAt'>;

type Row = Omit<Correction, 'action'> & { action: string; factor: number | null; source: string | null };

/** In the order in which they apply, which is the order in which they were made. */
export async function readCorrections(sql: Sql): Promise<Correction[]> {
  const rows = await sql.kept.all<Row>(`
    SELECT id, series, t_from AS "from", t_to AS "to", action, factor, source, reason, made_at AS madeAt
    FROM corrections WHERE t_from < t_to ORDER BY id`);
  return rows.map(({ action, factor, source, ...correction }) => ({
    ...correction,
    action: actionOf(action, factor, source),
  }));
}

export async function addCorrection(sql: Sql, { action, ...proposed }: ProposedCorrection): Promise<number> {
  const { series, from, to, reason } = proposed;
  return sql.value(
    `INSERT INTO corrections
     VALUES (nextval('correction_ids'), $series, $from, $to, $kind, $factor, $source, $reason, $now) RETURNING id`,
    {
      series,
      from,
      to,
      reason,
      kind: action.kind,
      factor: action.kind === 'scale' ? action.factor : null,
      source: action.kind === 'use' ? action.source : null,
      now: Date.now(),
    },
  );
}

export async function deleteCorrection(sql: Sql, id: number): Promise<void> {
  await sql.run('DELETE FROM corrections WHERE id = $id', { id });
}

/** Such as `scaled by 1.8`. */
export function describeAction(action: CorrectionAction): string {
  if (action.kind === 'exclude') return 'excluded';
  return action.kind === 'scale' ? `scaled by ${action.factor}` : `filled from ${quoted(action.source)}`;
}

/** A project may come from anyone. A row that makes no sense leaves its span unknown. */
function actionOf(kind: string, factor: number | null, source: string | null): CorrectionAction {
  if (kind === 'scale' && factor !== null && Number.isFinite(factor)) return { kind, factor };
  return kind === 'use' && source !== null ? { kind, source } : { kind: 'exclude' };
}
