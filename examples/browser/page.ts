// Sends the form to the worker, and draws what it reports.
import type { OptimiserName } from 'parisian';
import { type Order, RADIUS, type Report } from './messages.js';

/** The bundled worker, which build.js puts here: a page from file:// may not load a worker from a file. */
declare const WORKER_SOURCE: string;

const worker = new Worker(URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' })));
const [form] = document.forms;
const [canvas] = document.getElementsByTagName('canvas');
const [output] = document.getElementsByTagName('output');

function start(): void {
  const fields = new FormData(form);
  const order: Order = {
    size: Number(fields.get('size')),
    optimiser: fields.get('optimiser') as OptimiserName,
    seed: Number(fields.get('seed')),
  };
  worker.postMessage(order);
}

function draw({ side, lamps }: Report): void {
  const context = canvas.getContext('2d');
  if (!context) return;
  context.reset();
  context.scale(canvas.width / side, canvas.height / side);
  context.fillStyle = '#232b45';
  context.fillRect(0, 0, side, side);
  // Light adds up, so overlaps show brighter.
  context.globalCompositeOperation = 'lighter';
  context.fillStyle = '#b08c28';
  for (const [x, y] of lamps) {
    context.beginPath();
    context.arc(x, y, RADIUS, 0, 2 * Math.PI);
    context.fill();
  }
}

worker.addEventListener('message', ({ data }: MessageEvent<Report>) => {
  const { generation, best, lamps, stoppedBy } = data;
  const ending = stoppedBy === null ? '' : `, ended: ${stoppedBy}`;
  output.value = `Generation ${generation}: ${lamps.length} lamps, fitness ${best}${ending}`;
  draw(data);
});
worker.addEventListener('error', ({ message }) => (output.value = message));
form.addEventListener('submit', (event) => {
  event.preventDefault();
  start();
});
start();
