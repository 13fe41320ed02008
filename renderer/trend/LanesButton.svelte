<script lang="ts">
  import Rows3 from '@lucide/svelte/icons/rows-3';
  import { toggleMenu, type MenuItem } from '../state/menus.svelte.ts';
  import IconButton from '../ui/IconButton.svelte';
  import { LANE_MODES } from './settings.ts';
  import type { TrendView } from './view.svelte.ts';

  let { view, shortcut }: { view: TrendView; shortcut?: string } = $props();

  function items(): MenuItem[] {
    return LANE_MODES.map(({ lanes, title }) => ({
      title,
      checked: lanes === (view.settings.lanes ?? 'unit'),
      run: () => view.change({ lanes }),
    }));
  }
</script>

<IconButton
  small
  icon={Rows3}
  label="Lanes"
  {shortcut}
  aria-haspopup="menu"
  onclick={(event) => toggleMenu(event.currentTarget, items())}
/>
