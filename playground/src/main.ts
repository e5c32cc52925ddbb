/** Joins the panes: each change of the work goes to the compiler's worker, and its report to all of them. */
import type { CompilerApi } from './compiler/worker.ts';
import { byId, notify } from './dom.ts';
import { FIRST_EXAMPLE } from './examples/index.ts';
import { connectHeader } from './header.ts';
import { connectFileButtons } from './panes/file-buttons.ts';
import { showMemory } from './panes/memory.ts';
import { OutputPane } from './panes/output.ts';
import { RunPane } from './panes/run.ts';
import { SourcePane } from './panes/source.ts';
import { Remote } from './remote.ts';
import { Store } from './state/store.ts';
import { textOf, VIEWS } from './state/work.ts';
import { Tabs } from './tabs.ts';

/** Typing on within this time spares a compile. */
const TYPING_MILLISECONDS = 120;
const PANELS = { Output: 'output', Bindings: 'memory', Run: 'run' };

const store = new Store(FIRST_EXAMPLE);
const compiler = new Remote<CompilerApi>('compiler.js');
const source = new SourcePane(store, compiler);
const output = new OutputPane(store, compiler);
const run = new RunPane(store, (place) => source.goTo(place));
const views = new Tabs(byId('result-tabs'), (view) => store.change({ view }));

let timer = 0;
let isCompiling = false;
let isSameWork = false;
let lastFiles = store.work.files;

async function refresh(): Promise<void> {
  if (isCompiling) return;
  isCompiling = true;
  const { work } = store;
  try {
    const report = await compiler.call('report', work);
    if (work !== store.work) return;
    source.report(report);
    output.report(report, isSameWork);
    if (work.view === 'Bindings') showMemory(report, work.target);
    run.report(report);
    isSameWork = true;
  } catch (error) {
    notify(`The compiler failed: ${(error as Error).message}`);
  } finally {
    isCompiling = false;
    if (work === store.work) document.body.ariaBusy = 'false';
    else void refresh();
  }
}

function show(isReplaced: boolean): void {
  const { files, file } = store.work;
  const view = VIEWS.find((name) => name === store.work.view) ?? VIEWS[0];
  if (textOf(store.work, file) === undefined) store.work = { ...store.work, file: files[0].name };
  isSameWork &&= !isReplaced;
  source.update(isReplaced);
  output.update();
  views.show(VIEWS, view);
  for (const name of VIEWS) byId(PANELS[name]).hidden = name !== view;
  document.body.ariaBusy = 'true';
  clearTimeout(timer);
  timer = window.setTimeout(refresh, files === lastFiles || isReplaced ? 0 : TYPING_MILLISECONDS);
  lastFiles = files;
}

source.onPoint = (line, isDeliberate) =>
  source.mark(output.mark({ file: store.work.file, line }, isDeliberate) ? line : null, false);
output.onPoint = (link, isDeliberate) => {
  if (
    isDeliberate &&
    link !== undefined &&
    link.file !== store.work.file &&
    textOf(store.work, link.file) !== undefined
  )
    store.change({ file: link.file });
  output.mark(link, false);
  source.mark(link?.file === store.work.file ? link.line : null, isDeliberate);
};

store.listen(show);
connectFileButtons(store);
void connectHeader(store).then(() => store.change({}));
