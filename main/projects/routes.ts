import { homedir } from 'node:os';
import { basename, dirname, resolve } from 'node:path';
import { z } from 'zod';
import { formatHour } from '#core/time/iso.ts';
import { Zone, machineZoneName, type ZoneTable } from '#core/time/zone.ts';
import { UNIT_SYSTEMS } from '#core/units.ts';
import { readSetting, writeSetting } from '#storage/project/settings.ts';
import { instant } from '../api/fields.ts';
import { route } from '../api/route.ts';
import { listFolder } from './folders.ts';
import { recentProjects } from './recent.ts';
import { readUnitSystem } from './units.ts';

export interface ProjectInfo {
  path: string;
  name: string;
}

const path = z.string().min(1);
const nothing = z.object({});

function describe(projectPath: string): ProjectInfo {
  return { path: projectPath, name: basename(projectPath).replace(/\.weir$/i, '') };
}

/** What is open. With `after`, it waits until the revision is another: that is how the window hears of changes. */
export const status = route({
  input: z.object({ after: z.int().optional() }),
  async run({ after }, { workspace, signal }) {
    if (after !== undefined) await workspace.changeAfter(after, signal);
    const { revision, openProject: open } = workspace;
    return {
      revision,
      project: open
        ? { ...describe(open.path), zone: open.zone.name, dayStart: open.zone.dayStart, ...open.opened }
        : null,
    };
  },
});

/** The offsets of a zone, by default the project's, for `Zone.fromTable`. */
export const zoneTable = route({
  input: z.object({ name: z.string().optional() }),
  run: ({ name }, context): ZoneTable =>
    (name === undefined ? context.project.zone : Zone.named(name)).table(Date.UTC(1960, 0), Date.UTC(2100, 0)),
});

const openingView = z.object({
  asset: z.string(),
  series: z.array(z.string()),
  range: z.object({ from: instant, to: instant }),
});

/** What a sample project shows first. Null for any other. */
export const opening = route({
  input: nothing,
  run: async (_, { project }) =>
    openingView.safeParse(await project.read((sql) => readSetting(sql, 'opening'))).data ?? null,
});

export const units = route({
  input: nothing,
  run: (_, { project }) => project.read(readUnitSystem),
});

export const setUnits = route({
  input: z.object({ system: z.enum(UNIT_SYSTEMS) }),
  run: async ({ system }, context) =>
    (await import('../journal/edit.ts')).journalled(
      context,
      (sql) => writeSetting(sql, 'units', system),
      () => `Chose ${system === 'us' ? 'US' : system} units`,
    ),
});

export const setDayStart = route({
  input: z.object({ hour: z.int().min(0).max(23) }),
  async run({ hour }, context) {
    const { edit } = await import('../journal/edit.ts');
    return edit(context, async (sql) => {
      if (hour !== context.project.zone.dayStart) await writeSetting(sql, 'dayStart', hour);
      return { summary: `Set days to start at ${formatHour(hour)}` };
    });
  },
});

/** What the screens for New and Open offer. */
export const choices = route({
  input: nothing,
  async run(_, { workspace: { options } }) {
    return {
      recent: (await recentProjects(options.settingsFolder)).map(describe),
      zones: [...new Set(['UTC', machineZoneName(), ...Intl.supportedValuesOf('timeZone')])],
      machineZone: machineZoneName(),
      hasSystemDialogs: options.chooseProject !== undefined,
    };
  },
});

export const folder = route({
  input: z.object({ path: path.optional() }),
  run: (input, { workspace: { openProject } }) =>
    listFolder(input.path ?? (openProject ? dirname(openProject.path) : homedir())),
});

/** Asks for a path in the system's own dialog. Null if that is dismissed, or the host has none. */
export const choose = route({
  input: z.object({ purpose: z.enum(['open', 'create']) }),
  run: ({ purpose }, { workspace }) => workspace.options.chooseProject?.(purpose) ?? null,
});

/** Makes a project at `path`, which is taken from `folder` if one is given. It does not open it. */
export const create = route({
  input: z.object({ path, folder: path.optional(), zone: z.string().optional(), sample: z.string().optional() }),
  async run(input, context) {
    const target = input.folder === undefined ? input.path : resolve(input.folder, input.path);
    const { createProject } = await import('./create.ts');
    const zone = await createProject(target, input, context);
    return { ...describe(target), zone: zone.name };
  },
});

export const open = route({
  input: z.object({ path, readOnly: z.boolean().optional() }),
  run: (input, context) => context.workspace.open(input.path, { readOnly: input.readOnly }, context),
});

/** Rewrites the project's file in the least space. No answer changes. */
export const compact = route({
  input: nothing,
  run: (_, context) => context.project.compact(context),
});

export const close = route({
  input: nothing,
  run: (_, { workspace }) => workspace.closeProject(),
});
