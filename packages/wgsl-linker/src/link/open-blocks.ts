/**
 * In WESL, `@if(X) { … }` in a function is a block like any other, whose declarations end with it. Bevy's shaders use
 * them afterwards. So a block loses its braces if a later name would mean nothing without that, which cannot change a
 * valid WESL program.
 */
import { Reporter } from '@wgslc/source';
import type { ast } from '@wgslc/wgsl-parser';
import type { Module } from '../modules/module.ts';
import type { References } from './copy-expressions.ts';
import { StatementCopier } from './copy-statements.ts';
import { Names } from './names.ts';

/** Goes through a function as the copier would, and keeps no copy. */
class Rehearsal extends StatementCopier {
  /** For each block under way, the conditional blocks that have ended in it, by the names that they declare. */
  private readonly ended: Map<string, ast.Block[]>[] = [];

  run({ parameters, body }: ast.FunctionDeclaration): void {
    for (const { name } of this.kept(parameters)) this.declareLocal({ ...name });
    this.block(body);
  }

  protected override statements(block: ast.Block): ast.Statement[] {
    const inner = new Map<string, ast.Block[]>();
    this.ended.push(inner);
    const copies = super.statements(block);
    this.ended.pop();
    if (this.module.prefixOf(block)?.condition && block.attributes.length === 0) {
      for (const statement of copies)
        if ('initializer' in statement && statement.kind !== 'for') inner.set(statement.name.text, []);
      for (const [name, blocks] of inner) this.ended.at(-1)?.set(name, [block, ...blocks]);
    }
    return copies;
  }

  protected override expression(node: ast.Expression): ast.Expression {
    if (node.kind === 'identifier' && !this.isLocal(node.name)) {
      const blocks = this.ended.findLast((names) => names.has(node.name))?.get(node.name) ?? [];
      if (blocks.length > 0 && !this.references.knows(this.module, node.name))
        for (const block of blocks) this.module.openBlocks.add(block);
    }
    return super.expression(node);
  }
}

/** Adds those of one function to the module's `openBlocks`. */
export function findOpenBlocks(real: References, module: Module, declaration: ast.FunctionDeclaration): void {
  if (!module.conditionalBlocks.some(({ start }) => declaration.start < start && start < declaration.end)) return;
  const references: References = {
    context: { ...real.context, reporter: new Reporter(null) },
    names: new Names(),
    globalFor: () => null,
    knows: (user, name) => real.knows(user, name),
  };
  new Rehearsal(references, module).run(declaration);
}
