<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import Button from './Button.svelte';
  import type { Icon } from './icon.ts';
  import { shortcutLabel } from './shortcuts.ts';

  interface Props extends ComponentProps<typeof Button> {
    icon: Icon;
    label: string;
    /** Only named in the tooltip. */
    shortcut?: string;
  }

  let { label, shortcut, ...rest }: Props = $props();
</script>

<Button
  variant="ghost"
  aria-label={label}
  title={shortcut ? `${label} (${shortcutLabel(shortcut)})` : label}
  {...rest}
/>
