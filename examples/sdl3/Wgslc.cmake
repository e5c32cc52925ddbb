# wgslc_add_shader(<target> <shader> [TARGETS <spirv|msl|hlsl>...] [FLAGS <flag>...])
#
# Compiles a shader into the header <name>.wgsl.h, which <target> can include. The header holds the shader's structures,
# slots and code. It is made again when the shader changes, or a file that it imports, or its wgslc.json.
# It needs CMake 3.21. Set WGSLC_COMMAND if wgslc is not on the path, for example to "npx;wgslc".

if(NOT WGSLC_COMMAND)
  find_program(WGSLC_COMMAND NAMES wgslc.cmd wgslc HINTS "${CMAKE_SOURCE_DIR}/node_modules/.bin" REQUIRED)
endif()

function(wgslc_add_shader target shader)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "TARGETS;FLAGS")
  if(NOT arg_TARGETS)
    set(arg_TARGETS spirv)
  endif()
  list(JOIN arg_TARGETS "," targets)
  cmake_path(ABSOLUTE_PATH shader)
  cmake_path(GET shader FILENAME name)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}_shaders")
  set(header "${folder}/${name}.h")

  add_custom_command(
    OUTPUT "${header}"
    COMMAND ${WGSLC_COMMAND} types "${shader}" --language c --embed --target "${targets}" ${arg_FLAGS}
            --output "${header}" --depfile "${header}.d"
    DEPENDS "${shader}"
    DEPFILE "${header}.d"
    COMMENT "Compiling ${name}"
    VERBATIM)
  target_sources(${target} PRIVATE "${header}")
  target_include_directories(${target} PRIVATE "${folder}")
endfunction()
