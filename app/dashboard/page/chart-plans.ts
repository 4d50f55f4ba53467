// Which charts the runs call for, and what each line of them shows.
import { grouped, percent } from '../../cli/format.js';
import type { Sample } from '../events.js';
import type { Run } from './model.js';
import { compact, fitnessText, short, shortPercent } from './numbers.js';
import { type Stroke, strokeOf, type Theme } from './theme.js';

export interface Line {
  readonly run: Run;
  readonly label: string;
  readonly stroke: Stroke;
  readonly read: (sample: Sample) => number | undefined;
  /** Whether the run's events are marked on it. */
  readonly marked?: boolean;
}

export interface ChartPlan {
  readonly title: string;
  readonly lines: readonly Line[];
  readonly scale: 'linear' | 'log' | 'from zero';
  readonly tick: (value: number) => string;
  readonly text: (value: number) => string;
}

/** Fitness that spans more than this factor is drawn on a log scale. */
const WIDEST_LINEAR = 1000;

const thin = ({ colour, dash }: Stroke): Stroke => ({ colour: `${colour}90`, dash, width: 1 });

/** The annealer starts from no parts at all, whose fitness would flatten the rest of the chart. */
const unlessBlank =
  (read: (sample: Sample) => number) =>
  (sample: Sample): number | undefined =>
    sample.generation === 0 && sample.active === 0 ? undefined : read(sample);

/** Alone, a run's lines differ by what they show. Side by side, each run keeps one stroke in every chart. */
export function plansOf(runs: readonly Run[], theme: Theme): ChartPlan[] {
  const alone = runs.length === 1;
  const line = (run: Run, label: string, read: Line['read'], index = 0): Line => ({
    run,
    read,
    label: alone ? label : run.info.name,
    stroke: strokeOf(theme, alone ? index : run.info.id - 1),
  });
  const beside = (main: Line, label: string, read: Line['read']): Line => ({
    run: main.run,
    read,
    label: alone ? label : label.toLowerCase(),
    stroke: alone ? { ...strokeOf(theme, 1), dash: [], width: 1 } : thin(main.stroke),
  });
  const having = (read: Line['read']): Run[] =>
    runs.filter(({ samples }) => samples.some((sample) => read(sample) !== undefined));

  const asPercent = runs.every(({ info }) => info.percent);
  const values = runs.flatMap(({ samples }) => samples.map(({ fitness }) => fitness));
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const fitness: ChartPlan = {
    title: runs.every(({ info }) => info.goal === 'minimise') ? 'Fitness (lower is better)' : 'Fitness',
    lines: runs.flatMap((run) => {
      const best = line(
        run,
        'Best',
        unlessBlank((sample) => sample.best),
      );
      return [
        best,
        {
          ...beside(
            best,
            'Current',
            unlessBlank((sample) => sample.fitness),
          ),
          marked: true,
        },
      ];
    }),
    scale: least > 0 && most > WIDEST_LINEAR * least ? 'log' : 'linear',
    tick: asPercent ? shortPercent : (value) => short(value),
    text: (value) => fitnessText(value, asPercent),
  };

  const population: ChartPlan = {
    title: 'Population',
    lines: runs.flatMap((run) => {
      const all = line(run, 'Individuals', (sample) => sample.population);
      const switched = run.samples.some((sample) => sample.active !== sample.population);
      return switched ? [all, beside(all, 'On', (sample) => sample.active)] : [all];
    }),
    scale: 'from zero',
    tick: (value) => (Number.isInteger(value) ? compact(value) : ''),
    text: grouped,
  };

  const operators = [...new Set(runs.flatMap(({ samples }) => Object.keys(samples.at(-1)?.rates ?? {})))];
  const rates = (title: string, names: readonly string[]): ChartPlan => ({
    title,
    lines: names.flatMap((name, index) => {
      const read: Line['read'] = (sample) => sample.rates?.[name];
      return having(read).map((run) => line(run, name, read, index));
    }),
    scale: 'from zero',
    tick: shortPercent,
    text: percent,
  });

  const heat: Line['read'] = (sample) => sample.temperature || undefined;
  const temperature: ChartPlan = {
    title: 'Temperature',
    lines: having((sample) => sample.temperature).map((run) => line(run, 'In units of fitness', heat)),
    scale: 'log',
    tick: (value) => short(value, 2),
    text: (value) => short(value, 3),
  };

  const operatorCharts = alone
    ? [rates('Operator rates', operators)]
    : operators.map((name) => rates(`Rate of ${name}`, [name]));
  return [fitness, population, ...operatorCharts, temperature].filter(({ lines }) => lines.length > 0);
}
