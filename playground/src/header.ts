/** Examples, links, undoing and the theme. */
import { byId, copyText, notify, offer } from './dom.ts';
import { EXAMPLES } from './examples/index.ts';
import { linkTo, workOf } from './state/link.ts';
import { recall, remember, type Store } from './state/store.ts';

const THEME_KEY = 'wgslc-playground-theme';

function connectTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = (): boolean =>
    dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  const show = (theme: string | null): void => {
    if (theme === 'dark' || theme === 'light') dataset.theme = theme;
    byId('theme').textContent = isDark() ? 'Light' : 'Dark';
  };
  show(recall(THEME_KEY, String));
  byId('theme').onclick = () => {
    show(isDark() ? 'light' : 'dark');
    remember(THEME_KEY, dataset.theme as string);
  };
}

/** The address loses the link at once, so that a reload keeps later edits. */
async function openLink(store: Store): Promise<void> {
  const { hash, pathname, search } = location;
  if (hash.length < 2) return;
  history.replaceState(null, '', pathname + search);
  try {
    store.replace(await workOf(hash), 'opening the link');
    notify('');
  } catch (error) {
    notify(`This link cannot be opened, because ${(error as Error).message}. Your work is as it was.`);
  }
}

async function share(store: Store): Promise<void> {
  const link = await linkTo(store.work);
  if (link === null) notify('This work is too large for a link.');
  else notify((await copyText(link)) ? 'A link to this work is copied.' : `Copy this link: ${link}`);
}

export async function connectHeader(store: Store): Promise<void> {
  const examples = byId<HTMLSelectElement>('examples');
  offer(examples, [['', 'Open an example…'], ...Object.keys(EXAMPLES).map((title) => [title, title] as const)], '');
  examples.onchange = () => {
    if (examples.value !== '') store.replace(EXAMPLES[examples.value], 'opening the example');
    notify('');
  };
  examples.onblur = () => {
    examples.value = '';
  };
  byId('undo').onclick = () => store.undo();
  store.listen(() =>
    Object.assign(byId('undo'), { hidden: store.undoable === null, textContent: `Undo ${store.undoable}` }),
  );
  byId('share').onclick = () => void share(store);
  byId('notice').onclick = () => getSelection()?.isCollapsed && notify('');
  connectTheme();
  addEventListener('hashchange', () => void openLink(store));
  await openLink(store);
}
