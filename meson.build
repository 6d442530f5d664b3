project(
  'spanfill',
  'c',
  version: '1.0.0',
  license: 'LGPL-3.0-or-later',
  meson_version: '>= 0.61',
  default_options: [
    'c_std=gnu11',
    'warning_level=2',
    'optimization=3',
    'debug=true',
  ],
)

cc = meson.get_compiler('c')
glib = dependency('glib-2.0', version: '>= 2.62')
gegl = dependency('gegl-0.4', version: '>= 0.4.30')
gmodule = dependency('gmodule-no-export-2.0')
maths = cc.find_library('m', required: false)
# As system headers, because GTK 2's use what GLib has since deprecated.
gimpui = dependency('gimpui-2.0', version: '>= 2.10',
                    required: get_option('plug-in'), include_type: 'system')

add_project_arguments(
  '-DGETTEXT_PACKAGE="spanfill"',
  '-DG_LOG_DOMAIN="spanfill"',
  '-DLOCALEDIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  '-fvisibility=hidden',
  '-fno-math-errno',
  # Fused multiply-adds would break ties differently on each processor.
  '-ffp-contract=off',
  '-Wshadow',
  '-Wmissing-prototypes',
  '-Wno-unused-parameter',
  language: 'c',
)

subdir('gegl-op')
if gimpui.found()
  subdir('plug-in')
endif

subdir('po')
subdir('data')
if get_option('tests')
  subdir('tests')
endif

summary({'GEGL operations': true, 'GIMP 2.10 plug-in': gimpui.found()},
        bool_yn: true)
