#include "kept-colors.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#include "colors.h"
#include "host/rc.h"

#define FILE_NAME "spanfill-colorsrc"
#define GROUP "Colors"
#define MANY 40

#define KEPT(i) (&g_array_index (kept, FillKeptColor, i))

/* The array is then newer than the file. */
static gboolean cannot_save;

static void
clear_color (gpointer color)
{
  g_free (((FillKeptColor *) color)->name);
}

static guint
find (const GArray *kept, guint32 rgb)
{
  guint i = 0;

  while (i < kept->len && KEPT (i)->rgb != rgb)
    i++;
  return i;
}

static FillKeptColor *
keep (GArray *kept, guint32 rgb)
{
  guint i = find (kept, rgb);

  if (i == kept->len)
    g_array_append_vals (kept, &(FillKeptColor){ rgb, g_strdup ("") }, 1);
  return KEPT (i);
}

static void
keep_named (GArray *kept, guint32 rgb, const gchar *name)
{
  FillKeptColor *color = keep (kept, rgb);

  g_free (color->name);
  color->name = g_strdup (name);
}

/* Or the next save would lose the names in it. */
static void
set_aside_unreadable_file (void)
{
  g_autofree gchar *path = fill_host_get_rc_path (FILE_NAME),
                   *aside = g_strconcat (path, ".unread", NULL);

  if (g_rename (path, aside) == 0)
    g_message (_ ("The file of kept colours is damaged, or from a later "
                  "version. It was moved to %s"),
               aside);
}

/* Before each change, because the other dialog may be open too. */
static void
catch_up (GArray *kept)
{
  if (cannot_save)
    return;

  g_autoptr (GKeyFile) file = fill_rc_read (FILE_NAME);
  g_auto (GStrv) keys = g_key_file_get_keys (file, GROUP, NULL, NULL);

  g_array_set_size (kept, 0);
  if (!g_key_file_has_group (file, FILL_RC_GROUP))
    set_aside_unreadable_file ();
  for (gchar **key = keys; key && *key; key++)
    {
      g_autofree gchar *name = g_key_file_get_string (file, GROUP, *key, NULL);
      guint64 rgb;

      if (g_ascii_string_to_unsigned (*key, 16, 0, 0xffffff, &rgb, NULL))
        keep_named (kept, rgb, name ? name : "");
    }
}

GArray *
fill_kept_colors_read (void)
{
  GArray *kept = g_array_new (FALSE, FALSE, sizeof (FillKeptColor));

  g_array_set_clear_func (kept, clear_color);
  catch_up (kept);
  return kept;
}

static void
save (const GArray *kept)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < kept->len; i++)
    {
      g_autofree gchar *key = g_strdup_printf ("%06x", KEPT (i)->rgb);

      g_key_file_set_string (file, GROUP, key, KEPT (i)->name);
    }
  if (!fill_rc_write (FILE_NAME, file, &error) && !cannot_save)
    g_message (_ ("The colours could not be saved: %s"), error->message);
  cannot_save = error != NULL;
}

const gchar *
fill_kept_colors_get_name (const GArray *kept, guint32 rgb)
{
  guint i = find (kept, rgb);

  return i < kept->len ? KEPT (i)->name : NULL;
}

gchar *
fill_kept_colors_describe (const GArray *kept, guint32 rgb)
{
  const gchar *name = fill_kept_colors_get_name (kept, rgb);

  return name && *name ? g_strdup (name) : fill_rgb_to_text (rgb);
}

void
fill_kept_colors_set_name (GArray *kept, guint32 rgb, const gchar *name)
{
  /* It may be one of the array's own. */
  g_autofree gchar *copy = g_strdup (name);

  catch_up (kept);
  keep_named (kept, rgb, copy);
  save (kept);
}

void
fill_kept_colors_add (GArray *kept, const GArray *rgbs)
{
  g_autoptr (GHashTable) used = g_hash_table_new (NULL, NULL);

  catch_up (kept);
  for (guint i = 0; i < rgbs->len; i++)
    {
      guint32 rgb = g_array_index (rgbs, guint32, i);

      if (rgb != SF_NO_RGB)
        g_hash_table_add (used, GUINT_TO_POINTER (keep (kept, rgb)->rgb));
    }
  for (guint i = 0; i < kept->len && kept->len > MANY;)
    if (*KEPT (i)->name
        || g_hash_table_contains (used, GUINT_TO_POINTER (KEPT (i)->rgb)))
      i++;
    else
      g_array_remove_index (kept, i);
  save (kept);
}

void
fill_kept_colors_remove (GArray *kept, guint32 rgb)
{
  catch_up (kept);

  guint i = find (kept, rgb);

  if (i == kept->len)
    return;
  g_array_remove_index (kept, i);
  save (kept);
}
