import type { ast, make } from '@wgslc/wgsl-parser';
import type { Module, NamedDeclaration } from '../modules/module.ts';
import { StatementCopier } from './copy-statements.ts';
import type { Global } from './names.ts';
import { findOpenBlocks } from './open-blocks.ts';

export function ruleOf({ rule }: ast.DiagnosticControl): string {
  return rule.map(({ text }) => text).join('.');
}

/** A `diagnostic` directive of an imported module holds for that module alone, so its functions carry it. */
export function filtersToCarry(module: Module, { attributes }: ast.FunctionDeclaration): ast.DiagnosticControl[] {
  if (module.base === 0 || module.directives.length === 0) return [];
  const rules = new Set(attributes.map(({ control }) => control && ruleOf(control)));
  return module.directives.flatMap((directive) => {
    if (directive.kind !== 'diagnostic' || rules.has(ruleOf(directive.control))) return [];
    rules.add(ruleOf(directive.control));
    return directive.control;
  });
}

export class DeclarationCopier extends StatementCopier {
  /** `global` is `null` for an assertion. */
  declaration(node: ast.Declaration, global: Global | null): { copy: ast.Declaration; uses: ast.Identifier[] } {
    this.uses = [];
    if (node.kind === 'const-assert') return { copy: this.withCondition(node), uses: this.uses };
    const copy = this.named(node);
    copy.name = this.name(node.name);
    global?.declarations.push(copy.name);
    return { copy, uses: this.uses };
  }

  /** Those that go to the top of the linked module. */
  directives(): ast.Directive[] {
    return this.module.directives.flatMap((node): ast.Directive[] => {
      if (node.kind !== 'diagnostic')
        return [{ ...this.moved(node), names: node.names.map((name) => this.name(name)) }];
      return this.base === 0 ? [node] : [];
    });
  }

  private named(node: NamedDeclaration): make.Mutable<NamedDeclaration> {
    switch (node.kind) {
      case 'function':
        return this.inScope(() => this.function(node));
      case 'struct':
        return this.struct(node);
      case 'alias':
        return Object.assign(this.moved(node), { type: this.type(node.type) });
      default:
        return this.variable(node);
    }
  }

  private struct(node: ast.StructDeclaration): ast.StructDeclaration {
    const members = this.kept(node.members).map((member) => this.typedName(member));
    return Object.assign(this.moved(node), { members, isEmptied: members.length === 0 && node.members.length > 0 });
  }

  private function(node: ast.FunctionDeclaration): ast.FunctionDeclaration {
    findOpenBlocks(this.references, this.module, node);
    const carried = filtersToCarry(this.module, node).map((control) => this.filterAttribute(control));
    const copy = this.moved(node);
    copy.attributes = [...carried, ...this.attributes(node.attributes)];
    copy.parameters = this.kept(node.parameters).map((parameter) => this.typedName(parameter));
    copy.returnAttributes = this.attributes(node.returnAttributes);
    copy.returnType = node.returnType && this.type(node.returnType);
    for (const { name } of copy.parameters) this.declareLocal(name);
    copy.body = this.block(node.body);
    return copy;
  }

  private filterAttribute(original: ast.DiagnosticControl): ast.Attribute {
    const control = this.control(original);
    const { start, end } = control;
    return { start, end, name: { start, end: start, text: 'diagnostic' }, args: null, control };
  }

  private typedName(node: ast.TypedName): ast.TypedName {
    return {
      start: node.start + this.base,
      end: node.end + this.base,
      attributes: this.attributes(node.attributes),
      name: this.name(node.name),
      type: this.type(node.type),
    };
  }
}
