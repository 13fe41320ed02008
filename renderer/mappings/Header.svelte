<!-- @component Chooses, saves and removes mappings, and leads on to the import. -->
<script lang="ts">
  import Import from '@lucide/svelte/icons/import';
  import Save from '@lucide/svelte/icons/save';
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import { WeirError } from '#core/errors.ts';
  import { counted, quoted } from '#core/text.ts';
  import { announce } from '../assets/editing/announce.ts';
  import { importThrough } from '../import/actions.ts';
  import { drafts } from '../import/draft.svelte.ts';
  import { api } from '../state/api.ts';
  import { openDialog } from '../state/dialogs.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import NameDialog from '../ui/NameDialog.svelte';
  import Notice from '../ui/Notice.svelte';
  import Select from '../ui/Select.svelte';
  import { changeWork, currentWork, openSource } from './work.ts';

  let { isSound }: { isSound: boolean } = $props();

  const saved = new Query((options) => api.mappings.list({}, options));
  const work = $derived(currentWork());
  const names = $derived((saved.data ?? []).map(({ name }) => name));
  const name = $derived(work.name !== null && names.includes(work.name) ? work.name : '');
  const savedSource = $derived(saved.data?.find((each) => each.name === name)?.source.replace(/\r\n?/g, '\n'));
  const waiting = $derived(drafts.current?.summary ? [] : (drafts.current?.uploads ?? []));
  const subject = $derived(waiting.length > 1 ? counted(waiting.length, 'file') : waiting[0]?.name);

  async function open(chosen: string): Promise<void> {
    if (chosen === '') return openSource('', null);
    const { source, samples } = await api.mappings.show({ name: chosen });
    openSource(source, chosen, samples === null || waiting.length > 0 ? {} : { samples });
  }

  async function saveUnder(chosen: string): Promise<void> {
    const { source, samples } = work;
    // A toast would lie over the Import button of the next page.
    await api.mappings.save({ name: chosen, mapping: { source }, samples });
    changeWork({ name: chosen, base: source });
  }

  async function saveAs(): Promise<void> {
    await openDialog(NameDialog, {
      title: 'Save the mapping',
      label: 'Name',
      action: 'Save',
      name: name === '' ? work.topic : `${name} copy`,
      hint: 'The sample messages are saved with it.',
      apply(chosen) {
        if (names.includes(chosen)) {
          throw new WeirError(`There is a mapping ${quoted(chosen)} already. Choose another name.`);
        }
        return saveUnder(chosen);
      },
    });
  }

  async function remove(): Promise<void> {
    announce(await api.mappings.remove({ name }));
  }
</script>

<header class="toolbar">
  <h1>Mappings</h1>
  <div class="choice">
    <Select
      small
      label="Saved mappings"
      value={name}
      options={[{ value: '', label: 'New mapping' }, ...names.map((value) => ({ value, label: value }))]}
      onchange={(chosen) => attempt(() => open(chosen))}
    />
  </div>
  {#if name !== ''}<IconButton small icon={Trash2} label="Remove the mapping" onclick={() => attempt(remove)} />{/if}
  <span class="grow truncate small muted">
    {name === '' ? '' : work.source === savedSource ? 'Saved' : 'Changed since it was saved'}
  </span>
  {#if name !== ''}<Button small disabled={!isSound} onclick={() => attempt(saveAs)}>Save as…</Button>{/if}
  <Button
    small
    icon={Save}
    disabled={!isSound}
    onclick={() => attempt(() => (name === '' ? saveAs() : saveUnder(name)))}
  >
    {name === '' ? 'Save…' : 'Save'}
  </Button>
  <Button
    small
    variant="primary"
    icon={Import}
    disabled={!isSound}
    onclick={() => attempt(() => importThrough(work.source))}
  >
    <span class="truncate subject">{subject === undefined ? 'Import files…' : `Import ${subject}…`}</span>
  </Button>
</header>
<Notice banner text={saved.error} />

<style>
  .choice {
    display: grid;
    width: 220px;
    margin-left: 8px;
  }
  .subject {
    max-width: 280px;
  }
</style>
