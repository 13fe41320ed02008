/** Whether a text, or its detail, holds every word of `search`, in any order and case. */
export function matcher(search: string): (text: string, detail?: string | null) => boolean {
  // Patterns need no lower-case copy of each text, which would take most of the time in a list of 100,000.
  const words = (search.match(/\S+/g) ?? []).map(
    (word) => new RegExp(word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i'),
  );
  return (text, detail) => {
    for (const word of words) if (!word.test(text) && !(detail && word.test(detail))) return false;
    return true;
  };
}
