<!-- @component A transformation's SQL, with the first fault that the backend finds in it underlined. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Diagnostic } from '#lang/diagnostics.ts';
  import CodeEditor from '../editor/CodeEditor.svelte';
  import { offsetAt } from '../editor/plain-language.ts';
  import { api } from '../state/api.ts';
  import { Query } from '../state/query.svelte.ts';
  import { settled } from '../state/settled.svelte.ts';
  import { sparkAnalyser, sparkLanguage } from './language.ts';
  import type { Listed } from './types.ts';

  let { draft, onchange, heading }: { draft: Listed; onchange: (text: string) => void; heading: Snippet } = $props();

  const typed = settled(() => draft.query, 300);
  const checked = new Query((options) =>
    api.transformations.check({ query: typed.value, destination: draft.destination }, options),
  );
  const tables = new Query((options) => api.raw.list({}, options));
  const analyse = $derived(sparkAnalyser(tables.data ?? []));

  const diagnostics = $derived.by((): Diagnostic[] => {
    const { query, problem } = checked.data ?? {};
    if (!problem || query !== draft.query) return [];
    const start = offsetAt(query, problem.line, problem.column);
    const from = Math.max(0, Math.min(start, query.length - 1));
    const length = /^(?:[\w.]|`[^`\n]*`)+|^'[^'\n]*'/.exec(query.slice(from))?.[0].length ?? 1;
    return [
      { severity: 'error', kind: 'type', message: problem.message, from, to: Math.min(query.length, from + length) },
    ];
  });
</script>

<CodeEditor
  label="SQL"
  placeholder="select … from `database`.`table`"
  language={sparkLanguage}
  {analyse}
  text={draft.query}
  {diagnostics}
  {onchange}
  {heading}
/>
