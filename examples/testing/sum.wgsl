@group(0) @binding(0) var<storage> numbers: array<f32>;
@group(0) @binding(1) var<storage, read_write> total: f32;

var<workgroup> partial: array<f32, 8>;

@compute @workgroup_size(8)
fn main(@builtin(local_invocation_index) lane: u32) {
  partial[lane] = 0;
  if lane < arrayLength(&numbers) {
    partial[lane] = numbers[lane];
  }
  for (var stride = 4u; stride > 0; stride /= 2) {
    workgroupBarrier();
    if lane < stride {
      partial[lane] += partial[lane + stride];
    }
  }
  if lane == 0 {
    total = partial[0];
  }
}
