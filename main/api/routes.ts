import type { z } from 'zod';
import type { CallOptions } from '#core/api.ts';
import type { Route } from './route.ts';

/** Every route, by feature. A group is loaded when it is first called, which keeps short commands quick. */
export const ROUTE_GROUPS = {
  projects: () => import('../projects/routes.ts'),
  backup: () => import('../backup/routes.ts'),
  imports: () => import('../imports/routes.ts'),
  folders: () => import('../folders/routes.ts'),
  mappings: () => import('../mappings/routes.ts'),
  preferences: () => import('../preferences/routes.ts'),
  assets: () => import('../assets/routes.ts'),
  model: () => import('../model/routes.ts'),
  series: () => import('../series/routes.ts'),
  trends: () => import('../trends/routes.ts'),
  exports: () => import('../exports/routes.ts'),
  events: () => import('../events/routes.ts'),
  explain: () => import('../explain/routes.ts'),
  evaluation: () => import('../evaluation/routes.ts'),
  parameters: () => import('../parameters/routes.ts'),
  scripts: () => import('../scripts/routes.ts'),
  library: () => import('../library/routes.ts'),
  scriptFiles: () => import('../script-files/routes.ts'),
  fleet: () => import('../fleet/routes.ts'),
  findings: () => import('../findings/routes.ts'),
  reports: () => import('../reports/routes.ts'),
  issued: () => import('../reports/issued/routes.ts'),
  contents: () => import('../deploy/contents/routes.ts'),
  deploy: () => import('../deploy/routes.ts'),
  health: () => import('../health/routes.ts'),
  links: () => import('../links/routes.ts'),
  corrections: () => import('../corrections/routes.ts'),
  raw: () => import('../raw/routes.ts'),
  transformations: () => import('../transformations/routes.ts'),
  graphql: () => import('../graphql/routes.ts'),
  sql: () => import('../sql/routes.ts'),
  upkeep: () => import('../upkeep/routes.ts'),
  journal: () => import('../journal/routes.ts'),
};

type Groups = { [Group in keyof typeof ROUTE_GROUPS]: Awaited<ReturnType<(typeof ROUTE_GROUPS)[Group]>> };

type Call<Definition> =
  Definition extends Route<infer Input, infer Result>
    ? Record<string, never> extends z.input<Input>
      ? (input?: z.input<Input>, options?: CallOptions) => Promise<Awaited<Result>>
      : (input: z.input<Input>, options?: CallOptions) => Promise<Awaited<Result>>
    : never;

/** The backend as its clients see it. */
export type Api = { [Group in keyof Groups]: { [Name in keyof Groups[Group]]: Call<Groups[Group][Name]> } };
