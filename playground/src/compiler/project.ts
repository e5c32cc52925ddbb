/** The work as options of the library. */
import type { Defines, Diagnostic, PipelineOptions } from 'wgslc';
import { DEFINES, LAYOUT, textOf, type Work } from '../state/work.ts';

export interface Project {
  readonly source: string;
  readonly options: Pick<PipelineOptions, 'files' | 'root' | 'defines'> & { readonly path: string };
  readonly layout: { readonly layout?: string; readonly layoutPath?: string };
  /** Those of the defines' tab. */
  readonly faults: Diagnostic[];
}

let current: Pick<Work, 'files'> = { files: [] };

/** Always the same function, so that the library keeps the syntax trees of the files that have not changed. */
const files = Object.assign((path: string) => textOf(current, path), {
  list(folder: string): string[] {
    const start = folder === '.' ? '' : `${folder}/`;
    const inside = current.files.slice(0, -2).filter(({ name }) => name.startsWith(start));
    return inside.map(({ name }) => name.slice(start.length).split('/')[0]);
  },
});

/** One `NAME` or `NAME = VALUE` on each line. */
function readDefines(text: string): { defines: Defines; faults: Diagnostic[] } {
  const entries: [string, string | boolean][] = [];
  const faults: Diagnostic[] = [];
  let offset = 0;
  for (const [index, line] of text.split('\n').entries()) {
    const code = line.replace(/\/\/.*/, '').trim();
    const [, name, value = 'true'] = /^([a-z_]\w*)\s*(?:=\s*(.*))?$/i.exec(code) ?? [];
    const place = { path: DEFINES, line: index + 1, column: 1, offset, length: line.length };
    if (name !== undefined) entries.push([name, value === 'true' || value === 'false' ? value === 'true' : value]);
    else if (code !== '')
      faults.push({
        severity: 'error',
        code: 'invalid-option',
        message: 'write `NAME` or `NAME = VALUE`',
        notes: [],
        ...place,
      });
    offset += line.length + 1;
  }
  return { defines: Object.fromEntries(entries), faults };
}

export function projectOf(work: Work): Project {
  current = work;
  const [{ name: path, text: source }] = work.files;
  const { defines, faults } = readDefines(textOf(work, DEFINES) ?? '');
  const layout = textOf(work, LAYOUT) ?? '';
  const hasLayout = layout.replace(/\/\/.*/g, '').trim() !== '';
  return {
    source,
    options: { path, root: '.', files, defines },
    layout: hasLayout ? { layout, layoutPath: LAYOUT } : {},
    faults,
  };
}
