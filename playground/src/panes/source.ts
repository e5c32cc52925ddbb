/** The files, their editor and their problems. */
import { closeBrackets } from '@codemirror/autocomplete';
import { history, historyKeymap } from '@codemirror/commands';
import { lintKeymap, setDiagnostics } from '@codemirror/lint';
import { EditorState } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import type { Diagnostic, DiagnosticFix } from 'wgslc';
import type { CompilerApi, Report } from '../compiler/worker.ts';
import { byId, element, notify, prose } from '../dom.ts';
import { assistance } from '../editor/assistance.ts';
import { commonExtensions, LINKED, Marks } from '../editor/common.ts';
import type { Remote } from '../remote.ts';
import type { Store } from '../state/store.ts';
import { isShaderName, textOf } from '../state/work.ts';
import { Tabs } from '../tabs.ts';
import { type Place, remark } from './remarks.ts';

const INACTIVE = new Marks('inactive');

export class SourcePane {
  /** Hears the line of the open file that the user points at. */
  onPoint: (line: number, isDeliberate: boolean) => void = () => undefined;
  private readonly view = new EditorView({ parent: byId('editor') });
  private readonly tabs: Tabs;
  /** Each file keeps its cursor and its own undo history. */
  private readonly states = new Map<string, EditorState>();
  private shown: string | null = null;
  private faulty = new Set<string | undefined>();

  constructor(
    private readonly store: Store,
    private readonly compiler: Remote<CompilerApi>,
  ) {
    this.tabs = new Tabs(byId('file-tabs'), (file) => store.change({ file }));
    byId('format').onclick = () => void this.format();
  }

  update(isReplaced: boolean): void {
    const { files, file } = this.store.work;
    if (isReplaced) this.states.clear();
    else if (this.shown !== null) this.states.set(this.shown, this.view.state);
    if (isReplaced || file !== this.shown) this.view.setState(this.states.get(file) ?? this.newState(file));
    this.shown = file;
    this.tabs.show(
      files.map(({ name }) => name),
      file,
      this.faulty,
    );
    byId<HTMLButtonElement>('format').disabled = !isShaderName(file);
  }

  /** The report must be of the text as it is now. */
  report({ diagnostics, inactive }: Report): void {
    const { view, shown } = this;
    const own = diagnostics.filter(({ path, line }) => path === shown && line > 0);
    const marked = own.map(({ offset, length, severity, message, notes, fixes = [] }) => ({
      from: Math.min(offset, view.state.doc.length),
      to: Math.min(offset + length, view.state.doc.length),
      severity,
      message: [message, ...notes.map((note) => note.message)].join('\n'),
      actions: fixes.map((fix) => ({
        name: fix.title,
        apply: () => this.apply(shown as string, fix, view.state.doc.toString()),
      })),
    }));
    view.dispatch(setDiagnostics(view.state, marked));
    INACTIVE.show(
      view,
      inactive.map(({ start, end }) => ({ from: start, to: end })),
    );
    this.faulty = new Set(diagnostics.filter(({ severity }) => severity === 'error').map(({ path }) => path));
    const rows = diagnostics.map((diagnostic) => this.row(diagnostic));
    byId('problems').replaceChildren(...(rows.length > 0 ? rows : [element('li', {}, 'No problems')]));
    this.update(false);
  }

  goTo({ path, line = 0, column = 1 }: Place): void {
    if (path === undefined || line === 0 || textOf(this.store.work, path) === undefined) return;
    this.store.change({ file: path });
    const { from, to } = this.lineAt(line);
    this.view.dispatch({ selection: { anchor: Math.min(from + column - 1, to) }, scrollIntoView: true });
    this.view.focus();
  }

  /** Marks a line of the open file, or none. */
  mark(line: number | null, scrolls: boolean): void {
    const ranges = line === null ? [] : [this.lineAt(line)];
    LINKED.show(this.view, ranges);
    if (scrolls && ranges.length > 0)
      this.view.dispatch({ effects: EditorView.scrollIntoView(ranges[0].from, { y: 'nearest', yMargin: 60 }) });
  }

  private lineAt(line: number): { from: number; to: number } {
    const { doc } = this.view.state;
    return doc.line(Math.min(line, doc.lines));
  }

  private row(diagnostic: Diagnostic): HTMLElement {
    const { severity, message, notes, fixes = [], path = '' } = diagnostic;
    const text = textOf(this.store.work, path);
    const hints = notes.filter((note) => !note.line && !fixes.some(({ title }) => title === note.message));
    const buttons = fixes.map((fix) =>
      element(
        'button',
        { type: 'button', className: 'fix', onclick: () => this.apply(path, fix, text) },
        ...prose(fix.title),
      ),
    );
    const whole = [message, ...hints.map((note) => note.message)].join('; ');
    return element(
      'li',
      {},
      remark(diagnostic, severity, whole, (place) => this.goTo(place)),
      ...buttons,
    );
  }

  /** A fix is for the text that it was found in. */
  private apply(file: string, { offset, length, text }: DiagnosticFix, foundIn: string | undefined): void {
    if (foundIn === undefined || textOf(this.store.work, file) !== foundIn) return;
    this.store.change({ file });
    this.view.dispatch({
      changes: { from: offset, to: offset + length, insert: text },
      selection: { anchor: offset + text.length },
    });
    this.view.focus();
  }

  private async format(): Promise<void> {
    const { doc } = this.view.state;
    const { ok, code } = await this.compiler.call('format', doc.toString());
    if (!ok) notify('A file with a syntax error cannot be formatted.');
    else if (doc === this.view.state.doc) this.view.dispatch({ changes: { from: 0, to: doc.length, insert: code } });
  }

  private newState(file: string): EditorState {
    const { store } = this;
    const formatKey = {
      key: 'Shift-Alt-f',
      run: (): boolean => {
        void this.format();
        return true;
      },
    };
    return EditorState.create({
      doc: textOf(store.work, file),
      extensions: [
        history(),
        closeBrackets(),
        keymap.of([...historyKeymap, ...lintKeymap]),
        commonExtensions(file, (offset, isDeliberate) =>
          this.onPoint(this.view.state.doc.lineAt(Math.min(offset, this.view.state.doc.length)).number, isDeliberate),
        ),
        INACTIVE.extension,
        isShaderName(file) ? [assistance(this.compiler, store), keymap.of([formatKey])] : [],
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged)
            store.change({
              files: store.work.files.map((each) =>
                each.name === file ? { name: file, text: state.doc.toString() } : each,
              ),
            });
        }),
      ],
    });
  }
}
