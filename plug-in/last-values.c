/* The values are an options string in a key file, so whatever keeps old
 * scripts working keeps old settings working too. */
#include "last-values.h"

#include "errors.h"
#include "options-text.h"

#define FILE_NAME "spanfillrc"
#define GROUP "Spanfill"
#define VERSION 1

/* Kept by GIMP until it quits. A drawable's number means nothing after that,
 * and Repeat should work even if the file cannot be written. */
#define REFERENCE_KEY "plug-in-flood-fill-reference"
#define UNSAVED_KEY "plug-in-flood-fill-unsaved"

static void
centre_seed (const FillScene *scene, FillOptions *options)
{
  g_object_set (options, "x", scene->extent.width / 2, "y",
                scene->extent.height / 2, "seeds", "", NULL);
}

FillOptions *
fill_first_values (const FillScene *scene)
{
  FillOptions *options = fill_options_new ();

  g_object_set (options, "edge", SF_EDGE_CLEAN, "metric", SF_METRIC_VISIBLE,
                NULL);
  centre_seed (scene, options);
  return options;
}

static gchar *
read_text (void)
{
  gint size = gimp_get_data_size (UNSAVED_KEY);

  if (size > 1)
    {
      gchar *text = g_malloc0 (size + 1);

      gimp_get_data (UNSAVED_KEY, text);
      return text;
    }

  g_autofree gchar *path = gimp_personal_rc_file (FILE_NAME);
  g_autoptr (GKeyFile) file = g_key_file_new ();

  if (!g_key_file_load_from_file (file, path, G_KEY_FILE_NONE, NULL)
      || g_key_file_get_integer (file, GROUP, "version", NULL) != VERSION)
    return NULL;
  return g_key_file_get_string (file, GROUP, "options", NULL);
}

static gboolean
has_seeds_inside (const FillScene *scene, const FillOptions *options)
{
  g_autoptr (GArray) seeds = sf_seeds_parse (options->settings.seeds, NULL);

  g_array_append_vals (
      seeds, &(SfPoint){ options->settings.x, options->settings.y }, 1);
  for (guint i = 0; i < seeds->len; i++)
    {
      SfPoint seed = g_array_index (seeds, SfPoint, i);

      if (seed.x < 0 || seed.x >= scene->extent.width || seed.y < 0
          || seed.y >= scene->extent.height)
        return FALSE;
    }
  return TRUE;
}

FillOptions *
fill_last_values_recall (FillScene *scene)
{
  g_autofree gchar *text = read_text ();
  g_autoptr (FillOptions) options = fill_first_values (scene);
  gint32 reference;

  if (!text || !fill_options_parse (options, text, NULL))
    return fill_first_values (scene);
  if (!has_seeds_inside (scene, options))
    centre_seed (scene, options);
  if (!options->sample_merged
      && gimp_get_data_size (REFERENCE_KEY) == sizeof reference
      && gimp_get_data (REFERENCE_KEY, &reference)
      && gimp_item_is_valid (reference)
      && gimp_item_get_image (reference) == scene->image
      && (gimp_item_is_layer_mask (reference)
          || gimp_image_get_item_position (scene->image, reference) >= 0)
      && gimp_get_pdb_status () == GIMP_PDB_SUCCESS)
    scene->reference = reference;
  return g_steal_pointer (&options);
}

void
fill_last_values_store (const FillScene *scene, FillOptions *options)
{
  g_autofree gchar *path = gimp_personal_rc_file (FILE_NAME),
                   *text = fill_options_to_text (options);
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autoptr (GError) error = NULL;

  g_key_file_set_integer (file, GROUP, "version", VERSION);
  g_key_file_set_string (file, GROUP, "options", text);
  if (!g_key_file_save_to_file (file, path, &error))
    g_message (_ ("The settings could not be saved: %s"), error->message);
  gimp_set_data (UNSAVED_KEY, error ? text : "", error ? strlen (text) + 1 : 1);
  gimp_set_data (REFERENCE_KEY, &scene->reference, sizeof scene->reference);
}
