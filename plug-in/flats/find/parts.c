#include "parts.h"

#include "part-names.h"

static GeglBuffer *
open_layer (gint id)
{
  return gimp_drawable_get_buffer ((FillItem) gimp_item_get_by_id (id));
}

/* For a layer whose tag does not tell: the colour that most of its paint has,
 * or 0. In version 1, the layer's name is surer. */
static guint32
recognise (FillItem layer, FillColors *colors, gboolean is_foreign)
{
  g_autofree gchar *name = gimp_item_get_name (layer);

  if (!is_foreign && g_regex_match_simple ("^#[0-9a-f]{6}\\b", name, 0, 0))
    return g_ascii_strtoull (name + 1, NULL, 16) << 8 | 255;

  GeglRectangle bounds = fill_layer_get_bounds (layer);
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (layer);
  g_autoptr (FillRuns) values = fill_runs_read (
      buffer, (SfPoint){ 0 }, (SfRect){ 0, 0, bounds.width, bounds.height });
  g_autoptr (GArray) areas = fill_runs_overlap (values, values);
  const FillOverlap *area = (FillOverlap *) areas->data, *most = NULL;
  gint64 painted = 0;

  for (guint i = areas->len; i-- > 0;)
    if (area[i].first)
      painted += (most = &area[i])->pixels;
  return most && (!is_foreign || 2 * most->pixels > painted)
             ? fill_colors_take (colors, most->first)
             : 0;
}

/* Other programs drop our tags. Shading seldom has a layer's usual settings. */
static gboolean
may_be_foreign_part (FillItem layer, FillItem group)
{
  GimpLayerMode mode = gimp_layer_get_mode (layer);

  return gimp_item_get_parent (layer) == group && gimp_item_get_visible (layer)
         && gimp_layer_get_opacity (layer) == 100
         && (mode == GIMP_LAYER_MODE_NORMAL
             || mode == GIMP_LAYER_MODE_NORMAL_LEGACY)
         && !fill_tag_exists (layer, FILL_TAG_SOURCE);
}

/* How sure it is that a layer is no copy. */
static guint
rank (FillItem layer, const FillPart *part, gboolean has_own_tattoos,
      gboolean is_inside)
{
  g_autofree gchar *name = gimp_item_get_name (layer),
                   *given = fill_label_to_text (part->label);

  return 1
         + 16
               * (has_own_tattoos
                  && part->tattoo == (guint32) gimp_item_get_tattoo (layer))
         + 8 * g_str_equal (name, given) + 4 * !fill_part_has_own_name (layer)
         + 2 * is_inside;
}

/* A colour's layer may have been dragged out of the group. */
static void
add_parts (FillStack *stack, FillItem group, const FillRecord *record,
           FillColors *colors)
{
  g_autoptr (GArray) layers =
      fill_list_layers (gimp_item_get_image (group), FILL_NONE);
  g_autoptr (GHashTable) ranks = g_hash_table_new (NULL, NULL),
                         best = g_hash_table_new (NULL, NULL);
  gboolean has_own_tattoos = fill_record_has_own_tattoos (record, group);

  for (FillItem layer; fill_items_take (layers, &layer);)
    {
      FillPart part;
      gboolean is_tagged = fill_part_read (layer, &part),
               is_foreign =
                   !record->version && may_be_foreign_part (layer, group);
      FillItem around = is_foreign  ? group
                        : is_tagged ? fill_find_record_around (layer)
                                    : FILL_NONE;

      if (gimp_item_is_group (layer)
          || (around != group
              && (around != FILL_NONE
                  || g_strcmp0 (record->id, part.flats_id) != 0)))
        continue;
      if (!part.label)
        part.label = recognise (layer, colors, is_foreign);

      FillSheet sheet = { gimp_item_get_id (layer), part.label,
                          fill_layer_get_bounds (layer) };
      gpointer key = GUINT_TO_POINTER (part.label);
      guint own = rank (layer, &part, has_own_tattoos, around == group);

      g_array_append_val (stack->sheets, sheet);
      /* A copy goes above its original, so of equals the lowest wins. */
      if (part.label
          && own >= GPOINTER_TO_UINT (g_hash_table_lookup (ranks, key)))
        {
          g_hash_table_insert (ranks, key, GUINT_TO_POINTER (own));
          g_hash_table_insert (best, key, GINT_TO_POINTER (sheet.id));
        }
    }
  for (guint i = stack->sheets->len; i-- > 0;)
    {
      FillSheet sheet = g_array_index (stack->sheets, FillSheet, i);

      if (g_hash_table_lookup (best, GUINT_TO_POINTER (sheet.label))
          == GINT_TO_POINTER (sheet.id))
        continue;
      g_array_append_val (stack->copies, sheet.id);
      g_array_remove_index (stack->sheets, i);
    }
}

FillStack
fill_parts_find (FillItem flats, const FillRecord *record, SfPoint corner,
                 FillColors *colors)
{
  FillStack stack = fill_stack_new (
      open_layer, corner, flats != FILL_NONE && gimp_item_is_group (flats));

  if (stack.is_group)
    add_parts (&stack, flats, record, colors);
  else if (flats != FILL_NONE)
    g_array_append_vals (stack.sheets,
                         &(FillSheet){ gimp_item_get_id (flats), FILL_ABSENT,
                                       fill_layer_get_bounds (flats) },
                         1);
  return stack;
}
