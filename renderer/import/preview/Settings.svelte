<!-- @component Each guess about a file, who made it, and a way to overrule it. -->
<script lang="ts">
  import { counted } from '#core/text.ts';
  import { api } from '../../state/api.ts';
  import { Query } from '../../state/query.svelte.ts';
  import Picker from '../../ui/Picker.svelte';
  import Select from '../../ui/Select.svelte';
  import type { Draft } from '../draft.svelte.ts';
  import type { FilePreview, Setting } from '../types.ts';
  import { FIXED_ZONES, SETTING_LABELS, optionsOf, zoneLabel, type Option } from './labels.ts';

  let { draft, file }: { draft: Draft; file: FilePreview } = $props();

  const offered = new Query((options) => api.projects.choices({}, options));
  const choices = $derived(draft.choicesOf(file));
  const shown = $derived({ ...file.plan, ...choices });
  const likeFiles = $derived(draft.likeFiles(file));
  const zones = $derived(
    [...new Set([shown.zone ?? [], offered.data?.zones ?? [], FIXED_ZONES].flat())].map((value) => ({
      value,
      label: zoneLabel(value),
    })),
  );
  const lines = $derived(
    Array.from({ length: 1 + Math.max(file.lines.length, shown.headingLine ?? 0, shown.unitLine ?? 0) }, (_, line) => ({
      value: line,
      label: line === 0 ? 'None' : `Line ${line}`,
    })),
  );
  const isZoneShared = $derived(draft.files.every((other) => draft.choicesOf(other).zone === choices.zone));

  function choose(key: Setting, value: unknown): void {
    draft.choose(file, { [key]: value });
  }

  /** With the setting as it is now, where that is none of the usual ones. */
  function including(key: Setting, options: Option<unknown>[]): (Option<unknown> & { disabled?: boolean })[] {
    const value = shown[key];
    if (value === undefined) {
      return [{ value: '', label: file.understood ? 'Not needed' : 'Not known', disabled: true }, ...options];
    }
    return options.some((option) => option.value === value) ? options : [{ value, label: String(value) }, ...options];
  }
</script>

{#snippet origin(key: Setting, title: string)}
  {#if choices[key] !== undefined}
    <button type="button" class="link small" aria-label="Reset {title}" onclick={() => choose(key, undefined)}>
      Reset
    </button>
  {:else if file.plan.origins[key] === 'remembered'}
    <span class="badge" title="As you chose for the last file with these headings">remembered</span>
  {:else if key === 'zone' && file.plan.origins.zone === 'default'}
    <span class="badge" title="The file states no zone, so the project's is used">assumed</span>
  {/if}
{/snippet}

{#snippet select(key: Setting, title: string, options: Option<unknown>[])}
  <div class="row name"><span class="grow truncate muted">{title}</span>{@render origin(key, title)}</div>
  <Select
    small
    label={title}
    value={shown[key] ?? ''}
    options={including(key, options)}
    onchange={(value) => choose(key, value)}
  />
{/snippet}

{#snippet option(key: 'uncertainAsGood' | 'fillAsBad', title: string)}
  <div class="row whole">
    <label class="row grow">
      <input
        type="checkbox"
        checked={shown[key] ?? false}
        onchange={(event) => choose(key, event.currentTarget.checked)}
      />
      {title}
    </label>
    {#if choices[key] === undefined}{@render origin(key, title)}{/if}
  </div>
{/snippet}

<section class="grow scroll" aria-label="How the file is read">
  <fieldset disabled={draft.stateOf(file) === 'left-out'}>
    {#if likeFiles.length > 0}
      <label class="row whole sharing">
        <input type="checkbox" bind:checked={draft.sharesChoices} />
        Also change the {counted(likeFiles.length, 'other file')} like this one
      </label>
    {/if}

    <h2 class="whole">Times</h2>
    <div class="row name"><span class="grow truncate muted">Zone</span>{@render origin('zone', 'Zone')}</div>
    <Picker
      custom
      label="Zone"
      value={shown.zone}
      options={zones}
      placeholder={file.understood ? 'Stated in the file' : 'Not known'}
      onchange={(zone) => choose('zone', zone)}
    />
    {#if choices.zone !== undefined && !isZoneShared}
      <button
        type="button"
        class="link small under"
        onclick={() => draft.chooseFor(draft.files, { zone: choices.zone })}
      >
        Use for all {draft.files.length} files
      </button>
    {/if}
    {@render select('dateOrder', 'Date order', optionsOf(SETTING_LABELS.dateOrder))}
    {@render select('timeFormat', 'Time format', optionsOf(SETTING_LABELS.timeFormat))}

    <h2 class="whole">Values</h2>
    {@render select('decimal', 'Decimals', optionsOf(SETTING_LABELS.decimal))}
    {@render select('qualityScheme', 'Quality', optionsOf(SETTING_LABELS.qualityScheme))}
    {@render option('uncertainAsGood', 'Uncertain quality is good')}
    {@render option('fillAsBad', 'Fill numbers (-9999) are bad')}

    <h2 class="whole">Table</h2>
    {@render select('layout', 'Layout', optionsOf(SETTING_LABELS.layout))}
    {@render select('headingLine', 'Headings', lines)}
    {@render select('unitLine', 'Units', lines)}
    {@render select('delimiter', 'Delimiter', optionsOf(SETTING_LABELS.delimiter))}
    {@render select('encoding', 'Encoding', optionsOf(SETTING_LABELS.encoding))}
  </fieldset>
</section>

<style>
  fieldset {
    display: grid;
    grid-template-columns: minmax(116px, max-content) minmax(0, 1fr);
    align-items: center;
    gap: 6px 8px;
    min-width: 0;
    margin: 0;
    padding: 0 12px 12px;
    border: 0;
    --control-height: var(--row-height);
  }
  h2,
  .sharing {
    margin-top: 10px;
  }
  .name {
    gap: 4px;
  }
  .whole {
    grid-column: 1 / -1;
  }
  .under {
    grid-column: 2;
  }
</style>
