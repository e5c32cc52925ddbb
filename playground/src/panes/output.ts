/** The generated code, with its switches. */
import { Compartment, EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Link } from '../compiler/links.ts';
import type { Output } from '../compiler/translate.ts';
import type { CompilerApi, Report } from '../compiler/worker.ts';
import { byId, type Choice, copyText, element, notify, offer } from '../dom.ts';
import { commonExtensions, LINKED } from '../editor/common.ts';
import type { Remote } from '../remote.ts';
import type { Store } from '../state/store.ts';
import { TARGETS, targetOf } from '../state/targets.ts';
import { GUARDS } from '../state/work.ts';

const GUARD_LABELS = {
  bounds: 'bounds',
  workgroupZeroing: 'workgroup zeroing',
  arithmetic: 'arithmetic',
  loops: 'loops',
};
const FIRST_PASS = 'specialize';

/** The one change that turns a text into another, so that the view keeps its place. */
function difference(before: string, after: string): { from: number; to: number; insert: string } {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

export class OutputPane {
  /** Hears what the part of the output that the user points at comes from. */
  onPoint: (link: Link | undefined, isDeliberate: boolean) => void = () => undefined;
  private readonly wrapping = new Compartment();
  private readonly view: EditorView;
  private output: Output | null = null;
  private entryPoints: Report['entryPoints'] = [];

  constructor(
    private readonly store: Store,
    private readonly compiler: Remote<CompilerApi>,
  ) {
    const point = (offset: number, isDeliberate: boolean): void => {
      const { from, to } = this.view.state.doc.lineAt(Math.min(offset, this.view.state.doc.length));
      const onLine = this.output?.links.filter((link) => from <= link.from && link.from <= to) ?? [];
      this.onPoint(onLine.findLast((link) => link.from <= offset) ?? onLine[0], isDeliberate);
    };
    const extensions = [commonExtensions('Output', point), EditorState.readOnly.of(true), this.wrapping.of([])];
    this.view = new EditorView({ parent: byId('code'), extensions });
    for (const key of ['target', 'version', 'pass', 'entry'] as const)
      byId(key).onchange = () => store.change({ [key]: byId<HTMLSelectElement>(key).value });
    const boxes = GUARDS.map((name) => element('input', { type: 'checkbox', name }));
    byId('guards').append(...boxes.map((box, index) => element('label', {}, box, GUARD_LABELS[GUARDS[index]])));
    byId('guards').onchange = () =>
      store.change({ unguarded: boxes.flatMap(({ checked, name }) => (checked ? [] : name)).join() });
    byId('copy').onclick = async () =>
      notify((await copyText(this.output?.text ?? '')) ? 'The output is copied.' : 'This browser refuses to copy.');
    byId('download').onclick = () => void this.download();
  }

  update(): void {
    const { work } = this.store;
    const target = targetOf(work.target);
    const same = (name: string): Choice => [name, name];
    const passes = this.output?.passes.length ? this.output.passes : [FIRST_PASS];
    offer(
      byId('target'),
      Object.entries(TARGETS).map(([name, { label }]) => [name, label]),
      target,
    );
    offer(byId('version'), TARGETS[target].versions.map(same), work.version);
    offer(
      byId('pass'),
      [['', 'Code'], ...passes.map((pass): Choice => [pass, `IR after ${pass}`])],
      work.pass && (passes.includes(work.pass) ? work.pass : FIRST_PASS),
    );
    offer(
      byId('entry'),
      this.entryPoints.length < 2 ? [] : [['', 'All'], ...this.entryPoints.map(({ name }) => same(name))],
      work.entry,
    );
    byId('guards').hidden = TARGETS[target].extension.endsWith('wgsl');
    for (const box of byId('guards').querySelectorAll('input'))
      box.checked = !work.unguarded.split(',').includes(box.name);
  }

  /** `isSameWork` is false after an example or a link was opened, when the last output says nothing. */
  report({ output, entryPoints }: Report, isSameWork: boolean): void {
    const before = this.output?.text ?? '';
    this.output = output ?? (isSameWork && this.output !== null ? { ...this.output, links: [] } : null);
    if (entryPoints.length > 0 || output !== null) this.entryPoints = entryPoints;
    byId('stale').hidden = output !== null;
    byId('stale').textContent =
      this.output === null
        ? 'There is no output until the errors are mended.'
        : 'There are errors, so this is the last good output.';
    for (const id of ['copy', 'download']) byId<HTMLButtonElement>(id).disabled = output === null;
    const wraps = this.store.work.target === 'minified';
    this.view.dispatch({
      changes: difference(before, this.output?.text ?? ''),
      effects: this.wrapping.reconfigure(wraps ? EditorView.lineWrapping : []),
    });
    this.update();
  }

  /** Marks all that comes from a line of the source, and returns whether anything does. */
  mark(place: Pick<Link, 'file' | 'line'> | undefined, scrolls: boolean): boolean {
    const links = this.output?.links.filter(({ file, line }) => file === place?.file && line === place.line) ?? [];
    LINKED.show(this.view, links);
    if (scrolls && links.length > 0)
      this.view.dispatch({ effects: EditorView.scrollIntoView(links[0].from, { y: 'nearest', yMargin: 60 }) });
    return links.length > 0;
  }

  private async download(): Promise<void> {
    const { work } = this.store;
    const target = targetOf(work.target);
    const entry = this.entryPoints.some(({ name }) => name === work.entry) ? work.entry : '';
    const isBinary = target === 'spirv' && work.pass === '';
    const data = isBinary
      ? ((await this.compiler.call('binary', { ...work, entry })) as Uint32Array<ArrayBuffer>)
      : (this.output?.text ?? '');
    const href = URL.createObjectURL(new Blob([data]));
    const stem = work.files[0].name.replace(/^.*\/|\.\w+$/g, '');
    element('a', { href, download: `${stem}.${work.pass === '' ? TARGETS[target].extension : 'ir.txt'}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}
