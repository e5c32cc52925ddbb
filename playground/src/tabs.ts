import { element } from './dom.ts';

const STEPS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

/** A row of tabs with one stop for the Tab key. The arrow keys move within it. */
export class Tabs {
  constructor(
    private readonly list: HTMLElement,
    private readonly onChoose: (name: string) => void,
  ) {
    list.addEventListener('keydown', ({ key, target }) => {
      const tabs = [...list.children] as HTMLElement[];
      const next = tabs.at((tabs.indexOf(target as HTMLElement) + (STEPS[key] ?? 0)) % tabs.length);
      if (key in STEPS) next?.click();
    });
  }

  show(names: readonly string[], chosen: string, faulty: ReadonlySet<string | undefined> = new Set()): void {
    const { list } = this;
    const hadFocus = list.contains(document.activeElement);
    if (Array.from(list.children, (tab) => tab.textContent).join('\n') !== names.join('\n'))
      list.replaceChildren(
        ...names.map((name) =>
          element('button', { type: 'button', role: 'tab', onclick: () => this.onChoose(name) }, name),
        ),
      );
    for (const [index, tab] of ([...list.children] as HTMLElement[]).entries()) {
      const isChosen = names[index] === chosen;
      Object.assign(tab, {
        ariaSelected: String(isChosen),
        tabIndex: isChosen ? 0 : -1,
        className: faulty.has(names[index]) ? 'faulty' : '',
      });
      if (isChosen && hadFocus) tab.focus();
    }
  }
}
