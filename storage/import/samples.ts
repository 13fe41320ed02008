import type { Job } from '#core/job.ts';
import type { Samples } from '#core/samples.ts';
import type { Project } from '../project/project.ts';
import { storeImport, type StoredImport } from './store/store.ts';

export interface SamplesImport {
  /** What the list of imports calls it. */
  file: string;
  /** Each with its own id, and with times that rise. */
  series: { id: string; unit: string | null; samples: Samples }[];
}

/** Imports samples that are in memory, as one import that can be undone like any other. */
export function importSamples(project: Project, { file, series }: SamplesImport, job: Job): Promise<StoredImport> {
  const textNumbers = new Map<string, number>();
  function* batches(): Generator<Float64Array[]> {
    for (const [index, { samples }] of series.entries()) {
      const texts = new Float64Array(samples.times.length);
      for (const [at, text] of samples.texts) {
        if (!textNumbers.has(text)) textNumbers.set(text, textNumbers.size + 1);
        texts[at] = textNumbers.get(text)!;
      }
      yield [new Float64Array(samples.times.length).fill(index), samples.times, samples.values, texts];
    }
  }

  return project.write(async (sql) => {
    await sql.run('CREATE TEMP TABLE given (series DOUBLE, t DOUBLE, v DOUBLE, text DOUBLE)');
    await sql.appendColumns('given', batches());
    await sql.run('CREATE TEMP TABLE given_texts AS SELECT $texts AS texts', { texts: [...textNumbers.keys()] });
    const rows = `
      SELECT series::INTEGER AS series, t::BIGINT AS t, CASE WHEN given.text = 0 AND isfinite(v) THEN v END AS v,
        (NOT isfinite(v))::UTINYINT AS q,
        CASE WHEN given.text > 0 THEN (FROM given_texts)[given.text::INTEGER] WHEN NOT isfinite(v) THEN 'Bad' END AS text
      FROM given`;
    return storeImport(sql, { file, zone: project.zone.name, series, rows }, (fraction) =>
      job.progress({ label: `Storing ${file}`, fraction }),
    );
  }, job.signal);
}
