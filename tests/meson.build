trials = declare_dependency(
  link_with: static_library(
    'trials', 'core/oracle.c', 'core/picture.c', 'core/random-trial.c',
    dependencies: core,
  ),
  include_directories: 'core',
  dependencies: core,
)

wrapped = []
if host_machine.system() == 'windows'
  wrapped = ['-Wl,--wrap=g_try_malloc0', '-Wl,--wrap=g_try_realloc']
endif
foreach name : ['kernels', 'methods', 'oracle', 'safety', 'threads']
  executable('test-' + name, 'core/test-' + name + '.c', 'core/memory-limit.c',
             dependencies: trials, link_args: wrapped)
endforeach

fuzz_targets = {
  'core': [[], trials],
  'seeds': [[], core],
  'hints': [[], operation],
  'options': [options_sources, operation],
}
# Without libFuzzer they are still compiled, for the warnings and the linter.
foreach name, parts : fuzz_targets
  build_target(
    'fuzz-' + name, 'fuzz/fuzz-' + name + '.c', parts[0],
    target_type: get_option('fuzzers') ? 'executable' : 'static_library',
    include_directories: '../plug-in',
    dependencies: parts[1],
    link_args: get_option('fuzzers') ? '-fsanitize=fuzzer' : [],
  )
endforeach

executable('test-second-run', 'sequences/second-run.c', 'sequences/world.c',
           options_sources, planning_sources, dependencies: plug_in_headers)

foreach version, unused : gimpui
  executable('raw-pixels-' + version, 'gimp/raw-pixels.c',
             dependencies: get_variable('gimp_' + version))
  executable('held-input-' + version, 'gimp/held-input.c',
             '../plug-in/dialog/wait.c',
             include_directories: '../plug-in/host/gimp-' + version,
             dependencies: [plug_in_headers, gimpui[version]])
  if host_machine.system() != 'windows'
    shared_module('undo-watch-' + version, 'gimp/undo-watch.c',
                  c_args: ['-D_GNU_SOURCE', '-Wno-pedantic', '-fvisibility=default'],
                  dependencies: gimpui[version].partial_dependency(compile_args: true, includes: true))
  endif
  shared_module('inspector-' + version, 'gimp/inspector.c',
                dependencies: [gimpui[version], gmodule])
endforeach
if '2' in gimpui
  executable('unset-alpha', 'gimp/unset-alpha.c', dependencies: gimpui['2'])
endif
shared_module('core-timer', 'bench/core-timer.c', dependencies: operation)
shared_module('doors', 'fit/doors.c', dependencies: core)
shared_module('doubts', 'core/doubts.c', dependencies: [core, gmodule])
