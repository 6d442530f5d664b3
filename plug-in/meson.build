# These need no GIMP, so the tests and the fuzzer build them alone.
options_sources = files('options-text.c', 'options.c', 'values.c')

# GIMP's folder is not always under libdir, so copy its place in the prefix.
gimp = dependency('gimp-2.0')
gimp_libdir = gimp.get_variable('gimplibdir').replace(
  gimp.get_variable('prefix') + '/', '')

executable(
  'flood-fill',
  options_sources,
  'apply.c',
  'checks.c',
  'dialog/controls.c',
  'dialog/dialog.c',
  'dialog/frame.c',
  'dialog/preview.c',
  'dialog/seeds.c',
  'dialog/view.c',
  'graph.c',
  'last-values.c',
  'main.c',
  'merge.c',
  'procedures.c',
  'profile.c',
  'scene.c',
  'trace.c',
  dependencies: [operation, gimpui],
  install: true,
  install_dir: gimp_libdir / 'plug-ins/flood-fill',
)
