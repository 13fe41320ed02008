import ChartLine from '@lucide/svelte/icons/chart-line';
import type { Feature } from '../shell/feature.ts';
import { startPage } from './pages.ts';

export const browsing: Feature = {
  sections: [{ id: 'browse', title: 'Browse', icon: ChartLine, home: startPage }],
  pages: [startPage],
};
