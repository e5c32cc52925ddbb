import { JoinedSource, type Span, type Stretch } from '@wgslc/source';
import type { ast } from '@wgslc/wgsl-parser';
import { hasDirectives } from '../directives/directive-lines.ts';
import type { Module } from '../modules/module.ts';
import type { Selection } from './selection.ts';

function stretchesOf({ source }: Module): Stretch[] {
  const end = source.text.length;
  return [
    { file: source, from: { start: 0, end }, trail: null },
    { file: source, from: { start: end, end }, replacement: '\n', trail: null },
  ];
}

/** The texts of a shader's modules, one after another, with the tree that the linker made of them. */
export class LinkedSource extends JoinedSource {
  constructor(
    /** The shader itself comes first. */
    readonly modules: readonly Module[],
    readonly selection: Selection,
    readonly unit: ast.TranslationUnit,
  ) {
    super(modules.flatMap(stretchesOf), modules[0].file.path);
  }

  /** Whether linking did nothing but put a plain prelude before the shader's text. */
  get keepsOwnText(): boolean {
    const [{ unit, file, source }] = this.modules;
    const isPlain = unit.wesl === undefined && !hasDirectives(file.text) && source.text.endsWith(file.text);
    return isPlain && this.selection.names.edits.every(({ start }) => start < source.text.length - file.text.length);
  }

  isInPrelude(span: Span): boolean {
    if (span.start > this.modules[0].source.text.length) return false;
    let step = this.originOf(span).trail;
    while (step?.outer) step = step.outer;
    return step?.at === null;
  }
}
