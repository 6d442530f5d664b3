#include "run.h"

#include "flats/find/part-names.h"
#include "host/filter.h"
#include "image/new-layer.h"
#include "paint.h"

void
fill_run_tell (FillRun *run, const gchar *text)
{
  if (text)
    g_string_append_printf (run->notices, "%s%s",
                            run->notices->len ? ".\n" : "", text);
}

void
fill_run_notify (FillRun *run, const gchar *format, FillItem first,
                 FillItem second)
{
  g_autofree gchar *text = fill_format_names (format, first, second);

  fill_run_tell (run, text);
}

gboolean
fill_layer_is_plain (FillItem layer)
{
  return gimp_layer_get_mask (layer) == FILL_NONE
         && gimp_layer_get_opacity (layer) == 100
         && gimp_item_get_visible (layer) && !gimp_layer_get_lock_alpha (layer)
         && !gimp_item_get_lock_content (layer)
         && gimp_item_get_color_tag (layer) == GIMP_COLOR_TAG_NONE
         && !(fill_host_has_filters && fill_host_is_filtered (layer))
         && (!fill_tag_exists (layer, FILL_TAG_PART)
             || (!fill_part_has_own_name (layer)
                 && fill_tag_exists (gimp_item_get_parent (layer),
                                     FILL_TAG_RECORD)
                 && gimp_layer_get_mode (layer)
                        == gimp_image_get_default_new_layer_mode (
                            gimp_item_get_image (layer))));
}

FillItem
fill_layer_keep_copy (FillItem layer)
{
  FillImage image = gimp_item_get_image (layer);
  FillItem copy = gimp_layer_copy (layer);
  g_autoptr (GArray) layers = fill_list_layers (image, layer),
                     twins = fill_list_layers (image, copy);

  g_array_append_val (layers, layer);
  g_array_append_val (twins, copy);
  for (guint i = 0; i < twins->len; i++)
    {
      /* GIMP would take a colour's digits for a number, and raise it. */
      g_autofree gchar *old = gimp_item_get_name (FILL_ITEM_AT (layers, i)),
                       *name = fill_make_unique_name (image, old, FILL_NONE);

      gimp_item_set_name (FILL_ITEM_AT (twins, i), name);
      fill_tag_write (FILL_ITEM_AT (twins, i), FILL_TAG_PART, NULL);
      fill_tag_write (FILL_ITEM_AT (twins, i), FILL_TAG_RECORD, NULL);
    }
  gimp_item_set_visible (copy, FALSE);
  gimp_image_insert_layer (image, copy, gimp_item_get_parent (layer),
                           gimp_image_get_item_position (image, layer));
  return copy;
}

/* Just under the group's lowest part, or at its bottom. */
static gint
find_place (FillImage image, FillItem group)
{
  g_autoptr (GArray) children = fill_host_get_children (image, group);
  guint place = children->len;

  while (
      place > 0
      && !fill_tag_exists (FILL_ITEM_AT (children, place - 1), FILL_TAG_PART))
    place--;
  return (gint) (place ? place : children->len);
}

gboolean
fill_run_add_parts (FillRun *run, FillItem group, const GeglRectangle *bounds,
                    const FillRuns *labels, gboolean clips, GError **error)
{
  const FillScene *scene = &run->page->scene;
  g_autoptr (GHashTable) pictures = fill_runs_separate (labels);
  g_autofree guint32 *known = fill_labels_of (&run->plan.flats);
  g_autoptr (GArray) order = g_array_new (FALSE, FALSE, sizeof (guint32));
  gint place = find_place (scene->image, group);
  guint32 count;

  /* In the order of the hints, and then of the page. */
  sf_flats_get_rgbs (run->plan.flats.flats, &count);
  g_array_append_vals (order, known, count);
  FILL_FOREACH_RUN (one, labels)
    g_array_append_val (order, one->color);
  for (guint i = 0; i < order->len && g_hash_table_size (pictures); i++)
    {
      guint32 label = g_array_index (order, guint32, i);
      const FillRuns *picture =
          g_hash_table_lookup (pictures, GUINT_TO_POINTER (label));

      if (!picture)
        continue;

      g_autofree gchar *color = fill_label_to_text (label),
                       *name = fill_make_unique_name (scene->image, color,
                                                      FILL_NONE);
      FillItem part =
          fill_paint_new_layer (scene->image, name, bounds, run->survey.corner,
                                picture, run->survey.colors);

      fill_part_write (part, run->id, label);
      if (!clips)
        gimp_image_insert_layer (scene->image, part, group, place++);
      else if (!fill_layer_insert (scene, part, group, place++, error))
        return FALSE;
      g_hash_table_remove (pictures, GUINT_TO_POINTER (label));
    }
  return TRUE;
}
