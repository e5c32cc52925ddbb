/** What the playground downloads before its first output, and how long its page is held while someone types. */
import { gzipSync } from 'node:zlib';
import { launchChromium } from '../conformance/support/browser.ts';
import { linkTo, serveSite } from '../playground/test/site.ts';
import { type Benchmark, realShaders } from './measure.ts';

const TYPED = 'fn added(x: f32) -> f32 { return saturate(x * 2.0); }';
const SETTLED = 'body[aria-busy="false"]';

/** Chromium reports the tasks of 50 ms or more. */
const WATCH_TASKS = `window.tasks = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: 'longtask' })`;

interface TraceEvent {
  readonly name: string;
  readonly pid: number;
  readonly tid: number;
  /** Microseconds of processor time. */
  readonly tdur?: number;
  readonly args?: { readonly name?: string };
}

/** The most processor time that one task of the page's thread took, which other processes do not add to. */
function longestComputing(trace: Buffer): number {
  const events: TraceEvent[] = JSON.parse(trace.toString()).traceEvents;
  const threadOf = ({ pid, tid }: TraceEvent): string => `${pid}:${tid}`;
  const pages = new Set(events.filter(({ args }) => args?.name === 'CrRendererMain').map(threadOf));
  return (
    events.reduce((most, event) => (pages.has(threadOf(event)) ? Math.max(most, event.tdur ?? 0) : most), 0) / 1000
  );
}

export const PLAYGROUND: Benchmark = {
  name: 'playground',
  async run(): Promise<void> {
    const site = await serveSite();
    const browser = await launchChromium();
    const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
    await page.goto(site.url);
    await page.locator(SETTLED).waitFor();
    const bytes = [...site.served.values()].reduce((sum, content) => sum + gzipSync(content).length, 0);
    console.log(`playground: ${(bytes / 1000).toFixed(0)} kB gzipped before the first output`);

    const [largest] = realShaders().toSorted((a, b) => b.wgsl.length - a.wgsl.length);
    await page.goto(site.url + linkTo({ 'largest.wgsl': largest.wgsl }));
    await page.getByRole('tab', { name: 'largest.wgsl' }).waitFor();
    await page.locator(SETTLED).waitFor();
    await page.locator('#editor .cm-content').press('Control+End');
    await page.evaluate(WATCH_TASKS);
    await browser.startTracing(page, { categories: ['toplevel'] });
    // The first pace waits for a compile after each key, and the second does not.
    for (const [delay, name] of [
      [250, 'slow'],
      [60, 'fast'],
    ] as const)
      await page.keyboard.type(`\n${TYPED.replace('added', name)}`, { delay });
    await page.locator(SETTLED).waitFor();
    const longest = Math.max(0, ...(await page.evaluate<number[]>('tasks')));
    const computing = longestComputing(await browser.stopTracing()).toFixed(0);
    const size = `${(largest.wgsl.length / 1000).toFixed(0)} kB`;
    console.log(
      `playground: the longest task while typing in ${size} takes ${longest === 0 ? 'under 50' : longest} ms; none computes for over ${computing} ms`,
    );
    await browser.close();
    site.close();
  },
};
