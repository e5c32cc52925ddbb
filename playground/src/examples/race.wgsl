// This should add up 0 to 7 and get 28, but it lacks a barrier.
// Take the slashes off the line in the loop.

@group(0) @binding(0) var<storage> numbers: array<u32, 8>;
@group(0) @binding(1) var<storage, read_write> sum: u32;

var<workgroup> partial: array<u32, 8>;

@compute @workgroup_size(8)
fn add_up(@builtin(local_invocation_index) index: u32) {
  partial[index] = numbers[index];
  for (var step = 4u; step > 0; step /= 2) {
    // workgroupBarrier();
    if index < step {
      partial[index] += partial[index + step];
    }
  }
  if index == 0 {
    sum = partial[0];
  }
}
