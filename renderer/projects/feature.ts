import DatabaseBackup from '@lucide/svelte/icons/database-backup';
import FilePlus from '@lucide/svelte/icons/file-plus';
import FlaskConical from '@lucide/svelte/icons/flask-conical';
import FolderOpen from '@lucide/svelte/icons/folder-open';
import History from '@lucide/svelte/icons/history';
import ShieldCheck from '@lucide/svelte/icons/shield-check';
import type { Feature } from '../shell/feature.ts';
import { api } from '../state/api.ts';
import { openDialog } from '../state/dialogs.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { toast } from '../state/toasts.svelte.ts';
import { newProject, openProject } from './actions.ts';
import BackupDialog from './BackupDialog.svelte';
import RecentProjectsDialog from './RecentProjectsDialog.svelte';
import VerifyDialog from './VerifyDialog.svelte';

const ofProject = { menu: 'File', group: 'project' } as const;
const inFileMenu = { ...ofProject, withoutProject: true };

export const projects: Feature = {
  commands: [
    { ...inFileMenu, title: 'New project…', icon: FilePlus, run: () => newProject() },
    { ...inFileMenu, title: 'New sample project…', icon: FlaskConical, run: () => newProject({ sample: true }) },
    { ...inFileMenu, title: 'Open project…', icon: FolderOpen, shortcut: 'Mod+O', run: openProject },
    { ...inFileMenu, title: 'Open recent…', icon: History, run: () => openDialog(RecentProjectsDialog, {}) },
    { ...ofProject, title: 'Back up project…', icon: DatabaseBackup, run: () => openDialog(BackupDialog, {}) },
    { ...ofProject, title: 'Verify project…', icon: ShieldCheck, run: () => openDialog(VerifyDialog, {}) },
    { ...ofProject, title: 'Close project', run: () => api.projects.close({}) },
  ],
  opened() {
    const backup = session.project?.backup;
    if (backup) toast(`The project was updated for this Weir. It is kept as it was in ${backup}.`, { kind: 'warning' });
  },
};
