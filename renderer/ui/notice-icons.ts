import CircleAlert from '@lucide/svelte/icons/circle-alert';
import CircleCheck from '@lucide/svelte/icons/circle-check';
import Info from '@lucide/svelte/icons/info';
import TriangleAlert from '@lucide/svelte/icons/triangle-alert';

export const NOTICE_ICONS = { error: CircleAlert, warning: TriangleAlert, success: CircleCheck, info: Info };
