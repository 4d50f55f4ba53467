// What a page in Chromium costs a run at full speed, and how smoothly it shows 10,000 parts.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { anneal, budget, evolve, fa, finish, generations, lamps } from 'parisian';
import { openDashboard } from 'parisian/node';
import { chromium } from 'playwright-core';
import { check, median, seeds, table } from '../support/report.js';

const PAIRS = 7;
const CASES = [
  ['fa, size 3', 3, fa({ endless: true, maxPopulation: 6 }), generations(20_000)],
  ['fa, size 500', 500, fa({ endless: true, maxPopulation: 1000 }), generations(300)],
  ['anneal, size 100', 100, anneal(), budget(5e6)],
  ['anneal, size 10,000', 10_000, anneal(), budget(4e6)],
];

const executablePath = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, 'chromium'))
  .find(existsSync);
if (!executablePath) {
  console.log('Skipped: this suite needs chromium on the PATH.');
  process.exit(0);
}
const browser = await chromium.launch({ executablePath });
const page = await browser.newPage({ viewport: { width: 1360, height: 860 } });

async function timed(run) {
  const [began, cpu] = [performance.now(), process.cpuUsage()];
  await finish(run);
  const { user, system } = process.cpuUsage(cpu);
  return { wall: performance.now() - began, cpu: (user + system) / 1000 };
}

/** Does some work with a new dashboard, which the page has open. */
async function watching(speed, work) {
  const dashboard = await openDashboard({ speed });
  await page.goto(dashboard.url);
  await page.getByRole('heading', { name: 'Runs' }).waitFor();
  const outcome = await work(dashboard);
  await page.goto('about:blank');
  await dashboard.close();
  return outcome;
}

const watched = (dashboard, problem, options) =>
  evolve(problem, { ...options, optimiser: dashboard.paced(options.optimiser) }).pipe(dashboard.watch());

/** The median of watched over unwatched, in pairs whose order alternates. */
async function costOf([name, size, optimiser, until]) {
  const problem = lamps({ size });
  await finish(evolve(problem, { optimiser, until }));
  const pairs = [];
  for (const seed of seeds(PAIRS)) {
    const options = { optimiser, until, seed };
    const alone = () => timed(evolve(problem, options));
    const seen = () => watching('full', (dashboard) => timed(watched(dashboard, problem, options)));
    pairs.push(seed % 2 ? [await alone(), await seen()] : [await seen(), await alone()].reverse());
  }
  const ratio = (clock) => median(pairs.map(([alone, seen]) => seen[clock] / alone[clock]));
  return {
    name,
    seconds: median(pairs.map(([{ wall }]) => wall / 1000)),
    wall: ratio('wall'),
    cpu: ratio('cpu'),
  };
}

/** Runs in the page: for some seconds, the gaps between its frames and the number of layouts that it paints. */
async function observePage(seconds) {
  let layouts = 0;
  const observer = new MutationObserver(() => layouts++);
  observer.observe(document.querySelector('.stage canvas'), { attributeFilter: ['aria-label'] });
  const frames = [];
  while (frames.length < 2 || frames.at(-1) - frames[0] < 1000 * seconds) {
    frames.push(await new Promise(requestAnimationFrame));
  }
  observer.disconnect();
  const gaps = frames.slice(1).map((time, index) => time - frames[index]);
  return {
    frames: gaps.length / seconds,
    layouts: layouts / seconds,
    slowGap: gaps.toSorted((a, b) => a - b)[Math.floor(0.95 * gaps.length)],
  };
}

const smoothness = () =>
  watching('auto', async (dashboard) => {
    const run = finish(watched(dashboard, lamps({ size: 10_000 }), { optimiser: anneal() }));
    await page.locator('.stage canvas[width]').waitFor();
    const live = await page.evaluate(observePage, 10);
    await page.getByRole('button', { name: 'Stop' }).click();
    await run;
    await page.getByRole('button', { name: 'Replay' }).click();
    return { live, replay: await page.evaluate(observePage, 4) };
  });

const costs = [];
for (const each of CASES) costs.push(await costOf(each));
const views = Object.entries(await smoothness());
await browser.close();

table(
  ['Run', 'Unwatched', 'Watched ÷ unwatched, elapsed', 'The same, CPU'],
  costs.map(({ name, seconds, wall, cpu }) => [
    name,
    `${seconds.toFixed(1)} s`,
    wall.toFixed(3),
    cpu.toFixed(3),
  ]),
);
table(
  ['10,000 lamps', 'Frames a second', '95% of frames within', 'Layouts a second'],
  views.map(([name, { frames, slowGap, layouts }]) => [
    name,
    frames.toFixed(0),
    `${slowGap.toFixed(0)} ms`,
    layouts.toFixed(1),
  ]),
);
for (const { name, wall } of costs)
  check(`cost of a viewer, ${name}`, wall.toFixed(3), 'at most 1.10', wall <= 1.1);
for (const [name, { frames }] of views) {
  check(`frames a second with 10,000 lamps, ${name}`, frames.toFixed(0), 'at least 30', frames >= 30);
}
