<!-- @component Attaches a script to every asset that has a role or is in a view, and then says which were skipped, and why. -->
<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { counted, quoted } from '#core/text.ts';
  import { storedProperties } from '../../model/values.ts';
  import { api, type Answer } from '../../state/api.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { Task } from '../../state/task.svelte.ts';
  import { toast } from '../../state/toasts.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Field from '../../ui/Field.svelte';
  import Notice from '../../ui/Notice.svelte';
  import Picker from '../../ui/Picker.svelte';

  let { script, view, close }: DialogProps & { script: Answer<'scripts', 'list'>[number]; view?: string } = $props();
  let name = $state(untrack(() => script.name));
  let chosen = $state(untrack(() => view && `view:${view}`));
  let outcome = $state.raw<Answer<'parameters', 'attach'>>();
  const sources = $state<Record<string, string>>({});

  const attaching = new Task();
  onDestroy(attaching.cancel);
  const outline = new Query((options) => api.fleet.outline({}, options));
  const columns = $derived(Object.values(outline.data?.kinds ?? {}).flatMap((kind) => kind.columns));
  const roles = $derived([...new Set(columns.map((column) => column.name))]);
  const views = new Query((options) => api.model.assetViews({}, options));
  const options = $derived([
    ...roles.map((role) => ({ value: role, label: role })),
    ...roles.map((role) => ({ value: `children:${role}`, label: `a child with ${role}` })),
    ...(views.data ?? []).map(({ id, externalId, assets }) => ({
      value: `view:${id}`,
      label: `the view ${externalId}`,
      detail: `${id}, ${counted(assets, 'asset')}`,
    })),
  ]);
  const having = $derived(chosen ?? script.inputs.find((input) => roles.includes(input.name))?.name);
  const chosenView = new Query((call) =>
    having?.startsWith('view:') ? api.model.view({ view: having.slice('view:'.length) }, call) : undefined,
  );
  const sourcesId = $props.id();
  const isTaken = $derived(!outcome && !attaching.running && roles.includes(name.trim()));

  async function attach(): Promise<void> {
    if (outcome) return close();
    if (having === undefined || attaching.running) return;
    const inputs = Object.fromEntries(Object.entries(sources).filter(([, source]) => source?.trim()));
    outcome = await attaching.run((call) =>
      api.parameters.attach({ name, having, script: { name: script.name }, inputs }, call),
    );
    if (!outcome || outcome.skipped.length + outcome.warnings.length > 0) return;
    toast(`Attached ${quoted(name)} to ${counted(outcome.attached.length, 'asset')}.`);
    close();
  }
</script>

<Dialog
  title="Attach {script.name} to many assets"
  description="An asset that gets the role or joins the view later gets the parameter too."
  width={560}
  {close}
  onsubmit={attach}
>
  {#if outcome}
    <p role="status">Attached {quoted(name)} to {counted(outcome.attached.length, 'asset')}.</p>
    {#each outcome.warnings as warning (warning)}<Notice kind="warning" text={warning} />{/each}
    {#if outcome.skipped.length > 0}
      <h2>Skipped until they have what it needs</h2>
      <ul class="scroll">
        {#each outcome.skipped as { asset, reason } (asset)}<li>
            <strong>{asset}</strong> <span class="muted">{reason}</span>
          </li>{/each}
      </ul>
    {/if}
  {:else}
    <Field
      label="Name of the parameter"
      hint={isTaken ? 'Some assets have a parameter of this name, which it will replace.' : undefined}
    >
      <input required spellcheck="false" bind:value={name} />
    </Field>
    <Field label="On every asset with">
      <Picker custom value={having} {options} onchange={(role) => (chosen = role)} />
    </Field>
    {#each script.inputs as input (input.name)}
      <Field label="Input {input.name}">
        <input
          spellcheck="false"
          list={sourcesId}
          placeholder="As the script says, or role:…, parent:…, children:…, prop:…, value:…"
          bind:value={sources[input.name]}
        />
      </Field>
    {/each}
    <datalist id={sourcesId}>
      {#each chosenView.data ? storedProperties(chosenView.data) : [] as { identifier, type, unit } (identifier)}
        <option value="prop:{identifier}">{type} {unit}</option>
      {/each}
    </datalist>
    <Notice text={attaching.error ?? outline.error} />
  {/if}
  {#snippet footer()}
    <span class="grow"></span>
    {#if !outcome}<Button onclick={() => close()}>Cancel</Button>{/if}
    <Button type="submit" variant="primary" disabled={having === undefined || attaching.running}>
      {outcome ? 'Done' : 'Attach'}
    </Button>
  {/snippet}
</Dialog>

<style>
  ul {
    max-height: 260px;
    padding-left: 18px;
  }
</style>
