// Its names for vectors come with the standard library here.
#include <metal_stdlib>
