import { expect } from '@playwright/test';

/** The window as it is used without a pointer. Nothing here sets the focus but by a key. */
export function keyboardOn(page) {
  const { keyboard } = page;
  const palette = page.getByRole('dialog', { name: 'Command palette' });

  return {
    /** Finds something in the palette by its whole name, and takes it. */
    async command(name) {
      await keyboard.press('ControlOrMeta+K');
      await expect(palette).toBeVisible();
      await keyboard.insertText(name);
      await palette.getByRole('option').first().getByText(name, { exact: true }).first().waitFor();
      await keyboard.press('Enter');
      await palette.waitFor({ state: 'hidden' });
    },
    /** Presses a key until `target` has the focus. */
    async reach(target, key = 'Tab') {
      await expect(target).toBeEnabled();
      const element = await target.elementHandle();
      const hasFocus = () => element.evaluate((own) => own === own.ownerDocument.activeElement);
      for (let presses = 0; presses < 60 && !(await hasFocus()); presses++) await keyboard.press(key);
      await expect(target).toBeFocused();
    },
    async press(target, key) {
      await this.reach(target, key);
      await keyboard.press('Enter');
    },
  };
}
