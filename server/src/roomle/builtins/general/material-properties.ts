import { parse as parseCsv } from 'csv-parse/sync';
import * as v from 'valibot';
import { unlessRefused } from '../../../refusal';
import { perFile } from '../../../text/per-file';
import type { Indexer } from '../../../workspace/file-index';
import { hasEnding } from '../../../workspace/paths';
import type { Project } from '../../../workspace/project';

type Properties = ReadonlyMap<string, string>;
type Material = readonly [id: string, properties: Properties];

/** From the workspace, which stands in for Roomle's database. A material's id may lack its catalogue there. */
export function materialProperty(project: Project, materialId: string, key: string): string | undefined {
  for (const id of [materialId, materialId.slice(materialId.indexOf(':') + 1)]) {
    for (const path of project.lookup(MATERIALS_WITH_PROPERTIES, id)) {
      const file = unlessRefused(() => project.file(path));
      const value = file && materialsIn(file).get(id)?.get(key);
      if (value !== undefined) return value;
    }
  }
  return undefined;
}

const MATERIALS_WITH_PROPERTIES: Indexer = {
  endings: ['.json', '.csv'],
  keysOf(path, read) {
    const file = /[\\/]materials[\\/]|materials[^\\/]*\.csv$/i.test(path) ? read() : undefined;
    return file ? [...materialsIn(file).keys()] : [];
  },
};

const materialsIn = perFile(
  ({ path, text }): ReadonlyMap<string, Properties> =>
    new Map(hasEnding(path, '.csv') ? materialsInTable(text) : materialsInJson(text)),
);

const COLUMN_PREFIX = 'property_';
const tableSchema = v.array(v.objectWithRest({ material_id: v.string() }, v.string()));

/** None if the table cannot be read or has no ids, since it then is not Roomle's. */
function materialsInTable(text: string): Material[] {
  try {
    const rows = v.parse(tableSchema, parseCsv(text, { columns: true, skip_empty_lines: true }));
    return rows.map((row) => [row.material_id, propertiesInRow(row)]);
  } catch {
    return [];
  }
}

/** All materials share the columns, so an empty cell means that this one lacks the property. */
function propertiesInRow(row: Record<string, string>): Properties {
  const cells = Object.entries(row).filter(
    ([column, cell]) => column.startsWith(COLUMN_PREFIX) && cell !== '',
  );
  return new Map(cells.map(([column, cell]) => [column.slice(COLUMN_PREFIX.length), cell]));
}

const propertySchema = v.pipe(v.union([v.string(), v.number(), v.boolean()]), v.transform(String));
const materialSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ id: v.string(), properties: v.record(v.string(), propertySchema) }),
);

function materialsInJson(text: string): Material[] {
  const { success, output } = v.safeParse(materialSchema, text);
  return success ? [[output.id, new Map(Object.entries(output.properties))]] : [];
}
