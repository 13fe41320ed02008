import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { counted, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { addDismissal, deleteDismissals } from '#storage/fleet/dismissals.ts';
import { recordChange } from '#storage/journal/record.ts';
import { route, type Context } from '../api/route.ts';
import { writeKeepingFigures } from '../fleet/cache.ts';
import { withFleet } from '../fleet/fleet.ts';
import { askedPeriod, periodFields } from '../fleet/periods.ts';
import { findFindings, type Finding } from './findings.ts';

/** By default over all of the data, or its last year. */
export const list = route({
  input: z.object(periodFields),
  run: (input, context) => withFleet(context, (fleet) => findFindings(fleet, askedPeriod(input, fleet.zone))),
});

/** The findings of one asset in a period, or only those of one parameter or kind. */
const choice = z.object({
  ...periodFields,
  asset: z.string(),
  parameter: z.string().optional(),
  kind: z.string().optional(),
});

/** Each stays out of the list until it recurs or gets much worse. */
export const dismiss = route({
  input: choice,
  async run(input, context) {
    const { key, findings } = await choose(input, context, { dismissed: false });
    await changeEach(context, findings, 'Dismissed', (sql, finding) => addDismissal(sql, { ...finding, asset: key }));
    return findings;
  },
});

export const restore = route({
  input: choice,
  async run(input, context) {
    const { key, findings } = await choose(input, context, { dismissed: true });
    await changeEach(context, findings, 'Restored', (sql, finding) =>
      deleteDismissals(sql, { ...finding, asset: key }),
    );
    return findings;
  },
});

async function changeEach<One extends { asset: string }>(
  context: Context,
  findings: One[],
  verb: string,
  change: (sql: Sql, finding: One) => Promise<void>,
): Promise<void> {
  await writeKeepingFigures(context, (sql) =>
    recordChange(sql, async () => {
      for (const finding of findings) await change(sql, finding);
      return { summary: `${verb} ${counted(findings.length, 'finding')} about ${quoted(findings[0]?.asset ?? '')}` };
    }),
  );
}

function choose(
  input: z.output<typeof choice>,
  context: Context,
  { dismissed }: { dismissed: boolean },
): Promise<{ key: number; findings: Finding[] }> {
  return withFleet(context, async (fleet) => {
    const { id, key } = fleet.catalog.hierarchy.find(input.asset);
    const findings = (await findFindings(fleet, askedPeriod(input, fleet.zone))).findings.filter(
      (finding) =>
        finding.asset === id &&
        finding.dismissed === dismissed &&
        (input.parameter ?? finding.parameter) === finding.parameter &&
        (input.kind ?? finding.kind) === finding.kind,
    );
    if (findings.length > 0) return { key, findings };
    const about = input.parameter === undefined ? '' : ` about ${quoted(input.parameter)}`;
    throw new WeirError(
      `${quoted(id)} has no ${dismissed ? 'dismissed' : 'open'} finding${about} in this period. "weir findings${dismissed ? ' --dismissed' : ''}" lists them.`,
    );
  });
}
