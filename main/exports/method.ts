// The account of how an export's numbers were made, for whoever has to check them later.

import type { TimeRange } from '#core/samples.ts';
import { counted } from '#core/text.ts';
import { describeCalendar, formatTime } from '#core/time/iso.ts';
import type { Zone } from '#core/time/zone.ts';
import type { Script } from '#storage/scripts/scripts.ts';
import { describeCorrection } from '../corrections/words.ts';
import type { SeriesReader, SeriesView } from '../series/reader.ts';

export type Fact = [label: string, text: string];

export interface MethodSection {
  title: string;
  facts: Fact[];
  code?: string;
}

/** `facts` say how the rows were taken. Each series is then traced down to its scripts and files. */
export async function describeMethod(
  reader: SeriesReader,
  views: SeriesView[],
  range: TimeRange,
  zone: Zone,
  facts: Fact[],
): Promise<MethodSection[]> {
  const time = (instant: number): string => formatTime(instant, zone);
  const overview: Fact[] = [
    ['Made', `${time(Date.now())}, by Weir ${WEIR_VERSION}`],
    ['Times', `By the clocks of ${zone.name}. Where they go back, an hour comes twice, in order.`],
    ['Calendar', describeCalendar(reader.zone)],
    ['From', time(range.from)],
    ['To', time(range.to)],
    ...facts,
    ...reader.warnings.map((warning): Fact => ['Warning', warning]),
  ];

  const exported = new Map(views.map((view) => [view.id, view]));
  const ids = new Set([
    ...exported.keys(),
    ...views.flatMap((view) => (view.kind === 'virtual' ? [...view.plan.reads] : [])),
  ]);
  const scripts = new Set<Script>();
  const sections: MethodSection[] = [{ title: 'This export', facts: overview }];
  for (const id of ids) {
    const own = await reader.view(id);
    const shown = exported.get(id) ?? own;
    const about: Fact[] = [
      ['Unit', `${shown.unit ?? 'none'}${shown.unit === own.unit ? '' : `, converted from ${own.unit}`}`],
    ];
    if (range.from < range.to) {
      const coverage = (await reader.coverageOf(own, range))(range);
      about.push(['Coverage', `${Math.floor(coverage * 10_000) / 100}% of the range is known`]);
    }
    if (own.kind === 'virtual') {
      const script = reader.catalog.scriptOf(reader.catalog.findParameter(id));
      scripts.add(script);
      about.push(
        ['Script', `${script.name}, version ${script.version}`],
        ...own.plan.bindings.map(({ name, text }): Fact => [`Input ${name}`, text]),
      );
    } else {
      about.push(['Between samples', own.step ? 'each holds until the next' : 'a straight line']);
      for (const { file, importId, samples } of await reader.catalog.origins(id, range)) {
        about.push([
          'File',
          `${file} (${importId === null ? 'read in place' : `import ${importId}`}, ${counted(samples, 'sample')} in the range)`,
        ]);
      }
      for (const correction of await reader.catalog.corrected.behind([id], { ...range, to: range.to + 1 })) {
        about.push(['Correction', describeCorrection(correction, zone)]);
        for (const filler of await reader.catalog.corrected.fillersOf(correction)) ids.add(filler);
      }
    }
    sections.push({ title: exported.has(id) ? 'Series' : 'Input series', facts: [['Id', id], ...about] });
  }
  for (const { name, version, source } of scripts) {
    sections.push({ title: 'Script', facts: [['Name', `${name}, version ${version}`]], code: source });
  }
  return sections;
}
