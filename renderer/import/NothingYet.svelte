<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import CommandButtons from '../shell/CommandButtons.svelte';
  import { windowItems } from '../shell/commands.ts';
  import EmptyState from '../ui/EmptyState.svelte';

  let { title }: { title: string } = $props();
</script>

<EmptyState
  icon={FileUp}
  {title}
  text="Drop exports anywhere on this window, as the historian or Excel saved them: CSV, text, xlsx, Parquet, zip, or a folder of them."
>
  <CommandButtons lead items={windowItems(({ supplies }) => supplies === 'series')} />
</EmptyState>
