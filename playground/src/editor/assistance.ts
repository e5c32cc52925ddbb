/** Hover and completion, from the language service. */
import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import { type Extension, Prec } from '@codemirror/state';
import { activateHover, hoverTooltip, keymap, type Tooltip } from '@codemirror/view';
import type { NameKind } from 'wgslc/language-service';
import type { CompilerApi } from '../compiler/worker.ts';
import { element, prose } from '../dom.ts';
import type { Remote } from '../remote.ts';
import type { Store } from '../state/store.ts';

const ICONS: Partial<Record<NameKind, string>> = {
  function: 'function',
  struct: 'class',
  type: 'type',
  member: 'property',
  const: 'constant',
  override: 'constant',
  keyword: 'keyword',
  module: 'namespace',
};

export function assistance(compiler: Remote<CompilerApi>, store: Store): Extension {
  async function complete(context: CompletionContext): Promise<CompletionResult | null> {
    if (!context.explicit && !context.matchBefore(/(?:\w|[.@]|::)$/)) return null;
    const { start, items, isIncomplete } = await compiler.call('complete', store.work, context.pos);
    const options = items.map(({ name, kind, detail, documentation }) => ({
      label: name,
      type: ICONS[kind] ?? 'variable',
      detail,
      info: documentation,
    }));
    return { from: start, options, validFor: isIncomplete ? undefined : /^\w*$/ };
  }

  async function describe(offset: number): Promise<Tooltip | null> {
    const hover = await compiler.call('hover', store.work, offset);
    if (hover === null) return null;
    const dom = element(
      'div',
      { className: 'about' },
      element('pre', {}, hover.code),
      ...hover.paragraphs.map((text) => element('p', {}, ...prose(text))),
    );
    return { pos: hover.start, end: hover.end, create: () => ({ dom }) };
  }

  return [
    autocompletion({ override: [complete] }),
    hoverTooltip((_, offset) => describe(offset), { hideOnChange: true }),
    Prec.high(
      keymap.of([
        {
          key: 'Mod-i',
          run(view) {
            activateHover(view, view.state.selection.main.head, 1, {
              until: (change) => change.docChanged || change.selection !== undefined,
            });
            return true;
          },
        },
      ]),
    ),
  ];
}
