import test from 'ava';
import { decode } from 'fast-png';
import { defineProblem, lamps } from 'parisian';
import { toPng, toSvg } from 'parisian/node';
import { repelling } from '../../support/problems.js';

const HOSTILE = '</text><script>alert("&")</script>\u0000';

test("users' text stays text", async (t) => {
  const draw = () => ({
    shapes: [{ kind: 'label', at: [0, 0], text: HOSTILE }],
    legend: [{ label: HOSTILE, ink: 'part' }],
    scale: { length: 0.1, label: HOSTILE },
  });
  const svg = toSvg(defineProblem({ ...repelling, draw }).draw([]), { title: HOSTILE, subtitle: HOSTILE });
  t.false(svg.includes('<script'));
  await t.notThrowsAsync(toPng(svg));
});

test('the picture of a room shows each pixel by its count', (t) => {
  const svg = toSvg(
    lamps({ width: 5, height: 1, radius: 2 }).draw([
      { x: 0, y: 0 },
      { x: 2, y: 0 },
    ]),
  );
  const { data } = decode(Buffer.from(/base64,([^"]+)/.exec(svg)[1], 'base64'));
  t.deepEqual([...data], [1, 2, 1, 1, 0]);
});
