/** Adding, renaming and removing files. */
import { byId } from '../dom.ts';
import type { Store } from '../state/store.ts';
import { isShaderName, textOf } from '../state/work.ts';

function askName(store: Store, suggestion: string, use: (name: string) => void): void {
  const dialog = byId<HTMLDialogElement>('name-dialog');
  const input = byId<HTMLInputElement>('file-name');
  input.value = suggestion;
  input.oninput = () => {
    const isTaken = input.value !== suggestion && textOf(store.work, input.value) !== undefined;
    input.setCustomValidity(
      isShaderName(input.value)
        ? isTaken
          ? 'A file has this name already.'
          : ''
        : 'Use letters and digits, and end in .wgsl or .wesl.',
    );
  };
  input.setCustomValidity('');
  dialog.onsubmit = (event) => {
    event.preventDefault();
    dialog.close();
    use(input.value);
  };
  byId('cancel-name').onclick = () => dialog.close();
  dialog.showModal();
  input.setSelectionRange(0, suggestion.lastIndexOf('.'));
}

export function connectFileButtons(store: Store): void {
  const [rename, remove] = [byId<HTMLButtonElement>('rename-file'), byId<HTMLButtonElement>('remove-file')];
  byId('add-file').onclick = () => {
    let number = 1;
    while (textOf(store.work, `module${number}.wesl`) !== undefined) number++;
    askName(store, `module${number}.wesl`, (name) =>
      store.change({ files: store.work.files.toSpliced(-2, 0, { name, text: '' }), file: name }),
    );
  };
  rename.onclick = () =>
    askName(store, store.work.file, (name) => {
      const { files, file } = store.work;
      store.replace(
        { ...store.work, files: files.map((each) => (each.name === file ? { ...each, name } : each)), file: name },
        `renaming ${file}`,
      );
    });
  remove.onclick = () => {
    const { files, file } = store.work;
    store.replace(
      { ...store.work, files: files.filter(({ name }) => name !== file), file: files[0].name },
      `removing ${file}`,
    );
  };
  store.listen(() => {
    const { files, file } = store.work;
    rename.disabled = !isShaderName(file);
    remove.disabled = rename.disabled || file === files[0].name;
  });
}
