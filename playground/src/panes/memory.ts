/** The bindings as a table, and each structure drawn as its bytes. */
import type { CompiledBinding, ReflectedStruct } from 'wgslc';
import type { Report } from '../compiler/worker.ts';
import { byId, element } from '../dom.ts';
import { TARGETS, targetOf } from '../state/targets.ts';
import { type Run, runsOf } from './byte-map.ts';

const ROW_BYTES = 16;
const MOST_ROWS_OF_A_RUN = 4;
const MOST_CELLS = 1500;

function registerLetter({ kind, type }: CompiledBinding): string {
  if (kind === 'uniform-buffer') return 'b';
  if (kind.endsWith('sampler')) return 's';
  return kind.startsWith('storage') && !type.endsWith('read>') ? 'u' : 't';
}

/** As the target's code spells it. */
function slotOf(row: CompiledBinding, target: string): string {
  const { kind, space, slot } = row;
  if (target === 'msl') return `${kind.split('-').at(-1)}(${slot})`;
  if (target === 'hlsl') return `${registerLetter(row)}${slot}${space ? `, space${space}` : ''}`;
  return target === 'glsl' ? String(slot) : `set ${space}, binding ${slot}`;
}

function bindingTable(bindings: readonly CompiledBinding[], target: string): HTMLElement {
  const heads = [
    'Name',
    'Group',
    'Binding',
    'Type under the layout',
    `${TARGETS[targetOf(target)].label} slot`,
    'Entry point',
  ];
  const rows = bindings.slice(0, 300).map((row) => {
    const { name, group, binding, type, entryPoint } = row;
    const cells = [name, group, binding, type, slotOf(row, targetOf(target)), entryPoint];
    return element('tr', {}, ...cells.map((cell) => element('td', {}, String(cell))));
  });
  const head = element('tr', {}, ...heads.map((text) => element('th', { scope: 'col' }, text)));
  return element(
    'div',
    { className: 'wide' },
    element('table', {}, element('thead', {}, head), element('tbody', {}, ...rows)),
  );
}

function cellsOf({ start, end, kind, label }: Run): HTMLElement[] {
  const isLong = end - start > MOST_ROWS_OF_A_RUN * ROW_BYTES;
  const offset = (at: number): HTMLElement => element('span', { className: 'offset' }, String(at));
  if (kind === 'more' || isLong)
    return [
      offset(start),
      element(
        'span',
        { className: 'skipped' },
        label || `${end - start} bytes${kind === 'more' ? ' more' : ' of padding'}`,
      ),
    ];
  const cells: HTMLElement[] = [];
  for (let from = start; from < end; ) {
    const to = Math.min(end, from - (from % ROW_BYTES) + ROW_BYTES);
    const name = kind === 'padding' ? 'padding' : label;
    const cell = element(
      'span',
      { className: kind === 'padding' ? 'cell padding' : 'cell', title: `${name}: bytes ${start} to ${end - 1}` },
      name,
    );
    cell.style.gridColumn = `${(from % ROW_BYTES) + 2} / span ${to - from}`;
    if (kind !== 'padding') cell.style.setProperty('--hue', String(260 + kind * 67));
    cells.push(...(from % ROW_BYTES === 0 ? [offset(from)] : []), cell);
    from = to;
  }
  return cells;
}

function drawing(struct: ReflectedStruct, runs: readonly Run[]): HTMLElement[] {
  const padding = runs.reduce((sum, { kind, start, end }) => sum + (kind === 'padding' ? end - start : 0), 0);
  const isWhole = runs.every(({ kind }) => kind !== 'more');
  const facts = `${struct.size === null ? 'sized by its buffer' : `${struct.size} bytes`}${isWhole ? `, ${padding} of them padding` : ''}, aligned to ${struct.align}`;
  return [
    element('h2', {}, struct.name, element('small', {}, facts)),
    element('div', { className: 'bytes' }, ...runs.flatMap(cellsOf)),
  ];
}

export function showMemory({ output, structs }: Report, target: string): void {
  const parts: HTMLElement[] = [element('h2', {}, 'Bindings')];
  if (output?.bindings.length) parts.push(bindingTable(output.bindings, target));
  else
    parts.push(
      element(
        'p',
        {},
        output === null ? 'There are none until the errors are mended.' : 'No entry point uses a resource.',
      ),
    );
  let cells = 0;
  for (const [index, struct] of structs.entries()) {
    if (cells > MOST_CELLS) {
      parts.push(element('p', {}, `${structs.length - index} more structures are not drawn.`));
      break;
    }
    const runs = runsOf(struct, structs);
    cells += runs.length;
    parts.push(...drawing(struct, runs));
  }
  byId('memory').replaceChildren(...parts);
}
