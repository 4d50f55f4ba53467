// Emission tomography with flies. With no arguments it makes its own phantom.
//   npx tsx examples/tomography.ts [SINOGRAM.txt [TRUTH.txt]]
import { writeFileSync } from 'node:fs';
import { budget, InputError, optimise } from 'parisian';
import { toPng, toSvg } from 'parisian/node';
import { phantom, readMatrix, zncc } from './tomography/data.js';
import { imageOf, tomography } from './tomography/problem.js';

const CANDIDATES_PER_FLY = 300;

async function reconstruct(files: readonly string[]): Promise<void> {
  const given = files.map(readMatrix);
  const { sinogram, truth } = given.length > 0 ? { sinogram: given[0], truth: given.at(1) } : phantom();
  const problem = tomography(sinogram);
  const side = problem.genes[0].max + 1;
  if (truth && truth.flat().length !== side * side)
    throw new InputError(`${files[1]} must be ${side} by ${side}`);

  const { parts, seconds } = await optimise(problem, {
    until: budget(CANDIDATES_PER_FLY * problem.count.typical),
  });
  const likeness = truth ? `, ZNCC ${zncc(imageOf(parts, side), truth.flat()).toFixed(3)}` : '';
  const subtitle = `${parts.length} flies${likeness}`;
  writeFileSync(
    'tomography.png',
    await toPng(toSvg(problem.draw(parts), { title: 'Emission tomography', subtitle })),
  );
  console.log(`${subtitle}, in ${seconds.toFixed(1)} s. Wrote tomography.png`);
}

await reconstruct(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
