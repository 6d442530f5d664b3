#include "translations.h"

#include <glib/gi18n-lib.h>

const gchar *
spanfill_bind_translations (void)
{
  g_autofree gchar *personal = g_build_filename (
      g_get_user_data_dir (), GETTEXT_PACKAGE, "locale", NULL);

  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  return bindtextdomain (
      GETTEXT_PACKAGE,
      g_file_test (personal, G_FILE_TEST_IS_DIR) ? personal : LOCALEDIR);
}
