import type { Component } from 'svelte';

/** One of Lucide's, imported by path: `import Plus from '@lucide/svelte/icons/plus'`. */
export type Icon = Component<{ size?: number; strokeWidth?: number; class?: string }>;
