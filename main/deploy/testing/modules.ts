import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchBackend } from '../../testing/backend.ts';

/** A folder of modules with a resource of each kind that is applied. */
export const EVERY_KIND = fileURLToPath(new URL('../../../testing/cases/module', import.meta.url));

export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

/** A backend with an empty project. `deploy` takes a folder's path, or its files by name. */
export async function deployingBackend() {
  const backend = await scratchBackend();
  const folderOf = (files) => writeFiles(join(mkdtempSync(backend.folder.file('m')), 'module'), files);
  const named = (path) => ({ name: 'module', path });
  return {
    ...backend,
    folderOf,
    deploy: (given, options = {}) =>
      backend.api.deploy.run({ folder: named(typeof given === 'string' ? given : folderOf(given)), ...options }),
    writeModule: (path) => backend.api.deploy.write({ folder: named(path) }),
    /** Every row of every table, but for `except`. */
    dump: (...except) =>
      backend.project.read(async (sql) => {
        const tables = await sql.all(`SELECT table_name AS name FROM duckdb_tables() WHERE NOT temporary ORDER BY 1`);
        const rows = {};
        for (const { name } of tables.filter(({ name }) => !except.includes(name))) {
          rows[name] = await sql.value(`SELECT list(one::VARCHAR ORDER BY one::VARCHAR) FROM "${name}" one`);
        }
        return rows;
      }),
  };
}
