<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import { toggleMenu, type MenuItem } from '../state/menus.svelte.ts';
  import IconButton from '../ui/IconButton.svelte';

  let { name, items }: { name: string; items: () => MenuItem[] } = $props();
</script>

<IconButton
  small
  icon={Ellipsis}
  label="Actions for {name}"
  aria-haspopup="menu"
  onclick={(event) => toggleMenu(event.currentTarget, items())}
/>
