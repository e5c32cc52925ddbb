import { Reporter, SourceFile } from '@wgslc/source';
import { parse } from '@wgslc/wgsl-parser';
import { checkModule } from '../src/index.ts';

export function checkText(text, settings = {}) {
  const file = new SourceFile(text);
  const reporter = new Reporter(file);
  const module = checkModule(file, parse(file, reporter), reporter, settings);
  return { module, diagnostics: reporter.diagnostics };
}

/** The codes of the errors, in the order in which they were found. */
export function errorsOf(text, settings = {}) {
  return checkText(text, settings)
    .diagnostics.filter(({ severity }) => severity === 'error')
    .map(({ code }) => code);
}

/** The value that an expression has as the initializer of a private variable. */
export function constantOf(expression) {
  const { module, diagnostics } = checkText(`enable f16; var<private> result = ${expression};`);
  if (module === null) throw new Error(diagnostics[0].message);
  return module.globals[0].initializer.value;
}
