#include "trace.h"

#include "host/errors.h"

#define INSIDE 0x80
#define TRACED 0x01

typedef struct
{
  guint8 *pixels; /* with an empty pixel all round */
  gssize stride;
  SfPoint origin; /* of the first pixel, in the image */
} Mask;

static guint8 *
pixel_at (const Mask *mask, gint x, gint y)
{
  return mask->pixels + y * mask->stride + x;
}

/* A corner is an anchor whose two handles lie on it. */
static void
add_corner (GArray *points, const Mask *mask, SfPoint pixel, SfPoint heading,
            SfPoint left)
{
  gdouble corner[2] = {
    mask->origin.x + pixel.x + (1 + heading.x + left.x) / 2.0,
    mask->origin.y + pixel.y + (1 + heading.y + left.y) / 2.0
  };

  for (gint i = 0; i < 3; i++)
    g_array_append_vals (points, corner, 2);
}

/* Walks inside the region with its edge on the left, from below a top edge. */
static void
trace_outline (const Mask *mask, SfPoint start, GArray *points)
{
  SfPoint at = start, heading = { 1, 0 };

  do
    {
      SfPoint left = { heading.y, -heading.x },
              ahead = { at.x + heading.x, at.y + heading.y };

      if (heading.x == 1)
        *pixel_at (mask, at.x, at.y) |= TRACED;
      if (!*pixel_at (mask, ahead.x, ahead.y))
        {
          add_corner (points, mask, at, heading, left);
          heading = (SfPoint){ -left.x, -left.y };
        }
      else if (*pixel_at (mask, ahead.x + left.x, ahead.y + left.y))
        {
          add_corner (points, mask, at, heading, left);
          at = (SfPoint){ ahead.x + left.x, ahead.y + left.y };
          heading = left;
        }
      else
        at = ahead;
    }
  while (at.x != start.x || at.y != start.y || heading.x != 1);
}

gboolean
fill_trace_to_path (const FillScene *scene, GeglNode *node,
                    const GeglRectangle *box, FillItem *added, GError **error)
{
  Mask mask = { NULL,
                box->width + 2,
                { scene->offset_x + box->x - 1,
                  scene->offset_y + box->y - 1 } };
  g_autofree guint8 *pixels = mask.pixels =
      g_try_malloc0_n (box->height + 2, mask.stride);
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (gdouble));

  if (!pixels)
    return FILL_FAILED (error,
                        _ ("Out of memory: the fill needs at least %.0f MiB"),
                        (gdouble) box->width * box->height / (1 << 20));
  gegl_node_blit (node, 1, box, babl_format ("Y u8"), pixel_at (&mask, 1, 1),
                  (gint) mask.stride, GEGL_BLIT_DEFAULT);
  for (gssize i = 0; i < (box->height + 2) * mask.stride; i++)
    pixels[i] &= INSIDE;

  /* A faint region has no outline. */
  if (!memchr (pixels, INSIDE, (box->height + 2) * mask.stride))
    return TRUE;

  FillItem path = *added = gimp_path_new (scene->image, _ ("Flood Fill"));

  for (gint y = 1; y <= box->height; y++)
    for (gint x = 1; x <= box->width; x++)
      if (*pixel_at (&mask, x, y) == INSIDE && !*pixel_at (&mask, x, y - 1))
        {
          g_array_set_size (points, 0);
          trace_outline (&mask, (SfPoint){ x, y }, points);
          gimp_path_stroke_new_from_points (
              path, GIMP_PATH_STROKE_TYPE_BEZIER, (gint) points->len,
              (const gdouble *) points->data, TRUE);
        }
  gimp_item_set_visible (path, TRUE);
  return gimp_image_insert_path (scene->image, path, FILL_NONE, 0)
         || FILL_FAILED (error, "%s", fill_host_get_error ());
}
