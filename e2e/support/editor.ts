import { expect } from '@playwright/test';

/** The script editor that is on the page, with what stands around it. */
export function editorOn(page) {
  const text = page.getByRole('textbox', { name: 'Script', exact: true });

  /** The lines of the script, without the values that are shown beside them. */
  const source = () =>
    text.evaluate((content) =>
      [...content.querySelectorAll('.cm-line')]
        .map((line) => {
          const copy = line.cloneNode(true);
          for (const widget of copy.querySelectorAll('.cm-value, .cm-placeholder')) widget.remove();
          return copy.textContent;
        })
        .join('\n'),
    );

  return {
    text,
    problems: page.getByRole('list', { name: 'Problems' }),
    result: page.getByRole('group', { name: 'Result' }),
    values: text.locator('.cm-value'),
    input: (name) => page.getByRole('region', { name: 'Inputs' }).getByRole('listitem', { name, exact: true }),
    holds: (expected) => expect.poll(source).toBe(expected),
    /** Pastes over all that is there. */
    async paste(script) {
      await text.press('ControlOrMeta+A');
      await text.evaluate((content, pasted) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', pasted);
        content.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
      }, script);
    },
    /** Rests the pointer on the first token that is `word`. */
    hover: (word) => text.getByText(word, { exact: true }).first().hover(),
    /** Picks the choice that a search puts first. */
    async bind(input, search) {
      await page.getByRole('button', { name: `Source of ${input}` }).click();
      await expect(page.getByRole('listbox', { name: 'Choices' })).toBeVisible();
      await page.getByRole('combobox', { name: /^Search/ }).fill(search);
      await page.keyboard.press('Enter');
    },
  };
}

export async function goToAsset(page, name) {
  await page.getByRole('treeitem', { name, exact: true }).click();
  await expect(page.getByRole('heading', { name, exact: true })).toBeVisible();
}
