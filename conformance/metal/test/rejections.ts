/** A file that Apple's compiler rejects, and a near twin that it accepts. */
export interface Rejection {
  name: string;
  /** The text of both files. `«bad¦good»` marks where they differ. */
  source: string;
  /** What the first error must say. */
  reason: RegExp;
  version?: string;
}

const HEADER = '#include <metal_stdlib>\nusing namespace metal;\n';

export function spell(rejection: Rejection, side: 'bad' | 'good'): string {
  const text = rejection.source.replace(/«(.*?)¦(.*?)»/gs, side === 'bad' ? '$1' : '$2');
  return text.includes('<metal_stdlib>') ? text : HEADER + text;
}

function rejection(name: string, reason: RegExp, source: string, version?: string): Rejection {
  return { name, reason, source, version };
}

const vertexReturning = (members: string): string =>
  `struct Out { float4 p [[position]]; ${members} }; vertex Out v() { return {}; }`;

const nested = (depth: number): string => `${'('.repeat(depth)}1${')'.repeat(depth)}`;

/** Faults that users of other shader compilers have reported from Apple's. */
export const REPORTED: Rejection[] = [
  rejection('a pointer without an address space', /pointer type must have explicit/, 'void f(«¦thread» int* p) {}'),
  rejection('a program-scope variable outside constant', /must reside in constant/, 'constexpr «¦constant» int x = 1;'),
  rejection(
    'a program-scope constructor',
    /global constructor/,
    'constant «float2x2 m = float2x2¦float4 m = float4»(1, 2, 3, 4);',
  ),
  rejection('a constexpr matrix', /constexpr/, 'void f() { «constexpr¦const» float2x2 m = float2x2(1.0f); }'),
  rejection('a static local', /cannot be static/, 'void f() { «static¦» int x = 1; }'),
  rejection('a local in constant', /automatic variable qualified/, 'void f() { «constant¦const» int x = 1; }'),
  rejection(
    'an initialized threadgroup variable',
    /cannot have an initializer/,
    'kernel void k() { threadgroup int x« = 0¦»; }',
  ),
  rejection(
    'a threadgroup matrix',
    /no constructor for a threadgroup/,
    'struct S { array<«float2x2¦float4», 2> m; }; kernel void k() { threadgroup S s; }',
  ),
  rejection(
    'a reference across address spaces',
    /from address space 'device' to 'thread'/,
    'float f(«device¦thread» float& whole) { return modf(1.5f, whole); }',
  ),
  rejection(
    'assignment in an address space that the operator lacks',
    /not declared for an object in address space 'device'/,
    'struct A { int x; void operator=(int v) «¦device» { x = v; } }; void f(device A& a) { a = 1; }',
  ),
  rejection(
    'one template for several address spaces',
    /from address space 'device' to 'thread'/,
    'template <typename T> void clear(«thread¦device» T& x) { x = 0; } void f(device int& x) { clear(x); }',
  ),
  rejection(
    'a reference to a vector component',
    /cannot bind to vector element/,
    'void g(«¦const» thread float& x) {} void f(float4 v) { g(v.y); }',
  ),
  rejection(
    'a reference to a packed component',
    /cannot bind to vector element/,
    'void f(thread packed_float3& v) { «thread float&¦float» x = v[1]; }',
  ),
  rejection(
    'a matrix times a packed vector',
    /invalid operands/,
    'float3 f(float3x3 m, packed_float3 v) { return m * «v¦float3(v)»; }',
  ),
  rejection(
    'a swizzle of a packed vector',
    /no member named 'xy'/,
    'float2 f(packed_float3 v) { return «v¦float3(v)».xy; }',
  ),
  rejection(
    'as_type between sizes',
    /as_type[\s\S]*same size/,
    'uint3 f(«packed_int3¦int3» v) { return as_type<uint3>(v); }',
  ),
  rejection(
    'as_type of a pointer',
    /as_type[\s\S]*only numbers/,
    'ulong f(«device int*¦long» p) { return as_type<ulong>(p); }',
  ),
  rejection('as_type of a bool', /as_type[\s\S]*only numbers/, 'uint f(«bool¦int» b) { return as_type<uint>(b); }'),
  rejection(
    'int and long in one call',
    /'max' is ambiguous/,
    'int f(int x) { return max(x, «-2147483648¦-2147483647 - 1»); }',
  ),
  rejection(
    "a built-in's name and signature",
    /'saturate' is ambiguous/,
    'float «saturate¦limit»(float x) { return x; } float f() { return saturate(2.0f); }',
  ),
  rejection(
    'packed_float3 outside its namespace',
    /unknown type name 'packed_float3'/,
    '#include <metal_stdlib>\nstruct S { «¦metal::»packed_float3 v; };',
  ),
  rejection('a matrix *= a matrix', /no viable overloaded '\*='/, 'void f(float2x2 a, float2x2 b) { a «*=¦= a *» b; }'),
  rejection('a negated matrix', /to unary expression/, 'float2x2 f(float2x2 m) { return «-¦-1.0f * »m; }'),
  rejection(
    'select on matrices',
    /no matching function for call to 'select'/,
    'void f(«float2x2¦float2» a) { select(a, a, true); }',
  ),
  rejection('a scalar length', /'length' is ambiguous/, 'float f(«float¦float2» x) { return length(x); }'),
  rejection('an integer dot', /no matching function for call to 'dot'/, 'void f(«int2¦float2» x) { dot(x, x); }'),
  rejection(
    'fast::normalize of halves',
    /no matching function for call to 'normalize'/,
    'void f(«half3¦float3» v) { fast::normalize(v); }',
  ),
  rejection(
    'a bool in a SIMD-group function',
    /simd_shuffle[\s\S]*cannot pass/,
    'void f(«bool¦uint» x) { simd_shuffle(x, 0); }',
  ),
  rejection('double', /'double' is not supported/, 'void f(«double¦float» x) {}'),
  rejection(
    'a lambda before 3.2',
    /lambda expression needs Metal 3.2/,
    'int f() { return «[] { return 1; }()¦1»; }',
    '3.1',
  ),
  rejection('new', /'new' is not supported/, 'void f(int x) { thread int* p = «new int¦&x»; }'),
  rejection('a union', /'union' is not supported/, '«union¦struct» U { int a; float b; };'),
  rejection('a keyword as a member', /'thread' is a keyword/, 'struct S { int «thread¦thread_»; };'),
  rejection('a macro as a name', /expected/, 'void f() { float «MAXFLOAT¦MAXFLOAT_» = 1; }'),
  rejection('a struct named complex', /'complex'/, 'struct «complex¦Complex» { float re; };'),
  rejection(
    'a level of a 1D texture',
    /'read'[\s\S]*constant 0/,
    'float4 f(texture1d<float> t, uint n) { return t.read(n, «n¦0»); }',
  ),
  rejection(
    'a level option on a 1D texture',
    /too many arguments|no matching member function for call to 'sample'/,
    'float4 f(texture1d<float> t, sampler s) { return t.sample(s, 0.5f«, level(0)¦»); }',
  ),
  rejection(
    'a component for a depth gather',
    /too many arguments|no matching member function for call to 'gather'/,
    'float4 f(«depth2d¦texture2d»<float> t, sampler s) { return t.gather(s, float2(0), int2(0), component::x); }',
  ),
  rejection(
    'a sampled multisampled texture',
    /must have access::read/,
    'void f(texture2d_ms<float, access::«sample¦read»> t) {}',
  ),
  rejection(
    'a fence through a const struct',
    /fence/,
    'struct S { texture2d<float, access::read_write> t; }; void f(«const¦» S s) { s.t.fence(); }',
  ),
  rejection('a packed vertex output', /not valid for a vertex output/, vertexReturning('«packed_float3¦float3» n;')),
  rejection('a matrix as a vertex output', /not valid for a vertex output/, vertexReturning('«float2x2¦float4» m;')),
  rejection(
    'a nested stage_in struct',
    /not valid for a fragment input/,
    'struct A { float x; }; struct In { «A¦float» a; }; fragment void f(In in [[stage_in]]) {}',
  ),
  rejection(
    'invariant off the position',
    /'invariant' is valid only with 'position'/,
    'struct Out { float4 p [[position«¦, invariant»]]; float4 c «[[invariant]]¦»; }; vertex Out v() { return {}; }',
  ),
  rejection('a sampler slot above 15', /from 0 to 15/, 'kernel void k(sampler s [[sampler(«16¦15»)]]) {}'),
  rejection(
    'two resources in one slot',
    /'buffer\(0\)' is already in use/,
    'kernel void k(device int& a [[buffer(0)]], constant int& b [[buffer(«0¦1»)]]) {}',
  ),
  rejection(
    'an attribute newer than the version',
    /needs Metal 2.1/,
    '«[[max_total_threads_per_threadgroup(64)]]¦» kernel void k() {}',
    '2.0',
  ),
  rejection(
    'more than 256 nested brackets',
    /bracket nesting level/,
    `int f() { return «${nested(257)}¦${nested(250)}»; }`,
  ),
  rejection('narrowing in braces', /cannot be narrowed/, 'struct S { int a; }; S f(float x) { return S{«x¦int(x)»}; }'),
  rejection('assigning a C array', /not assignable/, 'void f() { «int a[2], b[2]¦array<int, 2> a, b»; a = b; }'),
];

