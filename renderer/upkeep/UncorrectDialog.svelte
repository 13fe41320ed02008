<script lang="ts">
  import EditDialog from '../assets/editing/EditDialog.svelte';
  import { api } from '../state/api.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import ReasonField from './ReasonField.svelte';
  import { showCorrection, type Correction } from './words.ts';

  let { correction, close }: DialogProps & { correction: Correction } = $props();
  let reason = $state<string>();
</script>

<EditDialog
  title="Remove correction {correction.id}"
  description="{correction.series} is {showCorrection(correction)}"
  action="Remove"
  danger
  save={(options) => api.corrections.remove({ correctionId: correction.id, reason }, options)}
  {close}
>
  <ReasonField bind:reason />
</EditDialog>
