project(
  'spanfill',
  'c',
  version: '1.6.1',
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

# Each GIMP that is there, by its major version. They are system headers,
# because GTK 2's use what GLib has since deprecated.
gimpui = {}
foreach version, oldest : {'2': '2.10.14', '3': '3.0'}
  found = dependency('gimpui-@0@.0'.format(version), version: '>= ' + oldest,
                     required: false, include_type: 'system')
  if found.found() and not get_option('plug-in').disabled()
    gimpui += {version: found}
  endif
endforeach
has_plug_in = gimpui.keys().length() > 0
if get_option('plug-in').enabled() and not has_plug_in
  error('The plug-in needs the development files of gimpui-2.0 or gimpui-3.0')
endif

vips = dependency('vips', version: '>= 8.13', required: get_option('command'),
                  include_type: 'system')

add_project_arguments(
  '-DGETTEXT_PACKAGE="spanfill"',
  '-DG_LOG_DOMAIN="spanfill"',
  '-DSPANFILL_VERSION="@0@"'.format(meson.project_version()),
  '-DLOCALEDIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_62',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_62',
  '-fvisibility=hidden',
  '-fno-math-errno',
  '-fno-trapping-math',
  # Fused multiply-adds would break ties differently on each processor.
  '-ffp-contract=off',
  '-Wshadow',
  '-Wmissing-prototypes',
  '-Wno-unused-parameter',
  language: 'c',
)

# Newer GEGLs deprecate the old name.
if not cc.has_function('gegl_node_connect', dependencies: gegl)
  add_project_arguments('-Dgegl_node_connect=gegl_node_connect_to',
                        language: 'c')
endif

subdir('gegl-op')
subdir('plug-in')
if vips.found()
  subdir('command')
endif

subdir('po')
subdir('data')
if get_option('tests')
  subdir('tests')
endif

summary({'GEGL operations': true, 'GIMP 2.10 plug-in': '2' in gimpui,
         'GIMP 3 plug-in': '3' in gimpui, 'spanfill command': vips.found()},
        bool_yn: true)
