import { Reporter, SourceFile } from '@wgslc/source';
import { type ast, parse } from '../src/index.ts';

export function read(text: string) {
  const file = new SourceFile(text);
  const reporter = new Reporter(file);
  const unit = parse(file, reporter);
  return { unit, diagnostics: reporter.diagnostics, codes: reporter.diagnostics.map(({ code }) => code) };
}

export function inFunction(statements: string): string {
  return `fn main() {\n  ${statements.replaceAll('\n', '\n  ')}\n}\n`;
}

export function statementsOf(statements: string): readonly ast.Statement[] {
  return (read(inFunction(statements)).unit.declarations[0] as ast.FunctionDeclaration).body.statements;
}

/** An expression with every operation in brackets, and `?` for what is missing. */
export function show(expression: ast.Expression): string {
  const list = (items: readonly ast.Expression[]) => items.map(show).join(', ');
  switch (expression.kind) {
    case 'bool':
      return String(expression.value);
    case 'int':
    case 'float':
      return expression.text;
    case 'identifier':
      return expression.templateArgs ? `${expression.name}«${list(expression.templateArgs)}»` : expression.name;
    case 'call':
      return `${show(expression.callee)}(${list(expression.args)})`;
    case 'parenthesized':
      return `(${show(expression.inner)})`;
    case 'unary':
      return `{${expression.operator}${show(expression.operand)}}`;
    case 'binary':
      return `{${show(expression.left)} ${expression.operator} ${show(expression.right)}}`;
    case 'index':
      return `${show(expression.base)}[${show(expression.index)}]`;
    case 'member':
      return `${show(expression.base)}.${expression.member.text || '?'}`;
    case 'missing':
      return expression.partial ? `?${show(expression.partial)}` : '?';
  }
}

/** A module that uses every construct of the grammar. */
export const EVERY_CONSTRUCT = `enable f16, subgroups;
requires pointer_composite_access;
diagnostic(off, vendor.rule);

alias Color = vec4<f32>;
const table = array<i32, 4>(1, -2, 3, 0x4);
const_assert 1 < 2;
@id(0) override scale: f32 = 1.5e0;
@group(0) @binding(0) var<storage, read_write> data: array<vec2<u32>>;

struct Light {
  @align(16) @size(32) color: Color,
  power: f32,
}

@must_use
fn shade(light: Light, out: ptr<function, f32>) -> f32 {
  *out = -light.color.x * (light.power + 1) / 2;
  (*out) += f32(data[0].x >> 1u);
  return *out;
}

@fragment
fn main(@builtin(position) at: vec4f, @location(0) @interpolate(flat) id: u32) -> @location(0) Color {
  var total = 0.0;
  let isOn = id > 0 && !(id == 3 || false);
  _ = shade(Light(), &total);
  @diagnostic(off, derivative_uniformity)
  if isOn {
    discard;
  } else if (id & 1) != 0 {
    storageBarrier();
  } else {}
  for (var i = 0; i < 4; i++) {
    continue;
  }
  while total < 1 @diagnostic(off, derivative_uniformity) {
    total--;
  }
  loop {
    {
      const one = 1;
    }
    continuing {
      break if total >= 1;
    }
  }
  switch id {
    case 0, 1 {
      break;
    }
    case 2, default {}
  }
  return Color();
}
`;
