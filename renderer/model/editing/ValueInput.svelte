<!-- @component The control that suits a type. Its value is text, and empty text stands for no value. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { api } from '../../state/api.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { settled } from '../../state/settled.svelte.ts';
  import Select from '../../ui/Select.svelte';
  import { fullName, itemType, unitLabel, type ValueType } from '../values.ts';

  let {
    label,
    type,
    text = $bindable(),
    invalid,
  }: { label: string; type: ValueType; text: string; invalid?: boolean } = $props();

  const SUGGESTIONS = 20;
  const EXAMPLES: Record<string, string> = {
    timestamp: 'YYYY-MM-DD hh:mm:ss',
    date: 'YYYY-MM-DD',
    direct: 'ID or SPACE:ID',
  };
  const listId = $props.id();
  // An input would drop the line breaks.
  const hasLines = untrack(() => /[\r\n]/.test(text));
  let hasFocus = $state(false);

  const words = $derived(type.list ? null : type.type === 'boolean' ? ['true', 'false'] : type.values);
  const searched = settled(() => text, 200);
  const targets = new Query((options) => {
    if (!hasFocus || !type.target || type.list) return undefined;
    return api.model.instances({ view: type.target, search: searched.value, limit: SUGGESTIONS }, options);
  });
  const common = $derived({
    'aria-label': label,
    'aria-invalid': invalid,
    spellcheck: false,
    placeholder: type.list ? (/^(int|float)/.test(type.type) ? '[1, 2]' : '["a", "b"]') : EXAMPLES[itemType(type)],
  });
</script>

<span class="row">
  {#if words}
    <Select {label} options={['', ...words].map((value) => ({ value, label: value }))} bind:value={text} />
  {:else if hasLines || type.type === 'json'}
    <textarea class={['grow', { mono: !hasLines }]} rows="3" {...common} bind:value={text}></textarea>
  {:else}
    <input
      class="grow"
      list={type.target ? listId : undefined}
      {...common}
      bind:value={text}
      onfocus={() => (hasFocus = true)}
    />
    <datalist id={listId}>
      {#each targets.data?.items ?? [] as item (fullName(item))}
        <option value={fullName(item)}>{item.properties.name ?? ''}</option>
      {/each}
    </datalist>
  {/if}
  {#if unitLabel(type)}<span class="small faint">{unitLabel(type)}</span>{/if}
</span>