/** Other rules of Metal that a faulty emitter is likely to break. */
export const OTHERS: Rejection[] = [
  rejection(
    'a reference without an address space',
    /reference type must have explicit/,
    'void f(const «¦thread» int& x) {}',
  ),
  rejection(
    'a thread value for a device reference',
    /no matching function/,
    'void g(«device¦thread» int& x) {} void f(int x) { g(x); }',
  ),
  rejection(
    'a constant value for a device reference',
    /no matching function/,
    'void g(const «device¦constant» int& x) {} void f(constant int& x) { g(x); }',
  ),
  rejection(
    'a threadgroup element for a thread reference',
    /from address space 'threadgroup' to 'thread'/,
    'void g(const «thread¦threadgroup» float2& x) {} void f(threadgroup array<float2x2, 2>& a) { g(a[0][1]); }',
  ),
  rejection(
    'a cast between address spaces',
    /address space|not allowed/,
    'void f(device uchar* p) { *reinterpret_cast<«thread¦device» packed_float3*>(p + 4) = float3(1); }',
  ),
  rejection(
    'a pointer across address spaces',
    /'device' to 'thread'/,
    'void f(device int& x) { «thread¦device» int* p = &x; }',
  ),
  rejection(
    'a store to constant',
    /cannot assign|read-only/,
    'void f(«constant¦device» array<int, 2>& a) { a[0] = 1; }',
  ),
  rejection('a threadgroup variable outside a kernel', /only in a kernel/, '«¦kernel» void f() { threadgroup int x; }'),
  rejection(
    'zeroing a threadgroup struct as it is declared',
    /initializer/,
    'struct S { int a; }; kernel void k() { threadgroup S s«{}¦»; }',
  ),
  rejection('the address of a component', /address of vector element/, 'void f(float2 v) { auto p = &v«.x¦»; }'),
  rejection('a conversion between vector types', /no viable conversion/, 'float2 f(int2 v) { return «v¦float2(v)»; }'),
  rejection('mixed vector operands', /invalid operands/, 'void f(int2 a, «uint2¦int2» b) { a + b; }'),
  rejection('a float with an integer vector', /floating-point scalar/, 'int2 f(int2 a) { return a * «0.5f¦2»; }'),
  rejection('a vector as a condition', /convertible to 'bool'/, 'void f(int2 a) { if («¦all»(a == a)) {} }'),
  rejection('a remainder of float vectors', /invalid operands/, 'void f(«float2¦int2» a) { a % a; }'),
  rejection('too few components', /deleted constructor/, 'float4 f(float2 a) { return float4(a, 1«¦, 1»); }'),
  rejection('a lone scalar in braces', /lone scalar/, 'float3 f() { return float3«{1.0f}¦(1.0f)»; }'),
  rejection('a repeated component in a store', /assigned twice/, 'void f(float4 v) { v.«xx¦yx» = float2(1); }'),
  rejection('a missing component', /no member named 'xz'/, 'void f(«float2¦float3» v) { v.xz; }'),
  rejection('a scalar sign of an integer', /ambiguous/, 'void f(«int¦float» x) { sign(x); }'),
  rejection(
    'copying an atomic',
    /deleted/,
    'void f(device «atomic_int¦int»& a, device «atomic_int¦int»& b) { a = b; }',
  ),
  rejection(
    'an atomic in thread',
    /no matching function/,
    'int f(«thread¦device» atomic_int* a) { return atomic_load_explicit(a, memory_order_relaxed); }',
  ),
  rejection('64-bit atomics before 2.4', /atomic_ulong/, 'void f(device «atomic_ulong¦atomic_uint»* a) {}', '2.3'),
  rejection(
    'signed texel coordinates',
    /'read'/,
    'float4 f(texture2d<float> t, «int2¦uint2» at) { return t.read(at); }',
  ),
  rejection(
    'writing a sampled texture',
    /cannot be written/,
    'void f(texture2d<float«¦, access::write»> t) { t.write(float4(0), uint2(0)); }',
  ),
  rejection(
    'a derivative in a kernel',
    /only from a fragment/,
    'void g() { dfdx(1.0f); } «kernel¦fragment» void f() { g(); }',
  ),
  rejection(
    'an unknown attribute',
    /unknown attribute/,
    'kernel void k(uint i [[«local_index¦thread_index_in_threadgroup»]]) {}',
  ),
  rejection(
    "another stage's input",
    /not valid on a parameter of a kernel/,
    '«kernel¦vertex» void f(uint i [[vertex_id]]) {}',
  ),
  rejection(
    'a built-in of the wrong type',
    /not valid for attribute 'front_facing'/,
    'fragment void f(«uint¦bool» x [[front_facing]]) {}',
  ),
  rejection(
    'a buffer by value',
    /not valid for attribute 'buffer'/,
    'kernel void k(«int¦constant int&» x [[buffer(0)]]) {}',
  ),
  rejection(
    'an attribute on a helper',
    /not valid on this declaration/,
    '«¦kernel» void f(device int& x [[buffer(0)]]) {}',
  ),
  rejection(
    'grid inputs of mixed sizes',
    /same number of components/,
    'kernel void k(uint3 a [[thread_position_in_grid]], «uint¦uint3» b [[threadgroups_per_grid]]) {}',
  ),
  rejection(
    'an interpolated integer',
    /needs a floating-point type/,
    vertexReturning('int n [[«center_perspective¦flat»]];'),
  ),
  rejection(
    'one location twice',
    /already in use/,
    vertexReturning('float a [[user(locn0)]]; float b [[user(«locn0¦locn1»)]];'),
  ),
  rejection(
    'a vertex output without a position',
    /needs a position/,
    'struct O { float4 p «¦[[position]]»; }; vertex O v() { return {}; }',
  ),
  rejection(
    'a fragment output without an attribute',
    /needs an attribute/,
    'struct O { float4 c «¦[[color(0), index(1)]]»; }; fragment O f() { return {}; }',
  ),
  rejection(
    'an unknown depth condition',
    /one of: any greater less/,
    'struct O { float d [[depth(«equal¦less»)]]; }; fragment O f() { return {}; }',
  ),
  rejection('calling an entry point', /cannot be called/, '«kernel¦» void a() {} kernel void b() { a(); }'),
  rejection('an entry point named main', /'main' must return/, 'kernel void «main¦main0»() {}'),
  rejection('a missing return', /does not return a value/, 'int f(bool c) { if (c) { return 1; } «¦return 0;» }'),
];

