kernel_sources = files('match/kernel.c')
if host_machine.cpu_family() == 'x86_64'
  kernel_sources += files('match/kernel-avx2.c', 'match/kernel-avx512.c')
elif host_machine.cpu_family() == 'aarch64'
  kernel_sources += files('match/kernel-neon.c')
endif

core_sources = kernel_sources + files(
  'algorithms/auto-floating.c',
  'algorithms/auto.c',
  'algorithms/flood.c',
  'algorithms/graph.c',
  'algorithms/index-set.c',
  'algorithms/queue.c',
  'algorithms/range-set.c',
  'algorithms/recursive.c',
  'algorithms/scanline-recursive.c',
  'algorithms/scanline.c',
  'algorithms/shadow.c',
  'algorithms/span.c',
  'algorithms/stack.c',
  'algorithms/table.c',
  'algorithms/walk.c',
  'base/grid.c',
  'base/job.c',
  'base/plane.c',
  'coverage/coverage.c',
  'edge/clean.c',
  'edge/crossing.c',
  'edge/feather.c',
  'edge/grow-to-line.c',
  'edge/grow.c',
  'edge/inks.c',
  'edge/shore.c',
  'edge/soft.c',
  'edge/unmix.c',
  'fill.c',
  'gaps/delaunay.c',
  'gaps/gaps.c',
  'gaps/outline.c',
  'gaps/rooms.c',
  'match/links.c',
  'match/matcher.c',
  'match/rule.c',
  'region/region.c',
  'region/request.c',
  'text/points.c',
)

core = declare_dependency(
  link_with: static_library('spanfill-core', core_sources,
                            dependencies: [glib, maths]),
  include_directories: '.',
  dependencies: [glib, maths],
)
