subdir('core')

operation_sources = files(
  'common/operation.c',
  'common/properties.c',
  'common/source.c',
  'common/translations.c',
  'flats/drawn.c',
  'flats/lift.c',
  'flats/operation.c',
  'flats/render.c',
  'flats/result.c',
  'flats/settings.c',
  'flood-fill/enums.c',
  'flood-fill/fills.c',
  'flood-fill/operation.c',
  'flood-fill/request.c',
  'flood-fill/settings.c',
  'graph.c',
  'input/converter.c',
  'input/formats.c',
  'input/reader.c',
  'input/runs.c',
  'input/space.c',
  'operations.c',
  'options/options.c',
  'options/text.c',
  'options/values.c',
  'output/brush.c',
  'output/composite.c',
  'output/mask.c',
  'output/patches.c',
  'output/result.c',
  'output/stamp.c',
  'text/color.c',
  'text/hint-list.c',
  'text/hints.c',
  'text/rows.c',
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
