import { LIGHT, type Palette } from '../../picture/palette.js';

export interface Theme {
  readonly name: 'light' | 'dark';
  readonly palette: Palette;
  readonly faint: string;
  readonly grid: string;
  /** Of a part that does not help. Its shape says so too. */
  readonly bad: string;
  /** For lines, each of which also has its own dashes. */
  readonly series: readonly string[];
}

export const THEMES: Readonly<Record<Theme['name'], Theme>> = {
  light: {
    name: 'light',
    palette: LIGHT,
    faint: '#566074',
    grid: '#e7eaf0',
    bad: '#b3122e',
    series: ['#0b63b6', '#d55e00', '#00875f', '#b0478f', '#9a7400', '#2b93cf', '#1c2333', '#7554d6'],
  },
  dark: {
    name: 'dark',
    palette: {
      ...LIGHT,
      paper: '#151a26',
      text: '#e6e9f0',
      dark: '#06080f',
      lit: '#e6cf8b',
      overlap: '#c9611c',
      wall: '#7d879e',
      part: '#7cc0ff',
      reach: '#3f8fc4',
      missed: '#ff9147',
    },
    faint: '#a9b1c3',
    grid: '#262d3f',
    bad: '#ff7a8a',
    series: ['#6cb6ff', '#ff9a52', '#3fd0a0', '#ee94d0', '#e8c84a', '#a5e3ff', '#e6e9f0', '#b3a0ff'],
  },
};

const DASHES = [[], [7, 4], [2, 3], [10, 3, 2, 3], [14, 4], [4, 4], [8, 3, 2, 3, 2, 3], [2, 7]];

export interface Stroke {
  readonly colour: string;
  readonly dash: readonly number[];
  readonly width: number;
}

export const strokeOf = ({ series }: Theme, index: number): Stroke => ({
  colour: series[index % series.length],
  dash: DASHES[index % DASHES.length],
  width: 2,
});

/** The system's theme, until the viewer picks the other. */
export function followTheme(onChange: () => void): { current(): Theme; toggle(): void } {
  const system = matchMedia('(prefers-color-scheme: dark)');
  let dark = system.matches;
  const choose = (chosen: boolean): void => {
    dark = chosen;
    document.documentElement.dataset.theme = dark ? 'dark' : 'light';
    onChange();
  };
  system.addEventListener('change', () => choose(system.matches));
  choose(dark);
  return { current: () => THEMES[dark ? 'dark' : 'light'], toggle: () => choose(!dark) };
}
