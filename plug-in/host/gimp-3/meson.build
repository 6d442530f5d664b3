gimp_3 = declare_dependency(
  sources: host_sources + files('filter.c', 'host.c', 'plug-in.c'),
  include_directories: '.',
  dependencies: [plug_in_headers, gimpui['3'], gmodule],
)

executable('flood-fill', plug_in_sources, 'toolkit.c', dependencies: gimp_3,
           win_subsystem: 'windows',
           install: true, install_dir: plug_in_folders['3'])
