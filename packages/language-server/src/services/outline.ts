import type { NameSymbol } from '@wgslc/wgsl-checker';
import type { ast } from '@wgslc/wgsl-parser';
import { type CheckedText, checkedText } from '../analysis/analyze.ts';
import type { Analysis, OutlineItem, Span } from '../types.ts';
import { detailOf, kindOf, typeText } from './describe.ts';

type Facts = Pick<OutlineItem, 'kind' | 'detail' | 'children'>;

/** None for a declaration of another file. */
function itemOf(checked: CheckedText, declaration: Span, name: ast.Name, facts: () => Facts): OutlineItem[] {
  const nameSpan = checked.spanInText(name);
  if (nameSpan === null) return [];
  const { start, end } = checked.source.originOf(declaration);
  const whole = start <= nameSpan.start && nameSpan.end <= end ? { start, end } : nameSpan;
  return [{ ...whole, name: checked.text.slice(nameSpan.start, nameSpan.end), nameSpan, ...facts() }];
}

function membersOf(checked: CheckedText, { declaration, type }: NameSymbol): OutlineItem[] {
  if (!('members' in declaration)) return [];
  return declaration.members.flatMap((member, index) =>
    itemOf(checked, member, member.name, () => ({
      kind: 'member',
      detail: typeText(checked.code, type.kind === 'struct' ? type.members[index].type : undefined, member.type),
      children: [],
    })),
  );
}

/** The declarations at module scope, in source order, with the members of structures. */
export function outline(analysis: Analysis): OutlineItem[] {
  const checked = checkedText(analysis);
  return checked.findings.symbols
    .filter(({ visibleIn }) => visibleIn === null)
    .flatMap(({ symbol }) =>
      itemOf(checked, symbol.declaration, symbol.name, () => ({
        kind: kindOf(symbol),
        detail: detailOf(checked.code, symbol),
        children: membersOf(checked, symbol),
      })),
    );
}
