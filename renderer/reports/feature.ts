import FilePlus from '@lucide/svelte/icons/file-plus';
import FileText from '@lucide/svelte/icons/file-text';
import Sunrise from '@lucide/svelte/icons/sunrise';
import type { Feature } from '../shell/feature.ts';
import { api } from '../state/api.ts';
import { navigate } from '../state/navigation.svelte.ts';
import { editDayStart, editReport } from './actions.ts';
import { issuePage, reportPage } from './pages.ts';
import ReportsSidebar from './ReportsSidebar.svelte';
import { watchIssuedFigures } from './watch.svelte.ts';

const inMenu = { menu: 'Analysis', group: 'reports' } as const;

export const reporting: Feature = {
  sections: [{ id: 'reports', title: 'Reports', icon: FileText, home: reportPage, sidebar: ReportsSidebar }],
  pages: [reportPage, issuePage],
  commands: [
    { ...inMenu, title: 'Station report', icon: FileText, run: () => navigate(reportPage, {}) },
    { title: 'New report…', icon: FilePlus, run: () => editReport() },
    { ...inMenu, title: 'Start of the day…', icon: Sunrise, run: editDayStart },
  ],
  async destinations() {
    const saved = (await api.reports.list({})).filter(({ builtIn }) => !builtIn);
    return saved.map(({ name }) => ({
      label: name,
      detail: 'report',
      icon: FileText,
      value: () => navigate(reportPage, { name }),
    }));
  },
  opened: watchIssuedFigures,
};
