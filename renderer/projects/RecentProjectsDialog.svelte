<script lang="ts">
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import RecentProjects from './RecentProjects.svelte';

  let { close }: DialogProps = $props();
</script>

<Dialog title="Recent projects" width={560} {close}>
  <RecentProjects onopened={close} />
</Dialog>
