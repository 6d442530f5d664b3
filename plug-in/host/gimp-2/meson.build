gimp_2 = declare_dependency(
  sources: host_sources + files('filter.c', 'host.c',
                                'plug-in.c', 'profile.c'),
  include_directories: '.',
  dependencies: [plug_in_headers, gimpui['2']],
)

executable('flood-fill', plug_in_sources, 'toolkit.c', dependencies: gimp_2,
           install: true, install_dir: plug_in_folders['2'])
