// A line chart as an SVG document, drawn by ECharts.
import { createRequire } from 'node:module';
import type * as ECharts from 'echarts';
import { escapeMarkup } from '../../picture/markup.js';
import { CHART_COLOURS } from './style.js';

export interface Axis {
  readonly title: string;
  readonly logarithmic?: boolean;
  /** Ascending values to mark on a logarithmic axis, in place of powers of ten. */
  readonly ticks?: readonly number[];
}

export interface Line {
  readonly name: string;
  readonly points: readonly (readonly [x: number, y: number])[];
}

export interface Chart {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly lines: readonly Line[];
}

const WIDTH = 520;
const PLOT_HEIGHT = 350;
const LEGEND_ROW = 26;
/** The factor by which an axis reaches beyond its outer ticks. */
const MARGIN = 1.25;

/** Mid-tones that read on light and dark paper. Lines also differ in mark and dash, so none needs colour vision. */
const COLOURS = ['#d55e00', '#2f86c9', '#009e73', '#cc79a7', '#c99400', '#8a7fe0', '#7d8596', '#2aa9b8'];
const MARKS = [
  'circle',
  'rect',
  'triangle',
  'diamond',
  'path://M0 0H10L5 10Z',
  'path://M3.5 0h3v3.5H10v3H6.5V10h-3V6.5H0v-3h3.5Z',
  'path://M2 0 5 3 8 0l2 2-3 3 3 3-2 2-3-3-3 3-2-2 3-3-3-3Z',
];
const DASHES = ['solid', 'dashed', 'dotted'] as const;

const { ink, rule, paper } = CHART_COLOURS;
const TEXT = { color: ink, fontSize: 14, fontFamily: 'sans-serif' };

/** The single-file build loads in a fifth of the time of the package's modules, and only when a chart is drawn. */
const library = (): typeof ECharts =>
  createRequire(import.meta.url)('echarts/dist/echarts.common.min') as typeof ECharts;

const tick = (value: number): string =>
  value !== 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e9)
    ? Number(value.toPrecision(8)).toExponential()
    : value.toLocaleString('en-US', { maximumSignificantDigits: 8 });

const axisOf = ({ title, logarithmic, ticks }: Axis, nameGap: number): object => ({
  ...(logarithmic ? { type: 'log' } : { type: 'value', scale: true }),
  ...(ticks && { min: Math.min(...ticks) / MARGIN, max: Math.max(...ticks) * MARGIN }),
  name: title,
  nameLocation: 'middle',
  nameGap,
  nameTextStyle: TEXT,
  axisLabel: { ...TEXT, formatter: tick, hideOverlap: true, customValues: ticks },
  axisTick: { customValues: ticks },
  axisLine: { show: true, onZero: false, lineStyle: { color: ink } },
  splitLine: { lineStyle: { color: rule } },
});

/** ECharts does not make room for a legend that wraps, so its rows are reckoned from the longest name. */
function legendRows(lines: readonly Line[]): number {
  const widest = 50 + 0.65 * TEXT.fontSize * Math.max(0, ...lines.map(({ name }) => name.length));
  return Math.ceil(lines.length / Math.max(1, Math.floor((WIDTH - 30) / widest)));
}

/** Drops what serves hovering and animation. Its rules would reach a whole page, and its ids differ at each drawing. */
const still = (svg: string): string =>
  svg
    .replace(/<(style|defs)[^]*?<\/\1>\n?/g, '')
    .replace(/<[^>]+>/g, (tag) => tag.replace(/ (class|clip-path|pointer-events|ecmeta_\w+)="[^"]*"/g, ''));

const titled = (svg: string, title: string): string =>
  svg.replace(/^<svg[^>]*>/, (tag) => `${tag}<title>${escapeMarkup(title)}</title>`);

export function drawChart({ title, x, y, lines }: Chart): string {
  const legend = LEGEND_ROW * legendRows(lines);
  const chart = library().init(null, null, {
    renderer: 'svg',
    ssr: true,
    width: WIDTH,
    height: PLOT_HEIGHT + legend,
  });
  const fits = (axis: Axis, value: number): boolean => !axis.logarithmic || value > 0;
  try {
    chart.setOption({
      animation: false,
      backgroundColor: paper,
      grid: { left: 70, right: 36, top: legend + 24, bottom: 54 },
      legend: { top: 8, textStyle: TEXT, itemWidth: 30, itemHeight: 12, selectedMode: false },
      xAxis: axisOf(x, 30),
      yAxis: axisOf(y, 44),
      series: lines.map(({ name, points }, index) => ({
        type: 'line',
        name,
        data: points.filter(([across, up]) => fits(x, across) && fits(y, up)),
        color: COLOURS[index % COLOURS.length],
        symbol: MARKS[index % MARKS.length],
        symbolSize: 9,
        lineStyle: { width: 1.5, type: DASHES[index % DASHES.length] },
        clip: false,
        silent: true,
      })),
    });
    return titled(still(chart.renderToSVGString()), title);
  } finally {
    chart.dispose();
  }
}
