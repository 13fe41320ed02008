/** `*` matches any characters and `?` one. Not a regular expression, which many stars would keep busy without end. */
export function matchesWildcard(text: string, pattern: string): boolean {
  const [characters, wanted] = [[...text], [...pattern]];
  let position = 0;
  let lastStar = -1;
  let resumeAt = 0;
  for (let index = 0; index < characters.length;) {
    if (wanted[position] === '*') {
      lastStar = position++;
      resumeAt = index;
    } else if (wanted[position] === '?' || wanted[position] === characters[index]) {
      position++;
      index++;
    } else if (lastStar >= 0) {
      position = lastStar + 1;
      index = ++resumeAt;
    } else return false;
  }
  return wanted.slice(position).every((character) => character === '*');
}
