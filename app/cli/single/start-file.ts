import { extname } from 'node:path';
import { parse as parseCsv } from 'csv-parse/sync';
import { InputError, messageOf } from '../../../src/errors.js';
import { isRecord, shape } from '../../../src/input/codecs.js';
import { parse } from '../../../src/input/parse.js';
import type { Part } from '../../../src/problem/genes.js';
import type { Problem } from '../../../src/problem/problem.js';
import { layoutOf } from '../../../src/state/layout.js';
import { about, readJson, readText } from '../../files/read.js';
import { numeric } from '../values.js';

function readRows(file: string): unknown {
  if (extname(file).toLowerCase() === '.json') {
    const json = readJson(file);
    return isRecord(json) ? json.parts : json;
  }
  const text = readText(file);
  try {
    return parseCsv(text, { columns: true, trim: true, skip_empty_lines: true, cast: numeric });
  } catch (error) {
    throw new InputError(`${file}: ${messageOf(error)}`);
  }
}

/** The layout in a result, a JSON list of parts, or a table with a column for each gene. */
export function readLayout(file: string, problem: Problem): readonly Part[] {
  const rows = readRows(file);
  const genesOf = (row: unknown): unknown =>
    isRecord(row) ? Object.fromEntries(problem.genes.map(({ name }) => [name, row[name]])) : row;
  const parts = Array.isArray(rows) ? rows.map(genesOf) : rows;
  return about(file, () => parse(shape({ parts: layoutOf(problem) }), { parts }).parts);
}
