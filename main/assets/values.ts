/** Digits that name something, such as the postcode 02134 or a long serial number. As a number they would change. */
export function isCode(text: string): boolean {
  return /^(0\d+|\d{16,})$/.test(text);
}

export function booleanIn(text: string): boolean | undefined {
  return /^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined;
}
