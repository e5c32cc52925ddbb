// Running totals of 64 numbers, whatever the size of a subgroup.
enable subgroups;

@group(0) @binding(0) var<storage> numbers: array<u32, 64>;
@group(0) @binding(1) var<storage, read_write> totals: array<u32, 64>;

var<workgroup> sums: array<u32, 16>;

@compute @workgroup_size(64)
fn scan(
  @builtin(subgroup_id) subgroup: u32,
  @builtin(subgroup_size) size: u32,
  @builtin(subgroup_invocation_id) lane: u32,
) {
  let index = subgroup * size + lane;
  var total = subgroupInclusiveAdd(numbers[index]);
  if lane == size - 1 {
    sums[subgroup] = total;
  }
  workgroupBarrier();
  for (var earlier = 0u; earlier < subgroup; earlier++) {
    total += sums[earlier];
  }
  totals[index] = total;
}
