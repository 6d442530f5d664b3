/* GIMP merges a drawable's shadow within the selection's bounds, so all of
 * those must be written. To keep a small fill cheap, the selection is narrowed
 * to the fill for the moment of the merge. */
#include "merge.h"

#include "errors.h"

#define STRIP_PIXELS (1 << 21)

/* Merging through a selection goes by way of linear floats, which would alter
 * the last bit of deeper formats and choose anew among equal palette entries.
 */
static gboolean
survives_masked_merge (gint32 image)
{
  GimpPrecision precision = gimp_image_get_precision (image);

  return gimp_image_base_type (image) != GIMP_INDEXED
         && (precision < GIMP_PRECISION_U32_LINEAR
             || precision == GIMP_PRECISION_HALF_LINEAR
             || precision == GIMP_PRECISION_FLOAT_LINEAR);
}

/* `box` is in the image's coordinates. */
static gboolean
may_narrow (gint32 image, gint32 drawable, const GeglRectangle *box,
            const GeglRectangle *selected)
{
  if (gimp_item_is_selection (drawable)
      || gimp_image_get_floating_sel (image) != -1)
    return FALSE;
  /* A masked merge costs GIMP more for each pixel. */
  if (2.0 * box->width * box->height
      > (gdouble) selected->width * selected->height)
    return FALSE;
  if (!gimp_selection_is_empty (image))
    return TRUE;
  return survives_masked_merge (image)
         && gegl_rectangle_contains (GEGL_RECTANGLE (0, 0,
                                                     gimp_image_width (image),
                                                     gimp_image_height (image)),
                                     box);
}

void
fill_write (GeglBuffer *buffer, GeglNode *node, const GeglRectangle *wanted)
{
  GeglRectangle area;

  /* Whole tiles need not be fetched before they are written. */
  gegl_rectangle_align_to_buffer (&area, wanted, buffer,
                                  GEGL_RECTANGLE_ALIGNMENT_SUPERSET);
  gegl_rectangle_intersect (&area, &area, gegl_buffer_get_extent (buffer));

  gint tile = (gint) gimp_tile_height (),
       step = MAX (1, STRIP_PIXELS / tile / area.width) * tile;

  for (gint done = 0; done < area.height; done += step)
    {
      gegl_node_blit_buffer (node, buffer,
                             GEGL_RECTANGLE (area.x, area.y + done, area.width,
                                             MIN (step, area.height - done)),
                             0, GEGL_ABYSS_NONE);
      gegl_buffer_flush (buffer);
      gimp_progress_update (0.5 + 0.5 * done / area.height);
    }
}

static gboolean
merge_shadow (gint32 drawable, GError **error)
{
  return gimp_drawable_merge_shadow (drawable, TRUE)
         || FILL_FAILED (error, "%s", gimp_get_pdb_error ());
}

static gboolean
merge_shadow_within (gint32 image, gint32 drawable, const GeglRectangle *box,
                     GError **error)
{
  gint32 selection = gimp_image_get_selection (image);
  gint32 saved =
      gimp_selection_is_empty (image) ? -1 : gimp_channel_copy (selection);

  gimp_image_undo_group_start (image);
  gimp_context_push ();
  gimp_context_set_feather (FALSE);
  gimp_image_select_rectangle (
      image, saved == -1 ? GIMP_CHANNEL_OP_REPLACE : GIMP_CHANNEL_OP_INTERSECT,
      box->x, box->y, box->width, box->height);
  gimp_context_pop ();

  /* To GIMP, selecting nothing is selecting everything. */
  gboolean merged =
      gimp_selection_is_empty (image) || merge_shadow (drawable, error);

  if (saved == -1)
    gimp_selection_none (image);
  else
    {
      gimp_channel_combine_masks (selection, saved, GIMP_CHANNEL_OP_REPLACE, 0,
                                  0);
      gimp_item_delete (saved);
    }
  gimp_image_undo_group_end (image);
  return merged;
}

gboolean
fill_merge (gint32 drawable, GeglNode *node, const GeglRectangle *box,
            GError **error)
{
  gint32 image = gimp_item_get_image (drawable);
  GeglRectangle selected, changed;
  gint offset_x, offset_y;

  if (!gimp_drawable_mask_intersect (drawable, &selected.x, &selected.y,
                                     &selected.width, &selected.height)
      || !gegl_rectangle_intersect (&changed, box, &selected))
    return TRUE;
  gimp_drawable_offsets (drawable, &offset_x, &offset_y);

  GeglRectangle in_image = { changed.x + offset_x, changed.y + offset_y,
                             changed.width, changed.height };
  gboolean narrow = may_narrow (image, drawable, &in_image, &selected);

  GeglBuffer *shadow = gimp_drawable_get_shadow_buffer (drawable);

  fill_write (shadow, node, narrow ? &changed : &selected);
  g_object_unref (shadow);
  if (!(narrow ? merge_shadow_within (image, drawable, &in_image, error)
               : merge_shadow (drawable, error)))
    return FALSE;
  gimp_drawable_update (drawable, changed.x, changed.y, changed.width,
                        changed.height);
  return TRUE;
}
