import FilePlus from '@lucide/svelte/icons/file-plus';
import FlaskConical from '@lucide/svelte/icons/flask-conical';
import FolderOpen from '@lucide/svelte/icons/folder-open';
import History from '@lucide/svelte/icons/history';
import type { Feature } from '../shell/feature.ts';
import { api } from '../state/api.ts';
import { openDialog } from '../state/dialogs.svelte.ts';
import { newProject, openProject } from './actions.ts';
import RecentProjectsDialog from './RecentProjectsDialog.svelte';

const inFileMenu = { menu: 'File', group: 'project', withoutProject: true } as const;

export const projects: Feature = {
  commands: [
    { ...inFileMenu, title: 'New project…', icon: FilePlus, run: () => newProject() },
    { ...inFileMenu, title: 'New sample project…', icon: FlaskConical, run: () => newProject({ sample: true }) },
    { ...inFileMenu, title: 'Open project…', icon: FolderOpen, shortcut: 'Mod+O', run: openProject },
    { ...inFileMenu, title: 'Open recent…', icon: History, run: () => openDialog(RecentProjectsDialog, {}) },
    { ...inFileMenu, title: 'Close project', withoutProject: false, run: () => api.projects.close({}) },
  ],
};
