<script lang="ts">
  import { formatHour } from '#core/time/iso.ts';
  import EditDialog from '../assets/editing/EditDialog.svelte';
  import { api } from '../state/api.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';

  let { close }: DialogProps = $props();
  let hour = $state(session.zone.dayStart);

  const HOURS = Array.from({ length: 24 }, (_, value) => ({ value, label: formatHour(value) }));
</script>

<EditDialog
  title="Start of the day"
  description="Days, weeks and months start at this hour in trends, exports, the fleet view and reports. A day is named for the date on which it starts."
  action="Save"
  width={420}
  save={(options) => api.projects.setDayStart({ hour }, options)}
  {close}
>
  <Field label="Days start at" hint="By the clocks of {session.zone.name}.">
    <Select bind:value={hour} options={HOURS} />
  </Field>
</EditDialog>
