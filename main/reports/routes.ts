import { z } from 'zod';
import { route } from '../api/route.ts';
import { withFleet } from '../fleet/fleet.ts';
import { dataExtent } from '../fleet/periods.ts';
import { edit } from '../journal/edit.ts';
import { Catalog } from '../series/catalog.ts';
import { findDefinition, listReports, removeReport, reportableNames, saveReport, savedReport } from './definitions.ts';
import { periodOf } from './period.ts';
import { prepare, reportRequest } from './prepare.ts';
import { writeReport, writeRequest } from './write.ts';

/** The built-in report, and the saved ones. */
export const list = route({
  input: z.object({}),
  run: (_, { project, signal }) => project.read(listReports, signal),
});

/** The names that a report can have columns of, and the time that has data. */
export const choices = route({
  input: z.object({}),
  async run(_, { project, signal }) {
    const catalog = await project.read((sql) => Catalog.read(sql), signal);
    return { parameters: reportableNames(catalog), extent: dataExtent(catalog) ?? null };
  },
});

/** The period that a report has where none is asked for, without its figures. Null while there is no data. */
export const usualPeriod = route({
  input: reportRequest.pick({ name: true }),
  run: ({ name }, { project, signal }) =>
    project.read(async (sql) => {
      const extent = dataExtent(await Catalog.read(sql));
      return extent ? periodOf({}, await findDefinition(sql, name), extent, project.zone) : null;
    }, signal),
});

/** Saves a report, or changes the one of that name. */
export const save = route({
  input: savedReport,
  run: (input, context) => edit(context, (sql) => saveReport(sql, input)),
});

/** Its issues stay. */
export const remove = route({
  input: z.object({ name: z.string() }),
  run: ({ name }, context) => edit(context, (sql) => removeReport(sql, name)),
});

/** A report as it would be written, with its last issue and what has changed since. */
export const read = route({
  input: reportRequest,
  run: (input, context) =>
    withFleet(context, async (fleet) => {
      const { report, editions, issuedAs, changes } = await prepare(context, fleet, input);
      return { ...report, lastIssue: editions.at(-1) ?? null, isIssued: issuedAs !== undefined, changes };
    }),
});

/** Writes a report, and unless it is a draft, remembers its figures. The same figures are never issued twice. */
export const write = route({
  input: writeRequest,
  run: (input, context) => writeReport(context, input),
});
