import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';

export const POP_UPS = 'dialog[open], :popover-open';

/** Runs axe on one screen after another, and keeps the serious findings, so that one run shows them all. */
export function auditOf(page) {
  const findings = [];
  const pages = new Set();

  async function check(screen) {
    await expect(page.locator('[aria-busy=true], [role=progressbar]').filter({ visible: true })).toHaveCount(0);
    // What lies under a dialog or a menu has been checked on its own.
    const top = (await page.locator(POP_UPS).count()) > 0 ? POP_UPS : 'html';
    // The page is never loaded anew, so axe's source need only be sent once.
    const { violations } = await new AxeBuilder({ page, axeSource: pages.size > 0 ? ';' : undefined })
      .setLegacyMode()
      .include(top)
      .options({ resultTypes: ['violations'] })
      .analyze();
    for (const { id, impact, nodes } of violations) {
      if (impact !== 'serious' && impact !== 'critical') continue;
      findings.push(`${screen}: ${id} in ${nodes.length}, as ${nodes[0].html}: ${nodes[0].failureSummary}`);
    }
    pages.add(await page.evaluate(() => history.state?.place?.page));
    const folder = process.env.WEIR_SCREENSHOTS;
    if (folder) await page.screenshot({ path: join(folder, `${screen.replace(/\W+/g, '-')}.png`) });
  }

  return { check, findings, pages };
}
