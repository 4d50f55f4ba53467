// Redraws the pictures of Lamps in the docs: node bench/figures.js
import { writeFileSync } from 'node:fs';
import { init } from 'echarts';
import { budget, evolve, lamps, optimise, optimisers } from 'parisian';
import { toPng, toSvg } from 'parisian/node';
import { lastValueFrom, map, toArray } from 'rxjs';
import { mean, percent, seeds } from './support/report.js';

const room = lamps({ size: 100 });
const save = (name, content) => writeFileSync(new URL(`../docs/images/${name}`, import.meta.url), content);

const panels = [];
for (const [optimiser, title] of Object.entries({
  fa: "The paper's Fly Algorithm",
  anneal: 'The default: anneal',
})) {
  const { parts, fitness, created } = await optimise(room, { optimiser });
  const subtitle = `${parts.length} lamps, from ${created.toLocaleString('en-US')} created`;
  panels.push(toSvg(room.draw(parts), { title: `${title}, ${percent(fitness)}`, subtitle }));
}
const [width, height] = /viewBox="0 0 (\d+) (\d+)"/.exec(panels[0]).slice(1).map(Number);
const placed = panels.map((panel, index) => `<g transform="translate(${index * width})">${panel}</g>`);
const size = `width="${width * 0.8}" height="${height * 0.4}" viewBox="0 0 ${2 * width} ${height}"`;
save('lamps.png', await toPng(`<svg xmlns="http://www.w3.org/2000/svg" ${size}>${placed.join('')}</svg>`));

const COSTS = [1e3, 2e3, 5e3, 1e4, 2e4, 5e4, 1e5, 2e5, 5e5, 1e6];
const SEEDS = seeds(20);

/** The mean best fitness at each cost. The annealer fits its run to its budget, so it runs once for each. */
async function curve(name) {
  const bestAtEachCost = async (seed) => {
    if (name === 'anneal') {
      return Promise.all(
        COSTS.map(async (cost) => (await optimise(room, { seed, until: budget(cost) })).fitness),
      );
    }
    const run = evolve(room, { seed, optimiser: name, until: budget(COSTS.at(-1)) });
    const bests = await lastValueFrom(
      run.pipe(
        map(({ best }) => best),
        toArray(),
      ),
    );
    return COSTS.map((cost) => bests.findLast(({ created }) => created <= cost).fitness);
  };
  const runs = await Promise.all(SEEDS.map(bestAtEachCost));
  return COSTS.map((cost, i) => [cost, 100 * mean(runs.map((run) => run[i]))]);
}

const COLOURS = ['#000000', '#0072b2', '#009e73', '#cc79a7', '#e69f00', '#d55e00', '#56b4e9'];
const SYMBOLS = ['circle', 'rect', 'triangle', 'diamond', 'emptyCircle', 'emptyRect', 'emptyTriangle'];
const series = [];
for (const name of Object.keys(optimisers)) {
  series.push({ name, type: 'line', symbol: SYMBOLS[series.length], symbolSize: 8, data: await curve(name) });
}
const chart = init(null, null, { renderer: 'svg', ssr: true, width: 760, height: 460 });
chart.setOption({
  animation: false,
  backgroundColor: '#ffffff',
  color: COLOURS,
  textStyle: { fontFamily: 'sans-serif' },
  title: {
    text: `Best fitness against cost: size 100, mean of ${SEEDS.length} seeds`,
    left: 'center',
    top: 12,
  },
  legend: { bottom: 10 },
  grid: { left: 64, right: 40, top: 56, bottom: 90 },
  xAxis: { type: 'log', min: COSTS[0], name: 'Lamps created', nameLocation: 'middle', nameGap: 30 },
  yAxis: { min: 30, max: 100, name: 'Fitness (%)', nameLocation: 'middle', nameGap: 38 },
  series,
});
save('fitness-against-cost.svg', chart.renderToSVGString());
chart.dispose();
