import { listed, quoted } from '#core/text.ts';
import { Ambiguity } from '../plan.ts';
import type { Cells } from './cells.ts';
import { addVerdicts } from './look-up.ts';
import { schemeOf, verdictOf, type QualityScheme, type Verdict } from './quality.ts';

/** A verdict, as SQL sees it. */
export const VERDICT: Record<Verdict, number> = { good: 0, uncertain: 1, bad: 2 };

const MOST_CODES_TO_JUDGE = 5000;

/** Makes the table `qualities`, with the `verdict` of each cell of a quality column. */
export async function resolveQualities(cells: Cells): Promise<void> {
  const { sql } = cells;
  await sql.run(`
    CREATE TABLE qualities AS SELECT quality FROM cells WHERE quality IS NOT NULL GROUP BY quality ORDER BY min(seq)`);
  const found = await sql.all<{ quality: string }>(`FROM qualities LIMIT ${MOST_CODES_TO_JUDGE}`);
  const scheme = decideScheme(
    cells,
    found.map(({ quality }) => quality),
  );
  await addVerdicts<{ quality: string }>(sql, 'qualities', { verdict: 'INTEGER' }, ({ quality }) => [
    VERDICT[verdictOf(quality, scheme)],
  ]);
}

function decideScheme({ reading, sources }: Cells, codes: string[]): QualityScheme {
  const source = sources.find(({ quality }) => quality);
  if (!source) return 'none';
  const { heading } = source.quality!;
  const scheme = reading.choices.qualityScheme ?? schemeOf(heading, source.table.headings.names, codes);
  if (scheme) return reading.settle('qualityScheme', scheme);
  const { qualityScheme: remembered } = reading.remembered;
  if (remembered) return reading.settle('qualityScheme', remembered, 'remembered');

  const shown = listed(codes.map((code) => code.trim()).filter(Boolean));
  const text = `${reading.at()}: the quality codes under ${quoted(heading)} (${shown}) are ambiguous: 0 is good in some systems and bad in others.`;
  const labels = {
    'zero-good': 'Only 0 is good',
    'one-good': 'Only 1 is good',
    'opc-da': 'They are OPC DA codes, where 192 is good',
    none: 'Take every value as good',
  } as const;
  const schemes = Object.keys(labels) as (keyof typeof labels)[];
  throw new Ambiguity(
    { text, answers: schemes.map((qualityScheme) => ({ label: labels[qualityScheme], choices: { qualityScheme } })) },
    'Give --quality zero-good, one-good or opc-da, or none to take every value as good.',
  );
}
