import { expect, test } from 'vitest';
import { format } from '../src/index.ts';

function formatted(source, options) {
  const { code, diagnostics } = format(source, options);
  expect(diagnostics).toEqual([]);
  expect(format(code, options).code).toBe(code);
  return code;
}

test('lays out imports, paths, visibility and conditions', () => {
  const source = `@if( A )import a :: { b as c , d::* , } ;public import super::e;@!wildcardable ;
@if(A&&B)
public struct S{@if(A)a:u32,@location(0) @else b:f32}
@else{private const x=p::q(1);}
@compute @if(A) public fn f(@if(B)a:u32){@if(A){g();}@else
h();loop{@if(A)continuing{@if(B)break if true;}}switch 1{@if(A)default{}}}`;
  expect(formatted(source)).toMatchInlineSnapshot(`
    "@if(A) import a::{b as c, d::*};
    public import super::e;
    @!wildcardable;
    @if(A && B)
    public struct S {
      @if(A) a: u32,
      @location(0) @else b: f32,
    }
    @else {
      private const x = p::q(1);
    }
    @compute
    @if(A) public fn f(@if(B) a: u32) {
      @if(A) {
        g();
      }
      @else
      h();
      loop {
        @if(A) continuing {
          @if(B) break if true;
        }
      }
      switch 1 {
        @if(A) default {}
      }
    }
    "
  `);
});

test('wraps a long import', () => {
  expect(formatted('import a::{first, second::{third, fourth}};', { lineWidth: 30 })).toBe(
    'import a::{\n  first,\n  second::{third, fourth},\n};\n',
  );
});

test('moves no token past a directive, and adds none', () => {
  const source =
    '  #include "a.wgsl"\nstruct S{a:u32\n#ifdef B\n,b:u32\n#endif\n}\nfn f()->u32{return 1\n  #if N>1 // why\n+2\n#endif\n;}';
  expect(formatted(source)).toMatchInlineSnapshot(`
    "#include "a.wgsl"
    struct S {
      a: u32
    #ifdef B
        , b: u32
    #endif
    }
    fn f() -> u32 {
      return 1
    #if N>1 // why
          + 2
    #endif
        ;
    }
    "
  `);
});

test('only indents a file whose branches do not parse together', () => {
  const source = '#ifdef A\n  fn f(a:u32) {\n#else\n fn f() {\n#endif\nUNROLL(4) {\nx++;   \n}\n\n\n}';
  expect(formatted(source)).toBe(
    '#ifdef A\nfn f(a:u32) {\n#else\nfn f() {\n#endif\n  UNROLL(4) {\n    x++;\n  }\n\n}\n',
  );
  expect(format('#define A\nfn f() {').ok).toBe(false);
});
