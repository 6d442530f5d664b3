#include "stack.h"

#include "part-names.h"

GeglRectangle
fill_layer_get_bounds (FillItem layer)
{
  GeglRectangle bounds = { 0, 0, gimp_drawable_get_width (layer),
                           gimp_drawable_get_height (layer) };

  gimp_drawable_get_offsets (layer, &bounds.x, &bounds.y);
  return bounds;
}

static FillRuns *
read_buffer (GeglBuffer *buffer, SfPoint corner, const FillRuns *area)
{
  FillRuns *values = fill_runs_new ();
  SpanfillPacker packer;

  spanfill_packer_init (&packer, gegl_buffer_get_format (buffer));
  for (guint next = 0; next < area->len;)
    spanfill_read_runs (
        buffer, &packer, corner,
        fill_runs_take_box (area, &next,
                            g_array_index (area, SfColorRun, next).y + SF_TILE),
        values);
  return values;
}

FillRuns *
fill_layer_read (FillItem layer)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (layer);
  g_autoptr (FillRuns) area =
      fill_runs_new_plain ((SfRect){ 0, 0, gegl_buffer_get_width (buffer),
                                     gegl_buffer_get_height (buffer) },
                           0);

  return read_buffer (buffer, (SfPoint){ 0 }, area);
}

FillRuns *
fill_sheet_read (const FillSheet *sheet, const FillRuns *area)
{
  return read_buffer (sheet->buffer, sheet->corner, area);
}

static guint32
look_through (const guint32 *values, gint length, gpointer unused)
{
  return values[0] ? values[0] : values[1];
}

FillRuns *
fill_stack_read (const FillStack *stack, const FillRuns *area)
{
  if (stack->all)
    return g_array_ref (stack->all);

  FillRuns *values = fill_runs_clear (area);

  for (guint i = 0; i < stack->sheets->len; i++)
    {
      g_autoptr (FillRuns) above = values,
                           below =
                               fill_sheet_read (FILL_SHEET_AT (stack, i), area);

      values = FILL_RUNS_COMBINE (look_through, NULL, above, below);
    }
  return values;
}

const FillRuns *
fill_stack_read_all (FillStack *stack, SfRect page)
{
  g_autoptr (FillRuns) area = fill_runs_new_plain (page, 0);

  if (!stack->all)
    stack->all = fill_stack_read (stack, area);
  return stack->all;
}

/* By its name, or else by the known colour that it has most of. 0 if neither
 * tells. */
static guint32
recognise (FillItem layer, const FillColors *colors)
{
  g_autofree gchar *name = gimp_item_get_name (layer);
  guint32 label =
      *name == '#' ? g_ascii_strtoull (name + 1, NULL, 16) << 8 | 255 : 0;

  if (label && fill_colors_find (colors, label))
    return label;

  g_autoptr (FillRuns) values = fill_layer_read (layer);
  g_autoptr (GHashTable) areas = g_hash_table_new (NULL, NULL);
  gsize most = 0;

  label = 0;
  FILL_FOREACH_RUN (run, values)
    {
      const FillColor *color = fill_colors_find_value (colors, run->color);

      if (!color || !color->label)
        continue;

      gsize area = GPOINTER_TO_SIZE (g_hash_table_lookup (areas, color))
                   + run->end - run->x;

      g_hash_table_insert (areas, (gpointer) color, GSIZE_TO_POINTER (area));
      label = area > most ? color->label : label;
      most = MAX (most, area);
    }
  return label;
}

static void
add_sheet (FillStack *stack, FillItem layer, guint32 label, SfPoint corner)
{
  GeglRectangle bounds = fill_layer_get_bounds (layer);
  FillSheet sheet = { layer,
                      label,
                      gimp_drawable_get_buffer (layer),
                      { corner.x - bounds.x, corner.y - bounds.y } };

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
find_candidates (FillItem group, const FillRecord *record,
                 const FillColors *colors)
{
  g_autoptr (GArray) layers =
      fill_list_layers (gimp_item_get_image (group), FILL_NONE);
  GArray *candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));

  for (guint i = 0; i < layers->len; i++)
    {
      FillItem layer = FILL_ITEM_AT (layers, i);
      FillPart part;

      if (!fill_part_read (layer, &part) || gimp_item_is_group (layer))
        continue;

      FillItem around = fill_find_record_around (layer);

      if (around != group
          && (around != FILL_NONE
              || g_strcmp0 (record->id, part.flats_id) != 0))
        continue;

      Candidate candidate = { layer, part.label ? part.label
                                                : recognise (layer, colors) };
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
add_parts (FillStack *stack, const GArray *candidates, SfPoint corner)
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
          add_sheet (stack, one->layer, one->label, corner);
        else if (pass == 1)
          g_array_append_val (stack->copies, one->layer);
      }
}

static void
clear_sheet (gpointer sheet)
{
  g_object_unref (((FillSheet *) sheet)->buffer);
}

void
fill_stack_init (FillStack *stack, FillItem flats, const FillRecord *record,
                 SfPoint corner, const FillColors *colors)
{
  fill_stack_clear (stack);
  stack->sheets = g_array_new (FALSE, FALSE, sizeof (FillSheet));
  stack->copies = g_array_new (FALSE, FALSE, sizeof (FillItem));
  g_array_set_clear_func (stack->sheets, clear_sheet);
  if (flats == FILL_NONE)
    return;

  g_autoptr (GArray) candidates = gimp_item_is_group (flats)
                                      ? find_candidates (flats, record, colors)
                                      : NULL;

  if (candidates)
    add_parts (stack, candidates, corner);
  else
    add_sheet (stack, flats, FILL_ABSENT, corner);
}

void
fill_stack_clear (FillStack *stack)
{
  g_clear_pointer (&stack->sheets, g_array_unref);
  g_clear_pointer (&stack->copies, g_array_unref);
  g_clear_pointer (&stack->all, g_array_unref);
}
