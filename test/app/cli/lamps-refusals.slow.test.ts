import test from 'ava';
import { refuses } from '../../support/command.js';
import { scratch } from '../../support/folder.js';

for (const [args, message] of [
  ['--size 0', /--size must be a whole number from 1 to 150,000, not 0/],
  ['--size ten', /--size must be a whole number .*, not "ten"/],
  ['--radius -1', /--radius must be a number above 0/],
  ['--overlap-weight x', /--overlap-weight must be a number/],
  ['--width 20000 --height 20000', /--width makes a room of 400,000,000 pixels; the limit is 40,000,000/],
  ['--algorithm tabu', /--algorithm must be one of anneal, fa, /],
  ['--algorithm fa --rates immigration=0.5,gaussian=0.4', /--rates must sum to 1, not 0.9/],
  ['--set sped=1', /--set sped is unknown; the known names are/],
  ['--time soon', /--time .* such as 500ms/],
  ['--budget 0', /--budget must be a whole number of at least 1/],
  ['--sise 3', /unknown option '--sise'.*--size/],
  ['--out missing/a.svg', /--out missing\/a.svg cannot be written: its folder does not exist/],
  ['--out a.bmp', /--out a.bmp must end in one of .svg, /],
  ['--out a.json --checkpoint a.json', /both name a.json/],
  ['--start in.json --out in.json', /it is an input of this command/],
  ['--start in.json', /in.json.*y/],
]) {
  test.serial(`refuses ${args}`, (t) =>
    refuses(t, `lamps ${args}`, message, scratch(t, { 'in.json': '[{ "x": 1 }]' })),
  );
}
