import { plansOf } from './chart-plans.js';
import { type Abscissa, Chart, keyOf } from './chart.js';
import { html, select, setChildren } from './dom.js';
import type { Scene } from './scene.js';

const ABSCISSAS = [
  ['generation', 'generations'],
  ['created', 'parts created'],
] as const;

/** The charts that all runs share. */
export class Charts {
  readonly element: HTMLElement;
  private readonly grid = html('div', { class: 'chart-grid' });
  private charts = new Map<string, Chart>();
  private abscissa: Abscissa = 'generation';

  constructor(repaint: () => void) {
    const choice = select('Plotted against', ABSCISSAS, (value) => {
      this.abscissa = value as Abscissa;
      repaint();
    });
    this.element = html('div', { class: 'charts' }, this.grid, choice.element);
  }

  show(scene: Scene): void {
    const planned = plansOf(scene.runs, scene.theme).map((plan) => {
      const key = keyOf(plan);
      return { key, plan, chart: this.charts.get(key) ?? new Chart(plan, scene, this.abscissa) };
    });
    const kept = new Map(planned.map(({ key, chart }) => [key, chart]));
    for (const [key, chart] of this.charts) if (!kept.has(key)) chart.destroy();
    this.charts = kept;
    setChildren(
      this.grid,
      planned.map(({ chart }) => chart.element),
    );
    for (const { plan, chart } of planned) chart.show(plan, scene, this.abscissa);
  }
}
