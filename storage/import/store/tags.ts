/**
 * The series that each tag of a file is stored in at first. Where a file holds several ids of one series, all but the
 * newest keep their own, and are joined to it afterwards.
 */
export function idsForTags(tags: readonly string[], former: ReadonlyMap<string, string>): string[] {
  const inFile = new Set(tags);
  const newest = new Map<string, string>();
  for (const [tag, id] of former) if (inFile.has(tag) && !inFile.has(id)) newest.set(id, tag);
  return tags.map((tag) => {
    const id = former.get(tag);
    return id !== undefined && newest.get(id) === tag ? id : tag;
  });
}
