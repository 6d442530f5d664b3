#include "parts.h"

#include "part-names.h"

static GeglBuffer *
open_layer (gint id)
{
  return gimp_drawable_get_buffer ((FillItem) gimp_item_get_by_id (id));
}

/* By its name, or else by the known colour that it has most of. In a group from
 * elsewhere, by any colour that most of its paint has. 0 if none tells. */
static guint32
recognise (FillItem layer, FillColors *colors, gboolean is_foreign)
{
  g_autofree gchar *name = gimp_item_get_name (layer);
  guint32 label =
      *name == '#' ? g_ascii_strtoull (name + 1, NULL, 16) << 8 | 255 : 0;

  if (label && !is_foreign && fill_colors_find (colors, label))
    return label;

  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (layer);
  g_autoptr (FillRuns) values =
      fill_buffer_read (buffer, (SfPoint){ 0 },
                        (SfRect){ 0, 0, gegl_buffer_get_width (buffer),
                                  gegl_buffer_get_height (buffer) });
  g_autoptr (GArray) areas = fill_runs_overlap (values, values);
  const FillOverlap *area = (FillOverlap *) areas->data;
  gint64 painted = 0;

  for (guint i = 0; i < areas->len; i++)
    painted += area[i].first ? area[i].pixels : 0;
  for (guint i = 0; i < areas->len; i++)
    if (area[i].first
        && (is_foreign
                ? 2 * area[i].pixels > painted
                : fill_colors_find_value (colors, area[i].first) != NULL))
      return fill_colors_take (colors, area[i].first);
  return 0;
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

static void
add_sheet (FillStack *stack, FillItem layer, guint32 label)
{
  FillSheet sheet = { gimp_item_get_id (layer), label,
                      fill_layer_get_bounds (layer) };

  g_array_append_val (stack->sheets, sheet);
}

typedef struct
{
  FillItem layer;
  guint32 label;
  gint rank; /* how sure it is that this is no copy */
} Candidate;

/* A colour's layer may have been dragged out of the group. */
static GArray *
find_candidates (FillItem group, const FillRecord *record, FillColors *colors)
{
  g_autoptr (GArray) layers =
      fill_list_layers (gimp_item_get_image (group), FILL_NONE);
  GArray *candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));

  for (guint i = 0; i < layers->len; i++)
    {
      FillItem layer = FILL_ITEM_AT (layers, i);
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

      Candidate candidate = {
        layer, part.label ? part.label : recognise (layer, colors, is_foreign)
      };
      g_autofree gchar *name = gimp_item_get_name (layer),
                       *given = fill_label_to_text (candidate.label);

      candidate.rank =
          8
              * (fill_record_has_own_tattoos (record, group)
                 && part.tattoo == (guint32) gimp_item_get_tattoo (layer))
          + 4 * g_str_equal (name, given) + 2 * !fill_part_has_own_name (layer)
          + (around == group);
      g_array_append_val (candidates, candidate);
    }
  return candidates;
}

static void
add_parts (FillStack *stack, const GArray *candidates)
{
  g_autoptr (GHashTable) best = g_hash_table_new (NULL, NULL);

  /* A copy goes above its original, so of equals the lowest wins. */
  for (gint pass = 0; pass < 2; pass++)
    for (guint i = 0; i < candidates->len; i++)
      {
        Candidate *one = &g_array_index (candidates, Candidate, i);
        gpointer key = GUINT_TO_POINTER (one->label);
        const Candidate *rival = g_hash_table_lookup (best, key);

        if (pass == 0 && one->label && (!rival || one->rank >= rival->rank))
          g_hash_table_insert (best, key, one);
        else if (pass == 1 && rival == one)
          add_sheet (stack, one->layer, one->label);
        else if (pass == 1)
          g_array_append_vals (stack->copies,
                               &(gint){ gimp_item_get_id (one->layer) }, 1);
      }
}

void
fill_parts_find (FillStack *stack, FillItem flats, const FillRecord *record,
                 SfPoint corner, FillColors *colors)
{
  fill_stack_init (stack, open_layer, corner);
  if (flats == FILL_NONE)
    return;

  g_autoptr (GArray) candidates = gimp_item_is_group (flats)
                                      ? find_candidates (flats, record, colors)
                                      : NULL;

  if (candidates)
    add_parts (stack, candidates);
  else
    add_sheet (stack, flats, FILL_ABSENT);
}
