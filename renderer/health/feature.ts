import HeartPulse from '@lucide/svelte/icons/heart-pulse';
import type { Feature } from '../shell/feature.ts';
import { navigate } from '../state/navigation.svelte.ts';
import { healthPage } from './pages.ts';

export const health: Feature = {
  sections: [{ id: 'health', title: 'Health', icon: HeartPulse, home: healthPage }],
  pages: [healthPage],
  commands: [{ title: 'Check data health', icon: HeartPulse, run: () => navigate(healthPage, {}) }],
};
