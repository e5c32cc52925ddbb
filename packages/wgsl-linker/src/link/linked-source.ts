import { JoinedSource, type Stretch } from '@wgslc/source';
import type { ast } from '@wgslc/wgsl-parser';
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
}
