# These need no GIMP, so the tests and the fuzzer build them alone.
options_sources = files('fill/options.c')
planning_sources = files(
  'flats/plan/claims.c',
  'flats/plan/plan.c',
  'flats/record/colors.c',
  'flats/record/hint-list.c',
  'flats/record/options.c',
  'flats/record/packing.c',
  'flats/record/print.c',
  'flats/record/record.c',
  'flats/record/runs.c',
  'flats/survey/adopt.c',
  'flats/survey/drawing.c',
  'flats/survey/locate.c',
  'flats/survey/place.c',
  'flats/survey/profile.c',
  'flats/survey/recolor.c',
  'flats/survey/register.c',
  'flats/survey/seams.c',
  'flats/survey/stack.c',
  'flats/survey/survey.c',
)

# Compiled once for each GIMP, with that one's folder in host/.
host_sources = files('host/procedure.c')
plug_in_sources = options_sources + planning_sources + files(
  'dialog/canvas.c',
  'dialog/colors.c',
  'dialog/controls.c',
  'dialog/copy.c',
  'dialog/display.c',
  'dialog/fill/actions.c',
  'dialog/fill/dialog.c',
  'dialog/fill/drawing.c',
  'dialog/fill/frame.c',
  'dialog/fill/gestures.c',
  'dialog/fill/history.c',
  'dialog/fill/preview.c',
  'dialog/fill/seeds.c',
  'dialog/fill/settings.c',
  'dialog/fill/steps.c',
  'dialog/flats/brush.c',
  'dialog/flats/dialog.c',
  'dialog/flats/frame.c',
  'dialog/flats/hints.c',
  'dialog/flats/layers-row.c',
  'dialog/flats/preview.c',
  'dialog/gimp-palettes.c',
  'dialog/habits.c',
  'dialog/kept-colors.c',
  'dialog/lines-row.c',
  'dialog/marks.c',
  'dialog/palette.c',
  'dialog/swatches.c',
  'dialog/viewport.c',
  'dialog/wait.c',
  'dialog/window.c',
  'dialog/worker.c',
  'fill/apply.c',
  'fill/check.c',
  'fill/inputs.c',
  'fill/last-values.c',
  'fill/shortcut.c',
  'fill/trace.c',
  'flats/find/look.c',
  'flats/find/page.c',
  'flats/find/part-names.c',
  'flats/find/parts.c',
  'flats/find/tags.c',
  'flats/layers.c',
  'flats/write/convert.c',
  'flats/write/edit.c',
  'flats/write/paint.c',
  'flats/write/run.c',
  'host/rc.c',
  'image/checks.c',
  'image/items.c',
  'image/lines.c',
  'image/merge.c',
  'image/new-layer.c',
  'image/read.c',
  'image/scene.c',
  'main.c',
  'procedures/fill.c',
  'procedures/flats.c',
)
plug_in_headers = declare_dependency(
  include_directories: '.',
  compile_args: '-Wno-missing-field-initializers',
  dependencies: operation,
)

plug_in_folders = {}
foreach version, unused : gimpui
  # GIMP's folder is not always under libdir, so copy its place in the prefix.
  gimp = dependency('gimp-@0@.0'.format(version))
  plug_in_folders += {
    version: gimp.get_variable('gimplibdir').replace(
      gimp.get_variable('prefix') + '/', '') / 'plug-ins/flood-fill',
  }
  subdir('host/gimp-' + version)
endforeach
