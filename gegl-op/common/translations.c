#include "translations.h"

#include <glib/gi18n-lib.h>

const gchar *
spanfill_bind_translations (void)
{
  static gchar *personal;

  if (!personal)
    personal = g_build_filename (g_get_user_data_dir (), GETTEXT_PACKAGE,
                                 "locale", NULL);

  const gchar *folder =
      g_file_test (personal, G_FILE_TEST_IS_DIR) ? personal : LOCALEDIR;

  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
#ifdef G_OS_WIN32
  /* A name in bytes would be read in the system's code page. */
  g_autofree gunichar2 *wide = g_utf8_to_utf16 (folder, -1, NULL, NULL, NULL);

  wbindtextdomain (GETTEXT_PACKAGE, wide);
#else
  bindtextdomain (GETTEXT_PACKAGE, folder);
#endif
  return folder;
}
