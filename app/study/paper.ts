// The experiment of Lutton, Al-Maliki, Louchet, Tonda and Vidal 2022, doi:10.1007/978-3-031-42616-2_8.
export const PAPER_SIZES = [3, 5, 10, 20, 100, 500];
export const PAPER_ALGORITHMS = ['pso', 'fa', 'copso', 'sfa70', 'sfa35', 'sfa-bi'] as const;
export const paperRuns = (size: number): number => (size < 500 ? 100 : 50);

type Printed = readonly [fitnessPercent: number, sd: number, lampsCreated: number, sd: number];

/** Table 2 as printed. */
const TABLE_2: Readonly<Record<number, Readonly<Record<string, Printed>> | undefined>> = {
  3: {
    pso: [80.58, 6.84, 1180, 473.47],
    fa: [75.81, 4.22, 132, 100.75],
    copso: [49.66, 11.58, 763, 1560.97],
    sfa70: [67.74, 7.59, 123, 100.48],
    sfa35: [69.03, 7.56, 108, 79.37],
    'sfa-bi': [69.87, 7.71, 118, 83.2],
  },
  5: {
    pso: [76.74, 4.98, 3630, 1296.64],
    fa: [72.71, 3.51, 249, 138.45],
    copso: [50.09, 8.51, 1730, 1274.77],
    sfa70: [64.82, 5.23, 195, 152.83],
    sfa35: [66.8, 4.83, 199, 142.94],
    'sfa-bi': [67.21, 4.74, 175, 129.27],
  },
  10: {
    pso: [71.44, 4.48, 9890, 2843.23],
    fa: [69.11, 3.28, 515, 301.9],
    copso: [45.51, 7.39, 8390, 6427.39],
    sfa70: [63.91, 4.02, 331, 208.52],
    sfa35: [65.13, 3.9, 355, 225.33],
    'sfa-bi': [66.01, 3.22, 349, 205.07],
  },
  20: {
    pso: [61.52, 4.46, 15000, 3893.98],
    fa: [66.39, 2.56, 997, 536.03],
    copso: [48.12, 6.07, 43700, 27148.87],
    sfa70: [63.49, 2.81, 677, 290.76],
    sfa35: [64.46, 2.69, 651, 322.55],
    'sfa-bi': [65.47, 2.26, 709, 253.34],
  },
  100: {
    pso: [49.74, 2.26, 120000, 34739.96],
    fa: [64.47, 1.11, 4330, 1664.4],
    copso: [52.86, 4.53, 2140000, 1215718],
    sfa70: [63.78, 1.29, 3850, 854.81],
    sfa35: [63.81, 1.42, 3860, 912.96],
    'sfa-bi': [64.57, 1.18, 3710, 842.15],
  },
  500: {
    pso: [42.43, 1.37, 794000, 252250.84],
    fa: [63.73, 0.56, 22200, 7000.81],
    copso: [56.04, 3.09, 90000000, 40418907.9],
    sfa70: [63.66, 0.61, 20200, 3852.5],
    sfa35: [63.81, 0.57, 20700, 4109.04],
    'sfa-bi': [64.03, 0.54, 20100, 3935.58],
  },
};

export interface Published {
  readonly algorithm: string;
  readonly fitness: { readonly mean: number; readonly sd: number };
  readonly cost: { readonly mean: number; readonly sd: number };
  /** What the printed cost was divided by. The paper counts each coPSO particle, one lamp, as 3 × size lamps. */
  readonly costDivisor: number;
}

const shareOf = (percent: number): number => Math.round(percent * 100) / 10_000;

/** The paper's results at a size, in this library's units. Empty for a size that it did not try. */
export const publishedAt = (size: number): Published[] =>
  Object.entries(TABLE_2[size] ?? {}).map(([algorithm, [fitness, fitnessSd, cost, costSd]]) => {
    const costDivisor = algorithm === 'copso' ? 3 * size : 1;
    return {
      algorithm,
      fitness: { mean: shareOf(fitness), sd: shareOf(fitnessSd) },
      cost: { mean: cost / costDivisor, sd: costSd / costDivisor },
      costDivisor,
    };
  });
