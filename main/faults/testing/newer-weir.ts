// Opens a project as a Weir of the next format would.

import { Project } from '#storage/project/project.ts';
import { NEXT_FORMAT } from './next-format.ts';

await (await Project.open(process.argv[2], { migrations: NEXT_FORMAT })).close();
