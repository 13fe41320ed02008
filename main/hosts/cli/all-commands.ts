import { addAnalysisCommands } from './commands/analysis.ts';
import { addAssetCommands } from './commands/assets.ts';
import { addBackupCommands } from './commands/backup.ts';
import { addChangeCommands } from './commands/changes.ts';
import { addCorrectionCommands } from './commands/corrections.ts';
import { addEvalCommand } from './commands/evaluate.ts';
import { addFleetCommands } from './commands/fleet.ts';
import { addFolderCommands } from './commands/folders.ts';
import { addGraphqlCommands } from './commands/graphql.ts';
import { addHealthCommand } from './commands/health.ts';
import { addLinkCommands } from './commands/links.ts';
import { addLibraryCommands } from './commands/library.ts';
import { addModuleContentCommands } from './commands/module-contents.ts';
import { addModuleCommands } from './commands/modules.ts';
import { addMappingCommands } from './commands/mappings.ts';
import { addModelCommands } from './commands/model.ts';
import { addParameterCommands } from './commands/parameters.ts';
import { addImportCommands } from './commands/imports.ts';
import { addProjectCommands } from './commands/projects.ts';
import { addReportCommands } from './commands/reports.ts';
import { addScriptLibraryCommands } from './commands/script-library.ts';
import { addScriptCommands } from './commands/scripts.ts';
import { addSeriesCommands } from './commands/series.ts';
import { addSettingsCommands } from './commands/settings.ts';
import { addSqlCommand } from './commands/sql.ts';
import { addRawCommands } from './commands/raw.ts';
import { addTransformationCommands } from './commands/transformations.ts';
import { addTrendCommands } from './commands/trends.ts';
import { addUpkeepCommands } from './commands/upkeep.ts';
import type { CommandGroup } from './program.ts';

/** In the order of the help. */
export const ALL_COMMANDS: CommandGroup[] = [
  addProjectCommands,
  addBackupCommands,
  addImportCommands,
  addMappingCommands,
  addFolderCommands,
  addSeriesCommands,
  addSettingsCommands,
  addCorrectionCommands,
  addUpkeepCommands,
  addEvalCommand,
  addAnalysisCommands,
  addScriptCommands,
  addScriptLibraryCommands,
  addParameterCommands,
  addLibraryCommands,
  addFleetCommands,
  addHealthCommand,
  addReportCommands,
  addAssetCommands,
  addLinkCommands,
  addModelCommands,
  addTransformationCommands,
  addRawCommands,
  addModuleCommands,
  addModuleContentCommands,
  addGraphqlCommands,
  addSqlCommand,
  addTrendCommands,
  addChangeCommands,
];
