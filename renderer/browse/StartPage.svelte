<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import CommandButtons from '../shell/CommandButtons.svelte';
  import { windowItems } from '../shell/commands.ts';
  import EmptyState from '../ui/EmptyState.svelte';
</script>

<EmptyState icon={FileUp} title="Bring in your data" text="Import a historian's CSV export to begin.">
  <CommandButtons lead items={windowItems(({ supplies }) => supplies !== undefined)} />
</EmptyState>
