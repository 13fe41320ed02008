import classic from './001/classic.sql?raw';
import corrections from './001/corrections.sql?raw';
import folders from './001/folders.sql?raw';
import fleet from './001/fleet.sql?raw';
import mappings from './001/mappings.sql?raw';
import journal from './001/journal.sql?raw';
import model from './001/model.sql?raw';
import modules from './001/modules.sql?raw';
import project from './001/project.sql?raw';
import reports from './001/reports.sql?raw';
import samples from './001/samples.sql?raw';
import scripts from './001/scripts.sql?raw';
import transformations from './001/transformations.sql?raw';
import trends from './001/trends.sql?raw';

/** Each entry takes a project from the format before it to the next, starting at 0. A released one is never edited. */
export const MIGRATIONS: readonly string[] = [
  [
    project,
    samples,
    model,
    scripts,
    trends,
    fleet,
    mappings,
    reports,
    corrections,
    journal,
    transformations,
    classic,
    modules,
    folders,
  ].join('\n'),
];
