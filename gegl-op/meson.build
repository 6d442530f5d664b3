subdir('core')

operation_sources = files(
  'canvas.c',
  'converter.c',
  'enums.c',
  'formats.c',
  'operation.c',
  'paint.c',
  'reader.c',
  'render-mask.c',
  'render-paint.c',
  'result.c',
  'settings.c',
  'text/color.c',
  'translations.c',
)

operation = declare_dependency(
  link_with: static_library('spanfill-operation', operation_sources,
                            dependencies: [core, gegl]),
  include_directories: '.',
  dependencies: [core, gegl],
)

shared_module(
  'spanfill',
  'module.c',
  name_prefix: '',
  dependencies: [operation, gmodule],
  install: true,
  # Meson's guess at libdir is not always where GEGL looks.
  install_dir: gegl.get_variable('pluginsdir').replace(
    gegl.get_variable('prefix') + '/', ''),
)
