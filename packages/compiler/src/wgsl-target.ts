import type { SourceFile } from '@wgslc/source';
import { describeBinding, describeEntryPoint, type Emitted, type Emitter, type Module } from '@wgslc/wgsl-ir';
import { minifyFile } from './minify.ts';
import { Run } from './run.ts';

type MappedCode = Pick<Emitted, 'code' | 'mappings'>;

function verbatim(file: SourceFile): MappedCode {
  const mappings = file.lineStarts.map((start, line) => ({ line, column: 0, source: { file, start, end: start } }));
  return { code: file.text, mappings };
}

/** A checked module keeps no syntax tree, so the file is checked again. Its diagnostics have been reported already. */
function minified(file: SourceFile): MappedCode {
  const output = minifyFile(new Run(), file, {});
  if (output === null) throw new Error('a valid module failed its second check');
  return output;
}

/** The `wgsl` target is for a browser, which specializes by itself: the code is the checked source. */
export function wgslEmitter(modules: readonly Module[], isMinified: boolean): Emitter {
  return {
    name: 'wgsl',
    isForWebGpu: true,
    emit({ entryPoints }, context) {
      if (modules.length !== 1) {
        context.error('invalid-option', null, `the \`wgsl\` target takes one source, but ${modules.length} are given`);
        return null;
      }
      const bindings = entryPoints.flatMap((entry) =>
        entry.declaredGlobals.flatMap((variable) => {
          const { binding } = variable;
          return binding === null
            ? []
            : describeBinding(variable, entry, { space: binding.group, slot: binding.binding });
        }),
      );
      const { code, mappings } = (isMinified ? minified : verbatim)(modules[0].file);
      return {
        code,
        entryPoints: entryPoints.map((entry) => describeEntryPoint(entry, entry.name)),
        bindings,
        mappings,
      };
    },
  };
}
