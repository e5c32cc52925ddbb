/** What the source's editor and the output's viewer share. */
import { defaultKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { searchKeymap } from '@codemirror/search';
import { type Extension, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, drawSelection, EditorView, keymap, lineNumbers } from '@codemirror/view';
import { COLOURS } from './language.ts';

export interface Range {
  readonly from: number;
  readonly to: number;
}

/** Ranges of a text that get a class, until others take their place. */
export class Marks {
  readonly extension: Extension;
  private readonly effect = StateEffect.define<DecorationSet>();
  private readonly mark: Decoration;

  constructor(className: string) {
    this.mark = Decoration.mark({ class: className });
    this.extension = StateField.define<DecorationSet>({
      create: () => Decoration.none,
      update: (marks, { effects, changes }) =>
        effects.findLast((each) => each.is(this.effect))?.value ?? marks.map(changes),
      provide: (field) => EditorView.decorations.from(field),
    });
  }

  show(view: EditorView, ranges: readonly Range[]): void {
    const inside = ranges.filter(({ from, to }) => from < to && to <= view.state.doc.length);
    view.dispatch({
      effects: this.effect.of(
        Decoration.set(
          inside.map(({ from, to }) => this.mark.range(from, to)),
          true,
        ),
      ),
    });
  }
}

export const LINKED = new Marks('linked');

const THEME = EditorView.theme({
  '&.cm-focused': { outline: 'none' },
  '&.cm-focused .cm-gutters': { boxShadow: 'inset 2px 0 var(--accent)' },
  '.cm-scroller': { fontFamily: 'var(--code)', lineHeight: '1.55' },
  '.cm-gutters': { color: 'var(--faint)', background: 'var(--panel)', border: 'none', paddingLeft: '6px' },
  '.cm-cursor': { borderColor: 'var(--text)' },
  '.cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground': {
    background: 'var(--selection)',
  },
  '.cm-tooltip, .cm-panels': {
    color: 'var(--text)',
    background: 'var(--raised)',
    border: '1px solid var(--line)',
    borderRadius: '6px',
  },
  '.cm-textfield, .cm-button': { color: 'var(--text)', background: 'var(--panel)' },
});

/** `onPoint` hears the offset under the mouse or the cursor. `isDeliberate` is false for the mouse alone. */
export function commonExtensions(label: string, onPoint: (offset: number, isDeliberate: boolean) => void): Extension {
  return [
    lineNumbers(),
    drawSelection(),
    bracketMatching(),
    COLOURS,
    THEME,
    LINKED.extension,
    keymap.of([...defaultKeymap, ...searchKeymap]),
    EditorView.contentAttributes.of({ 'aria-label': label }),
    EditorView.domEventHandlers({ mousemove: (event, view) => void onPoint(view.posAtCoords(event, false), false) }),
    EditorView.updateListener.of(({ selectionSet, docChanged, state }) => {
      if (selectionSet && !docChanged) queueMicrotask(() => onPoint(state.selection.main.head, true));
    }),
  ];
}
