cmake_minimum_required(VERSION 3.21)
project(mesh C)

find_package(SDL3 REQUIRED CONFIG)
include(Wgslc.cmake)

add_executable(mesh main.c)
target_compile_features(mesh PRIVATE c_std_11)
target_link_libraries(mesh PRIVATE SDL3::SDL3)
wgslc_add_shader(mesh mesh.wgsl TARGETS spirv msl FLAGS --convention sdl3)
