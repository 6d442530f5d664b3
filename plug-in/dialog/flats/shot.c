#include "shot.h"

#include "flats/layers.h"
#include "image/lines.h"

static gchar *
get_stem (FillItem item)
{
  g_autofree gchar *name = gimp_item_get_name (item);
  g_auto (GStrv) parts = g_strsplit_set (name, "0123456789# ", -1);

  return g_strjoinv ("", parts);
}

gboolean
fill_names_match (FillItem first, FillItem second)
{
  g_autofree gchar *one = get_stem (first), *other = get_stem (second);

  return g_str_equal (one, other);
}

gboolean
fill_is_like_lines (FillItem layer, FillItem lines)
{
  return gimp_drawable_has_alpha (layer) == gimp_drawable_has_alpha (lines)
         && gimp_layer_get_mode (layer) == gimp_layer_get_mode (lines)
         && gimp_layer_get_opacity (layer) == gimp_layer_get_opacity (lines);
}

static gboolean
is_beside (FillItem layer, FillItem lines)
{
  return gimp_item_get_parent (layer) == gimp_item_get_parent (lines)
         && fill_is_like_lines (layer, lines);
}

/* In a group beside that of the lines. */
static gboolean
is_cousin (FillItem layer, FillItem lines)
{
  FillItem ours = gimp_item_get_parent (lines),
           theirs = gimp_item_get_parent (layer);

  return layer == lines
         || (ours != FILL_NONE && theirs != FILL_NONE && ours != theirs
             && gimp_item_get_parent (ours) == gimp_item_get_parent (theirs)
             && fill_is_like_lines (layer, lines));
}

/* The layers that are neither flats nor made for them. */
static GArray *
list_drawings (FillImage image)
{
  g_autoptr (GArray) layers = fill_list_layers (image, FILL_NONE);
  g_autoptr (GHashTable) made = g_hash_table_new (NULL, NULL);
  GArray *drawings = g_array_new (FALSE, FALSE, sizeof (FillItem));

  for (guint i = 0; i < layers->len; i++)
    {
      FillItem flats = FILL_ITEM_AT (layers, i);
      g_auto (FillRecord) record = { 0 };

      fill_record_read (&record, flats, NULL);
      for (gint j = 0; j < 2; j++)
        g_hash_table_add (
            made, (gpointer) (gintptr) fill_record_follow (
                      &record, j ? &record.lifted : &record.scribbles, flats));
    }
  for (guint i = 0; i < layers->len; i++)
    {
      FillItem layer = FILL_ITEM_AT (layers, i);

      if (!gimp_item_is_group (layer) && !gimp_layer_is_floating_sel (layer)
          && fill_find_record_around (layer) == FILL_NONE
          && !g_hash_table_contains (made, (gpointer) (gintptr) layer))
        g_array_append_val (drawings, layer);
    }
  return drawings;
}

/* The frame's group tells its number, if it has one to itself. */
static gchar *
get_sort_key (FillItem frame, FillItem other)
{
  FillItem group = gimp_item_get_parent (frame);
  g_autofree gchar *name = gimp_item_get_name (
      group != FILL_NONE && group != gimp_item_get_parent (other) ? group
                                                                  : frame);

  return g_utf8_collate_key_for_filename (name, -1);
}

GArray *
fill_shot_list_frames (FillItem lines)
{
  static gboolean (*const kinships[]) (
      FillItem, FillItem) = { fill_names_match, is_beside, is_cousin };
  g_autoptr (GArray) drawings = list_drawings (gimp_item_get_image (lines));
  GArray *frames = g_array_new (FALSE, FALSE, sizeof (FillItem));

  for (gsize k = 0; k < G_N_ELEMENTS (kinships) && frames->len < 2
                    && gimp_item_is_layer (lines);
       k++)
    {
      g_array_set_size (frames, 0);
      for (guint i = 0; i < drawings->len; i++)
        if (kinships[k](FILL_ITEM_AT (drawings, i), lines))
          g_array_append_val (frames, FILL_ITEM_AT (drawings, i));
    }
  if (frames->len < 2)
    return frames;

  FillItem top = FILL_ITEM_AT (frames, 0),
           bottom = FILL_ITEM_AT (frames, frames->len - 1);
  g_autofree gchar *upper = get_sort_key (top, bottom),
                   *lower = get_sort_key (bottom, top);

  for (guint i = 0; strcmp (lower, upper) < 0 && i < frames->len / 2; i++)
    {
      top = FILL_ITEM_AT (frames, i);
      FILL_ITEM_AT (frames, i) = FILL_ITEM_AT (frames, frames->len - 1 - i);
      FILL_ITEM_AT (frames, frames->len - 1 - i) = top;
    }
  return frames;
}

FillItem
fill_shot_go (const GArray *frames, FillItem lines, gint steps)
{
  for (guint i = 0; i < frames->len; i++)
    if (FILL_ITEM_AT (frames, i) == lines && i + steps < frames->len)
      return FILL_ITEM_AT (frames, i + steps);
  return FILL_NONE;
}

static gboolean
open_frame (FillPage *frame, const FillPage *page, FillItem lines,
            GError **error)
{
  if (!fill_page_init (frame, page->scene.image, lines, FILL_NONE, error))
    return FALSE;
  fill_options_copy (page->options, G_OBJECT (frame->options));
  frame->names = g_hash_table_ref (page->names);
  frame->flats = FILL_NONE;
  return fill_page_turn (frame, lines, error);
}

gboolean
fill_shot_color_frame (const FillPage *page, FillItem lines, FillItem *flats,
                       GError **error)
{
  g_auto (FillPage) frame = { 0 };

  if (!open_frame (&frame, page, lines, error))
    return FALSE;
  frame.source = *flats;
  if (frame.flats == FILL_NONE && !frame.filter
      && !fill_page_apply (&frame, TRUE, &(guint32){ 0 }, error))
    return FALSE;
  /* The figure may come back after an empty frame. */
  if (frame.flats != FILL_NONE && !fill_layer_is_empty (lines))
    *flats = frame.flats;
  return TRUE;
}

gboolean
fill_shot_change_colors (const FillPage *page, const GArray *frames,
                         const GArray *changes, GError **error)
{
  for (guint i = 0; changes->len && i < frames->len; i++)
    {
      FillItem lines = FILL_ITEM_AT (frames, i);
      g_auto (FillPage) frame = { 0 };

      if (lines == page->scene.drawable || !fill_item_is_in_stack (lines))
        continue;
      if (!open_frame (&frame, page, lines, error))
        return FALSE;
      frame.changes = changes;
      if (frame.flats != FILL_NONE
          && !fill_page_apply (&frame, FALSE, &(guint32){ 0 }, error))
        return FALSE;
    }
  return TRUE;
}
