<!-- @component The value, at a time that can be typed, of a script whose result cannot be trended. -->
<script lang="ts">
  import { session } from '../../state/session.svelte.ts';
  import { typedTime } from '../../trend/typed-range.ts';
  import { showExactTime } from '../../ui/format.ts';
  import Notice from '../../ui/Notice.svelte';

  import { withLocalTimes } from '../text.ts';
  import type { Preview } from './preview.svelte.ts';

  /** `problem` is why there is no trend. */
  let { preview, problem }: { preview: Preview; problem: string | null } = $props();
  let timeError = $state<string>();

  const MOST_CHARACTERS = 20_000;
  const probed = $derived(preview.query.data);

  function chooseTime(text: string): void {
    const { time, error } = text.trim() === '' ? {} : typedTime(text, session.zone);
    timeError = error;
    if (!error) preview.chosenTime = time;
  }
</script>

<section class="pane" aria-label="Value">
  <div class="toolbar">
    <label class="row">
      <span class="small muted">Value at ?now</span>
      <input
        spellcheck="false"
        aria-invalid={timeError !== undefined}
        value={probed && showExactTime(probed.moment.now, session.zone)}
        onchange={(event) => chooseTime(event.currentTarget.value)}
      />
    </label>
    <span class="small faint">{session.zone.name}</span>
  </div>
  <Notice banner text={timeError} />
  <div class="grow scroll">
    {#if probed && 'text' in probed.evaluation}
      {const text = $derived(withLocalTimes(probed.evaluation.text, session.zone))}
      <pre class={{ faint: !preview.current }}>{text.length > MOST_CHARACTERS
          ? `${text.slice(0, MOST_CHARACTERS)}…`
          : text}</pre>
    {/if}
  </div>
  {#each probed?.evaluation.warnings ?? [] as text (text)}<Notice banner kind="warning" {text} />{/each}
  <Notice banner kind="info" text={problem ?? undefined} />
</section>

<style>
  input {
    --control-height: var(--row-height);
    width: 190px;
  }
  pre {
    padding: 10px 12px;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>
