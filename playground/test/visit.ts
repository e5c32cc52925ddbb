import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../conformance/support/browser.ts';
import { type Site, serveSite } from './site.ts';

export const PATIENCE = { timeout: Number(process.env.WGSLC_PATIENCE ?? 90_000) };

/** Gives a function that opens the page as a new visitor. Its test fails on any error in the console, or any request to another host. */
export function visits() {
  let site: Site;
  let browser: Browser;
  beforeAll(async () => {
    site = await serveSite();
    browser = await launchChromium();
  });
  afterAll(async () => {
    await browser?.close();
    site?.close();
  });

  return async (hash = '', options = {}) => {
    const permissions = ['clipboard-read', 'clipboard-write'];
    const context = await browser.newContext({ viewport: { width: 1400, height: 1600 }, permissions, ...options });
    context.setDefaultTimeout(PATIENCE.timeout);
    const page = await context.newPage();
    const faults = [];
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.message));
    context.on(
      'request',
      (request) =>
        request.url().replace('blob:', '').startsWith(new URL(site.url).origin) || faults.push(request.url()),
    );
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });

    const settled = () => page.locator('body[aria-busy="false"]').waitFor();
    const textIn = async (selector) => {
      await settled();
      return (await page.locator(`${selector} .cm-line`).allTextContents()).join('\n');
    };
    await page.goto(site.url + hash);
    await settled();
    return {
      page,
      settled,
      url: site.url,
      source: () => textIn('#editor'),
      output: () => textIn('#code'),
      tab: (name) => page.getByRole('tab', { name, exact: true }).click(),
      example: (title) => page.selectOption('#examples', title),
      shows: (selector, text) => page.locator(selector, { hasText: text }).first().waitFor(),
      async write(text) {
        await page.locator('#editor .cm-content').focus();
        await page.keyboard.press('Control+a');
        await page.keyboard.insertText(text);
        await settled();
      },
    };
  };
}
