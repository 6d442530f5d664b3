/* The values are an options string in a key file, so whatever keeps old
 * scripts working keeps old settings working too. */
#include "last-values.h"

#include "host/errors.h"
#include "host/rc.h"
#include "options/text.h"

#define FILE_NAME "spanfillrc"

/* Kept by GIMP until it quits. A drawable's number means nothing after that,
 * and Repeat should work even if the file cannot be written. */
#define REFERENCE_KEY "plug-in-flood-fill-reference"
#define UNSAVED_KEY "plug-in-flood-fill-unsaved"

static void
keep_text (const gchar *key, const gchar *text)
{
  GimpParasite *parasite = gimp_parasite_new (key, 0, strlen (text) + 1, text);

  gimp_attach_parasite (parasite);
  gimp_parasite_free (parasite);
}

/* NULL if there is none, or it is empty. */
static gchar *
get_kept_text (const gchar *key)
{
  GimpParasite *parasite = gimp_get_parasite (key);
  gchar *text = parasite && parasite->size > 1
                    ? g_strndup (parasite->data, parasite->size)
                    : NULL;

  g_clear_pointer (&parasite, gimp_parasite_free);
  return text;
}

static void
centre_seed (const FillScene *scene, FillOptions *options)
{
  g_object_set (options, "x", scene->extent.width / 2, "y",
                scene->extent.height / 2, "seeds", "", "keep-out", "",
                "enclose", "", "walls", "", NULL);
}

FillOptions *
fill_first_values (const FillScene *scene)
{
  FillOptions *options = fill_options_new ();

  g_object_set (options, "edge", SF_EDGE_CLEAN, "metric", SF_METRIC_VISIBLE,
                "selection", FILL_SELECTION_WALL, NULL);
  centre_seed (scene, options);
  return options;
}

static gchar *
read_text (void)
{
  gchar *unsaved = get_kept_text (UNSAVED_KEY);

  if (unsaved)
    return unsaved;

  g_autoptr (GKeyFile) file = fill_rc_read (FILE_NAME);

  return g_key_file_get_string (file, FILL_RC_GROUP, "options", NULL);
}

static gboolean
has_seeds_inside (const FillScene *scene, const FillOptions *options)
{
  g_autoptr (GArray) seeds =
      sf_points_parse ("seeds", options->settings.seeds, NULL);
  g_autoptr (GArray) dry =
      sf_points_parse ("keep-out", options->settings.keep_out, NULL);

  g_array_append_vals (seeds, dry->data, dry->len);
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

static FillItem
recall_reference (const FillScene *scene)
{
  g_autofree gchar *id = get_kept_text (REFERENCE_KEY);
  gint number = id ? (gint) g_ascii_strtoll (id, NULL, 10) : -1;
  FillItem item = gimp_item_get_by_id (number);

  return item != FILL_NONE && gimp_item_get_image (item) == scene->image
                 && (gimp_item_is_layer_mask (item)
                     || fill_item_is_in_stack (item))
             ? item
             : FILL_NONE;
}

FillOptions *
fill_last_values_recall (FillScene *scene)
{
  g_autofree gchar *text = read_text ();
  g_autoptr (FillOptions) options = fill_first_values (scene);

  if (!text || !fill_options_read (options, text, NULL))
    return fill_first_values (scene);
  /* A script may have left these, and the dialog has no controls for them. */
  g_object_set (options, "fills", "", "seed-color", "", NULL);
  if (!has_seeds_inside (scene, options))
    centre_seed (scene, options);
  if (!options->sample_merged)
    scene->reference = recall_reference (scene);
  return g_steal_pointer (&options);
}

void
fill_last_values_store (const FillScene *scene, FillOptions *options)
{
  g_autofree gchar *text = fill_options_to_text (options),
                   *reference = g_strdup_printf (
                       "%d", gimp_item_get_id (scene->reference));
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autoptr (GError) error = NULL;

  g_key_file_set_string (file, FILL_RC_GROUP, "options", text);
  if (!fill_rc_write (FILE_NAME, file, &error))
    g_message (_ ("The settings could not be saved: %s"), error->message);
  keep_text (UNSAVED_KEY, error ? text : "");
  keep_text (REFERENCE_KEY, reference);
}
