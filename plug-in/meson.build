# These need no GIMP, so the tests and the fuzzer build them alone.
options_sources = files('options/options.c', 'options/text.c',
                        'options/values.c')

# Compiled once for each GIMP, with that one's folder in host/.
plug_in = declare_dependency(
  sources: options_sources + files(
    'apply.c',
    'checks.c',
    'dialog/controls.c',
    'dialog/dialog.c',
    'dialog/frame.c',
    'dialog/preview.c',
    'dialog/seeds.c',
    'dialog/view.c',
    'graph.c',
    'host/procedure.c',
    'main.c',
    'merge.c',
    'options/last-values.c',
    'procedures.c',
    'scene.c',
    'trace.c',
  ),
  include_directories: '.',
  compile_args: '-Wno-missing-field-initializers',
  dependencies: operation,
)

# GIMP's folder is not always under libdir, so copy its place in the prefix.
gimp = dependency('gimp-2.0')
gimp_libdir = gimp.get_variable('gimplibdir').replace(
  gimp.get_variable('prefix') + '/', '')

executable(
  'flood-fill',
  'host/gimp-2/host.c',
  'host/gimp-2/plug-in.c',
  'host/gimp-2/profile.c',
  'host/gimp-2/toolkit.c',
  include_directories: 'host/gimp-2',
  dependencies: [plug_in, gimpui],
  install: true,
  install_dir: gimp_libdir / 'plug-ins/flood-fill',
)
