// Each kind of shape on a canvas, as app/picture/shapes.ts puts it in SVG.
import type { Circles, Dots, Path, Point, Raster } from '../../../src/problem/drawing.js';
import { channelsOf, colourOf, type Palette } from '../../picture/palette.js';
import { rasterOf } from '../../picture/raster.js';
import type { PackedRaster, PackedShape } from '../events.js';
import { shrink } from '../shrink.js';

export interface Easel {
  readonly context: CanvasRenderingContext2D;
  readonly palette: Palette;
  /** From the drawing's plane to CSS pixels. */
  readonly place: (point: Point) => Point;
  readonly zoom: number;
  /** What sizes that are given in pixels are multiplied by. */
  readonly pixel: number;
}

const fontOf = (size: number): string => `${size}px system-ui, sans-serif`;
export const FONT = fontOf(12);

/** Below this radius in pixels a square looks like a disc, and is painted many times faster. */
const SMALLEST_DISC = 1.6;
const SMALLEST_VISIBLE = 0.6;
const SQUARE_OF_EQUAL_AREA = Math.sqrt(Math.PI);

/** Sets the inks, and gives a way to paint the current path with them. */
function dip(
  { context, palette }: Easel,
  { fill = 'none', stroke = 'none', opacity = 1 }: Circles | Dots | Path,
): () => void {
  context.fillStyle = colourOf(palette, fill);
  context.strokeStyle = colourOf(palette, stroke);
  context.globalAlpha = opacity;
  return () => {
    if (fill !== 'none') context.fill('evenodd');
    if (stroke === 'none') return;
    context.globalAlpha = 1;
    context.stroke();
    context.globalAlpha = opacity;
  };
}

export function discs(easel: Easel, shape: Circles | Dots, radiusAt: (index: number) => number): void {
  const { context, place } = easel;
  const paint = dip(easel, shape);
  const plain = (shape.stroke ?? 'none') === 'none';
  shape.centres.forEach((centre, index) => {
    const [[x, y], radius] = [place(centre), Math.max(SMALLEST_VISIBLE, radiusAt(index))];
    if (plain && radius < SMALLEST_DISC) {
      const side = radius * SQUARE_OF_EQUAL_AREA;
      context.fillRect(x - side / 2, y - side / 2, side, side);
      return;
    }
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    paint();
  });
}

function path(easel: Easel, shape: Path): void {
  const { context, place } = easel;
  context.beginPath();
  for (const line of shape.lines) {
    line.forEach((point, index) => context[index === 0 ? 'moveTo' : 'lineTo'](...place(point)));
    if ((shape.fill ?? 'none') !== 'none') context.closePath();
  }
  context.lineJoin = 'round';
  dip(easel, shape)();
}

function unpack(packed: PackedRaster): Raster {
  const bytes = atob(packed.cells);
  const cells = new Uint8Array(bytes.length);
  for (let cell = 0; cell < cells.length; cell++) cells[cell] = bytes.charCodeAt(cell);
  return { ...packed, cells };
}

function raster({ context, palette, place }: Easel, whole: Raster): void {
  const { box } = whole;
  const [[left, near], [right, far]] = [
    place([box.x, box.y]),
    place([box.x + box.width, box.y + box.height]),
  ];
  const [width, height] = [right - left, Math.abs(far - near)];
  // Twice the screen's pixels, so that thin walls fade when they are scaled down, and do not vanish.
  const { columns, cells } = shrink(whole, 2 * devicePixelRatio * Math.max(width, height, 1));
  const rows = Math.floor(cells.length / columns);
  if (rows === 0) return;

  const colours =
    whole.palette?.map((ink) => channelsOf(colourOf(palette, ink))) ??
    Array.from({ length: 256 }, (_, grey) => [grey, grey, grey, 255]);
  const inks = new Uint32Array(Uint8Array.from(colours.flat()).buffer);
  const image = new ImageData(columns, rows);
  const pixels = new Uint32Array(image.data.buffer);
  for (let cell = 0; cell < pixels.length; cell++)
    pixels[cell] = inks[Math.min(cells[cell], inks.length - 1)];

  const bitmap = new OffscreenCanvas(columns, rows);
  bitmap.getContext('2d')?.putImageData(image, 0, 0);
  context.imageSmoothingEnabled = width * devicePixelRatio < 1.5 * columns;
  context.drawImage(bitmap, left, Math.min(near, far), width, height);
}

export function label({ context, palette, pixel }: Easel, text: string, [x, y]: Point): void {
  Object.assign(context, { font: fontOf(Math.max(9, 12 * pixel)), lineWidth: 2.5, lineJoin: 'round' });
  Object.assign(context, { strokeStyle: palette.paper, fillStyle: palette.text });
  context.strokeText(text, x, y);
  context.fillText(text, x, y);
}

export function paintShape(easel: Easel, shape: PackedShape): void {
  switch (shape.kind) {
    case 'circles':
      return discs(easel, shape, () => shape.radius * easel.zoom);
    case 'dots': {
      const { radius } = shape;
      return discs(
        easel,
        shape,
        (index) => easel.pixel * (typeof radius === 'number' ? radius : radius[index]),
      );
    }
    case 'path':
      return path(easel, shape);
    case 'raster':
      return raster(easel, unpack(shape));
    case 'overlaps':
      return raster(easel, rasterOf(shape));
    case 'label': {
      const [x, y] = easel.place(shape.at);
      return label(easel, shape.text, [x + 7 * easel.pixel, y - 6 * easel.pixel]);
    }
  }
}
