executable(
  'spanfill',
  'batch.c',
  'call.c',
  'encode.c',
  'errors.c',
  'files.c',
  'formats.c',
  'headers.c',
  'losses.c',
  'main.c',
  'picture.c',
  'places.c',
  'result.c',
  'task.c',
  'verbs.c',
  # This needs no GIMP.
  '../plug-in/image/graph.c',
  include_directories: '../plug-in',
  dependencies: [operation, vips],
  install: true,
)
install_man('spanfill.1')
