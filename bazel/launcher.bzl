"""Makes the command an executable that Bazel can run, here or on another machine."""

def _in_runfiles(ctx, file):
    path = "/" + ctx.workspace_name + "/" + file.short_path
    return "\"$0.runfiles\"'" + path.replace("'", "'\\''") + "'"

def _launcher(ctx):
    script = ctx.actions.declare_file(ctx.label.name + ".sh")
    node = _in_runfiles(ctx, ctx.files.node[0]) if ctx.files.node else "node"
    ctx.actions.write(script, "#!/bin/sh\nexec %s %s \"$@\"\n" % (node, _in_runfiles(ctx, ctx.file.main)), is_executable = True)
    return [DefaultInfo(executable = script, runfiles = ctx.runfiles([ctx.file.main] + ctx.files.data + ctx.files.node))]

launcher = rule(
    implementation = _launcher,
    executable = True,
    attrs = {
        "main": attr.label(allow_single_file = True),
        "data": attr.label_list(allow_files = True),
        "node": attr.label(allow_files = True, doc = "With no file, `node` is looked for on the PATH."),
    },
)
