// A page in Chromium. When forked, it opens each address that it is sent, and answers once the page is live.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

export const executablePath = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, 'chromium'))
  .find(existsSync);

export async function openViewer() {
  const browser = await chromium.launch({ executablePath });
  const page = await browser.newPage({ viewport: { width: 1360, height: 860 } });
  async function visit(url) {
    await page.goto(url);
    await page.getByRole('heading', { name: 'Runs' }).waitFor();
    // Chromium is busy for a moment after any page has loaded.
    await page.waitForTimeout(500);
  }
  return { page, visit, close: () => browser.close() };
}

if (process.send) {
  const opening = openViewer();
  process.on('message', async (url) => {
    await (await opening).visit(url);
    process.send('live');
  });
  process.on('disconnect', async () => (await opening).close());
}
