import { describeBinding, describeEntryPoint, type Emitter, type Module } from '@wgslc/wgsl-ir';
import { isWritable, standardWgsl } from './linked-text.ts';
import { minifyChecked } from './minify.ts';

/** The `wgsl` target is for a browser, which specializes by itself: the code is the checked and linked source. */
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
      const [{ file, dialect }] = modules;
      if (!isWritable(file, context)) return null;
      const { code, mappings } = isMinified ? minifyChecked(file, dialect) : standardWgsl(modules[0]);
      return {
        code,
        entryPoints: entryPoints.map((entry) => describeEntryPoint(entry, entry.name)),
        bindings,
        mappings,
      };
    },
  };
}
