export const FIGURE_NAMES = ['fitness-by-size', 'cost-by-size', 'fitness-by-cost'] as const;

export type FigureName = (typeof FIGURE_NAMES)[number];

export const SUMMARY_FILE = 'summary.csv';
export const PAGE_FILE = 'report.html';
export const figureFile = (name: FigureName): string => `${name}.svg`;

export const REPORT_FILES = [SUMMARY_FILE, PAGE_FILE, ...FIGURE_NAMES.map(figureFile)];
