/**
 * One shader for each kind of fault that DXC or FXC has. `data` holds 0, 1, 2 and so on, and each shader leaves `expected`
 * at its start. `undo` takes the remedy for DXC out of the code again, and `undoFlags` out of the flags.
 */
const withoutCopies = (code) => code.replace(/(= |\()wgsl_copy\w*\((\w+)\)/g, '$1$2');
const withoutHiding = (code) => code.replace('max(value, value)', 'value');
const withSharedHandles = (flags) => flags.toSpliced(flags.indexOf('gvn') - 1, 2);

export const FAULTS = {
  'a structure made from a vector that has changed': {
    declarations: 'struct Lit { tint: vec3f, rest: f32 }',
    body: 'var tint = vec3f(0); tint += vec3(f32(data[7])); let lamp = Lit(tint, 1); data[0] = u32(lamp.tint.x);',
    expected: [7],
    undo: (code) => code.replace('Lit lamp =', 'const Lit lamp ='),
  },
  'a copy whose source is written': {
    declarations: 'struct Row { cells: array<u32, 4>, count: u32 }',
    body: 'let at = data[2]; var row: Row; row.cells[at] = 6; let old = row; row.cells[at] = 9; data[0] = old.cells[at];',
    expected: [6],
    undo: withoutCopies,
  },
  'an argument whose source the callee writes': {
    declarations:
      'var<private> past: array<u32, 2>; fn swap(old: array<u32, 2>) -> u32 { past[0] = 50; return old[0]; }',
    body: 'past[0] = data[3]; data[0] = swap(past);',
    expected: [3],
    undo: withoutCopies,
  },
  'an assignment to a private array that does not happen': {
    declarations: 'var<private> pair = array(4u, 5u); fn put(p: ptr<private, array<u32, 2>>) { *p = array(8u, 9u); }',
    body: 'if data[0] > 0 { put(&pair); } data[0] = pair[data[1]];',
    expected: [5],
  },
  'constants stored to workgroup memory before any branch': {
    declarations: 'var<workgroup> corner: vec3u;',
    body: 'corner = vec3u(4, 5, 6); data[0] = corner[data[2]];',
    expected: [6],
    undo: (code) => code.replace('if (local_invocation_index == 1u)', 'if (false)'),
  },
  'a workgroup structure of which one member is read': {
    declarations: 'struct Pair { idle: u32, read: vec3u } var<workgroup> pair: Pair;',
    body: 'data[0] = pair.read[data[1]] + 1;',
    expected: [1],
  },
  'a matrix in a structure': {
    declarations: 'struct Frame { axes: mat2x2f } var<workgroup> frame: Frame;',
    body: 'if data[1] > 0 { frame.axes[0].y = 5; } let copy = frame; data[0] = u32(copy.axes[0].y);',
    expected: [5],
  },
  "the copy of an array's only element": {
    declarations:
      'struct Frame { scale: u32, axes: mat2x2f } fn enclose(f: Frame) -> array<Frame, 1> { return array(f); }',
    body: 'var frame: Frame; let idle = enclose(frame); data[0] = enclose(Frame(data[4], mat2x2f()))[0].scale;',
    expected: [4],
  },
  'a sum with a closed form': {
    body: 'var sum = 0u; let n = data[5]; for (var i = 0u; i < n; i++) { sum += i; } data[0] = sum;',
    expected: [10],
    undo: withoutHiding,
  },
  'a product of two counters': {
    declarations: 'var<private> last: array<u32, 2>;',
    body: 'var m = 0u; let n = data[5] % 13; for (var i = 0u; i < n; i++) { m++; last[0] = i * m; } data[0] = m + 3 * last[0];',
    expected: [65],
  },
  'the logarithm of what folds to infinity': {
    declarations: 'fn level(a: f32, b: f32) -> f32 { return log2(a / b); }',
    body: 'if data[0] > 0 { data[1] = u32(level(1, 0)); } data[0] = u32(level(8, 1));',
    expected: [3, 1],
    undo: withoutHiding,
  },
  'a load before a store': {
    declarations: '@group(0) @binding(1) var<storage, read_write> other: u32;',
    body: 'let old = data[3]; data[3] = 40; other = old * 2; storageBarrier(); data[0] = other;',
    expected: [6, 1, 2, 40],
  },
  'a call stored to a buffer in the update of a loop': {
    declarations: 'var<private> n: u32; fn next() -> u32 { n += 2; return n; }',
    body: 'for (; data[0] < 5; data[0] = next()) {}',
    expected: [6],
  },
  'stores by a run-time index': {
    declarations:
      'struct Row { cells: array<u32, 3> } fn bump(r: ptr<function, Row>, i: u32) { r.cells[i]++; } fn fill(c: ptr<function, vec2f>) { *c = vec2f(7); }',
    body: `var v: vec3u; var m: mat2x2f; var row: Row;
      v[data[2]] = 3; m[data[1]][data[0]] = 4; fill(&m[data[0]]); row.cells[data[1]] = 5; bump(&row, data[1]);
      data[0] = v.z; data[1] = u32(m[1].x); data[2] = u32(m[0].y); data[3] = row.cells[1];`,
    expected: [3, 4, 7, 6],
  },
  'a buffer on the way out of a guarded loop': {
    body: 'var i = 0u; loop { if i >= 3 { break; } if data[i + 3] == 4 { data[0] = data[9] + i; break; } i++; }',
    expected: [10],
    undoFlags: withSharedHandles,
  },
  'a buffer on the way out of a loop whose condition always holds': {
    body: 'for (var i = 0u; i < 9; i++) { if i >= 3 { break; } if data[i] == 2 { data[0] = data[9]; return; } }',
    expected: [9],
    undoFlags: withSharedHandles,
  },
  'switches that continue, or have one body': {
    body: `var n = 0u;
      for (var i = 0u; i < data[4]; i++) {
        switch i { case 1: { continue; } default: { switch n { default: { if i == 2 { continue; } if i == 3 { break; } n += 10; } } } }
        n++;
      }
      for (var i = 0u; i < data[2]; i++) { loop { n += 100; break; } }
      data[0] = n;`,
    expected: [212],
  },
  'a division by the counter, under a test that leaves out its zero': {
    declarations: 'fn share(n: u32) -> u32 { if data[2] == 7 || n == 0 { return 0; } return data[12] / n; }',
    body: 'var sum = 0u; for (var i = 0u; i < data[4]; i++) { sum += share(i); } data[0] = sum;',
    expected: [22],
  },
  'a loop whose counter starts past its array': {
    declarations: `const STEPS = array(1u, 2, 3, 4, 5, 6, 7, 8);
      fn rest(start: u32) -> u32 {
        var sum = 0u;
        for (var i = start + 10; data[2] != 7 && i < 8; i++) { sum += STEPS[i]; }
        return sum;
      }`,
    body: 'var sum = 5u; for (var i = 0u; i < data[4]; i++) { sum += rest(i); } data[0] = sum;',
    expected: [5],
  },
  'an empty case after the default': {
    body: 'switch data[1] { default: { data[0] = 5; } case 1, 2: {} }',
    expected: [0],
  },
  'a call that a short circuit skips': {
    declarations: 'fn halves(start: u32) -> bool { var n = start; while n % 2 == 0 { n /= 2; } return n == 1; }',
    body: `var n = data[0]; while n != 0 && halves(n) { n--; }
      if n > 0 { n = 7; } else if n == 0 || halves(n) { n = 9; }
      data[0] = n + u32(data[4] != 0 && halves(data[4]));`,
    expected: [10],
  },
  'an atomic as the first write to workgroup memory': {
    declarations: 'var<workgroup> count: atomic<u32>;',
    body: 'atomicAdd(&count, data[3]); data[0] = atomicLoad(&count);',
    expected: [3],
  },
};
