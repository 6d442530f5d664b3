/* Any text is either refused with a message, or can be saved and read again. */
#include "fill/options.h"
#include "fuzz.h"
#include "options/text.h"
#include "start-gegl.h"

int
LLVMFuzzerTestOneInput (const guint8 *data, gsize size)
{
  static gboolean started;

  if (!started)
    {
      fuzz_start_gegl ();
      started = TRUE;
    }

  g_autofree gchar *text = g_strndup (size ? (const gchar *) data : "", size);
  g_autoptr (FillOptions) options = fill_options_new ();
  g_autoptr (FillOptions) again = fill_options_new ();
  g_autoptr (GError) error = NULL;

  if (!fill_options_read (options, text, &error))
    {
      g_assert_true (g_utf8_validate (error->message, -1, NULL));
      return 0;
    }

  g_autofree gchar *saved = fill_options_to_text (options);

  fill_options_read (again, saved, &error);
  g_assert_no_error (error);
  g_assert_cmpstr (again->settings.seeds, ==, options->settings.seeds);
  g_assert_cmpstr (again->settings.seed_color, ==,
                   options->settings.seed_color);
  g_assert_cmpint (again->settings.x, ==, options->settings.x);
  g_assert_cmpint (again->source, ==, options->source);
  g_assert_cmpfloat (again->settings.threshold, ==,
                     options->settings.threshold);
  return 0;
}