const QUERY = 'raytracing::intersection_query<raytracing::instancing, raytracing::triangle_data>';

/** Argument buffers, and the features that WGSL has only as extensions. */
export const EXTENDED: Rejection[] = [
  rejection(
    'an argument id that an array has taken',
    /at least 4/,
    `struct G { array<texture2d<float>, 4> t [[id(0)]]; sampler s [[id(«3¦4»)]]; array<device int*, 2> b [[id(5)]]; };
    kernel void k(constant G& g [[buffer(0)]]) { *g.b[1] = g.t[*g.b[0]].sample(g.s, float2(0)).x; }`,
  ),
  rejection('a signed wide atomic', /atomic_long/, 'void f(device «atomic_long¦atomic_ulong»* a);'),
  rejection(
    'a wide atomic that gives its old value',
    /no matching function/,
    'void f(device atomic_ulong* a) { atomic_«fetch_¦»max_explicit(a, 1ul, memory_order_relaxed); }',
  ),
  rejection('a float atomic before 3.0', /atomic_float/, 'void f(device «atomic_float¦atomic_int»* a);', '2.4'),
  rejection(
    'the greatest of float atomics',
    /no matching function/,
    'void f(device atomic_float* a) { atomic_fetch_«max¦add»_explicit(a, 1.0f, memory_order_relaxed); }',
  ),
  rejection(
    'a float atomic in a threadgroup',
    /no matching function/,
    'void f(«threadgroup¦device» atomic_float* a) { atomic_fetch_add_explicit(a, 1.0f, memory_order_relaxed); }',
  ),
  rejection(
    'a texture atomic before 3.1',
    /no member named 'atomic_load'/,
    'void f(texture2d<uint, access::read_write> t) { t.«atomic_load¦read»(uint2(0)); }',
    '3.0',
  ),
  rejection(
    'a texture atomic without its layer',
    /no matching member/,
    'int f(texture2d_array<int, access::read_write> t) { return t.atomic_fetch_add(uint2(0), «¦2u,» 1).x; }',
  ),
  rejection(
    'an atomic on a texture of floats',
    /no matching member/,
    'void f(texture2d<«float¦uint», access::read_write> t) { t.atomic_fetch_or(uint2(0), 1u); }',
  ),
  rejection(
    'a sum in a texture of ulong',
    /no matching member/,
    'void f(texture2d<ulong, access::read_write> t) { t.«atomic_fetch_add¦atomic_max»(uint2(0), 1ul); }',
  ),
  rejection('a wide integer between lanes', /no matching function/, 'void f(«long¦int» n) { simd_sum(n); }'),
  rejection(
    'an acceleration structure as a texture',
    /not valid for attribute 'texture'/,
    'kernel void k(raytracing::instance_acceleration_structure a [[«texture¦buffer»(0)]]) {}',
  ),
  rejection(
    'a ray query before 2.4',
    /intersection_query/,
    'raytracing::«intersection_query¦intersector»<> f();',
    '2.3',
  ),
  rejection('a ray query as a member', /cannot be a member/, `«struct S¦void f()» { ${QUERY} q; };`),
  rejection('assigning a ray query', /deleted operator/, `void f(thread ${QUERY}& q) { «q = q¦q.next()»; }`),
  rejection(
    "an instance's id without instancing",
    /no matching member/,
    'uint f() { raytracing::intersection_query<«¦raytracing::instancing»> q; return q.get_committed_instance_id(); }',
  ),
  rejection(
    'a view in a kernel',
    /not valid on a parameter/,
    '«kernel¦vertex» void f(uint view [[amplification_id]]) {}',
  ),
  rejection(
    'barycentric coordinates at the centroid',
    /not valid on 'barycentric_coord'/,
    'struct I { float3 b [[barycentric_coord, «centroid¦center»_no_perspective]]; }; fragment void f(I i [[stage_in]]) {}',
  ),
  rejection(
    'early tests with a written depth',
    /cannot return a depth/,
    'struct O { float d [[depth(greater)]]; }; «[[early_fragment_tests]]¦» fragment O f() { return {}; }',
  ),
];
