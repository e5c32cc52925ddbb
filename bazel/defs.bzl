"""Compiles WGSL and WESL shaders with wgslc. docs/bazel.md in wgslc's repository is the manual."""

WgslInfo = provider(
    doc = "Files that shaders may import or include.",
    fields = {"files": "A depset of them, with those of all dependencies."},
)

_SHADER_FILES = [".wgsl", ".wesl"]
_EXTENSIONS = {"msl": ".metal", "hlsl": ".hlsl", "spirv": ".spv", "wgsl": ".out.wgsl"}
_STAGE_EXTENSIONS = {"vertex": ".vert", "fragment": ".frag", "compute": ".comp"}

def _with_dependencies(ctx, files):
    return depset(files, transitive = [dep[WgslInfo].files for dep in ctx.attr.deps])

def _wgsl_library(ctx):
    return [
        WgslInfo(files = _with_dependencies(ctx, ctx.files.srcs)),
        DefaultInfo(files = depset(ctx.files.srcs)),
    ]

wgsl_library = rule(
    doc = "Files that shaders import or include.",
    implementation = _wgsl_library,
    attrs = {
        "srcs": attr.label_list(allow_files = True, doc = "The files, and their `wesl.toml` if they have one."),
        "deps": attr.label_list(providers = [WgslInfo]),
    },
)

def _extension(ctx):
    if ctx.attr.target != "glsl":
        return _EXTENSIONS[ctx.attr.target]
    if not ctx.attr.stage:
        fail("the target `glsl` needs `stage`, which gives the file its ending")
    return _STAGE_EXTENSIONS[ctx.attr.stage]

def _in_package(ctx, folder):
    return "/".join([part for part in [ctx.label.workspace_root, ctx.label.package, folder] if part])

def _wgsl_shader(ctx):
    code = ctx.actions.declare_file(ctx.label.name + _extension(ctx))
    bindings = ctx.actions.declare_file(ctx.label.name + ".bindings.json")

    # Bazel runs an action in a worker only if its arguments are in a file.
    args = ctx.actions.args().use_param_file("--flagfile=%s", use_always = True).set_param_file_format("multiline")
    args.add(ctx.attr.target, format = "--target=%s")
    args.add(code, format = "--output=%s")
    args.add(bindings, format = "--bindings=%s")
    args.add(_in_package(ctx, ctx.attr.root), format = "--root=%s")
    args.add("--no-config")
    args.add_all(ctx.files.layout, format_each = "--layout=%s")
    args.add_all(ctx.files.prelude, format_each = "--prelude=%s")
    args.add_all(ctx.attr.entry_points, format_each = "--entry=%s")
    args.add_all(ctx.attr.defines, format_each = "--define=%s")
    args.add_all([_in_package(ctx, folder) for folder in ctx.attr.includes], format_each = "--include-dir=%s")
    args.add_all(ctx.attr.flags)
    args.add("--", ctx.file.src)

    ctx.actions.run(
        mnemonic = "Wgslc",
        progress_message = "Compiling %{label}",
        executable = ctx.executable._compiler,
        arguments = [args],
        inputs = _with_dependencies(ctx, [ctx.file.src] + ctx.files.layout + ctx.files.prelude),
        outputs = [code, bindings],
        use_default_shell_env = True,
        execution_requirements = {"supports-workers": "1", "requires-worker-protocol": "json"},
    )
    return [DefaultInfo(files = depset([code, bindings]))]

wgsl_shader = rule(
    doc = "Compiles one shader for one target, and writes its binding map.",
    implementation = _wgsl_shader,
    attrs = {
        "src": attr.label(allow_single_file = _SHADER_FILES, mandatory = True),
        "target": attr.string(values = _EXTENSIONS.keys() + ["glsl"], mandatory = True),
        "stage": attr.string(values = _STAGE_EXTENSIONS.keys() + [""], doc = "For GLSL."),
        "deps": attr.label_list(providers = [WgslInfo]),
        "layout": attr.label(allow_single_file = [".json"]),
        "prelude": attr.label_list(allow_files = _SHADER_FILES),
        "entry_points": attr.string_list(),
        "defines": attr.string_list(doc = "Each is `NAME` or `NAME=VALUE`."),
        "root": attr.string(default = ".", doc = "What `package::` means, relative to this Bazel package."),
        "includes": attr.string_list(doc = "Where `#include` looks, relative to this Bazel package."),
        "flags": attr.string_list(doc = "More flags for the command."),
        "_compiler": attr.label(default = ":wgslc", executable = True, cfg = "exec"),
    },
)
