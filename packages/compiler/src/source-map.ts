import type { SourceFile } from '@wgslc/source';
import type { LineMapping } from '@wgslc/wgsl-ir';
import { SourceMapGenerator } from 'source-map/lib/source-map-generator.js';
import type { SourceMap } from './results.ts';

export interface NamedMapping extends LineMapping {
  /** The name in the source, where the output has another. */
  readonly name?: string;
}

/** `files` are the sources in the order given; one without a path is named by its position. */
export function buildSourceMap(mappings: readonly NamedMapping[], files: readonly SourceFile[]): SourceMap {
  const generator = new SourceMapGenerator({ skipValidation: true });
  const names = new Map<SourceFile, string>();
  for (const [index, { parts }] of files.entries()) {
    for (const part of parts) {
      const name = part.path ?? (files.length === 1 ? 'shader.wgsl' : `shader${index}.wgsl`);
      names.set(part, name);
      if (part.isAsWritten) generator.setSourceContent(name, part.text);
    }
  }
  for (const { line, column, source, name } of mappings) {
    const original = source.file.positionAt(source.start);
    generator.addMapping({
      source: names.get(source.file) as string,
      generated: { line: line + 1, column },
      original: { line: original.line, column: original.column - 1 },
      name,
    });
  }
  return generator.toJSON();
}
