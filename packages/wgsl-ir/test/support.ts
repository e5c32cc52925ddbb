import { compile } from '@wgslc/compiler';

/** The program that an emitter is given. */
export function programOf(source, options = {}) {
  let given = null;
  const emit = (program) => {
    given = program;
    return { code: '', entryPoints: [], bindings: [] };
  };
  const { diagnostics } = compile(source, { target: { name: 'keeping', emit }, ...options });
  if (given === null) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  return given;
}
