# `meson compile spanfill-update-po` refreshes the template and the catalogues.
import('i18n').gettext(
  'spanfill',
  preset: 'glib',
  args: ['--no-location', '--copyright-holder=The Spanfill project'],
)
