#include "traces.h"

#include <glib/gi18n-lib.h>

#include "dialog/colors.h"
#include "dialog/copy.h"
#include "dialog/marks.h"

/* Between its strongest and its weakest channel, a trace line has this much. */
#define LEAST_CHROMA 48

static gint
get_chroma (const guint8 *rgba)
{
  return (MAX (rgba[0], MAX (rgba[1], rgba[2]))
          - MIN (rgba[0], MIN (rgba[1], rgba[2])))
         * rgba[3] / 255;
}

/* A line is hard to hit, and pale at its edge. So the strongest colour near the
 * click counts. */
void
fill_traces_add (FillFlatsPreview *preview, SfPoint at)
{
  const FillViewport *view = preview->window->view;
  FillFlatsOptions *options = preview->page->options;
  FillSpot spot = fill_viewport_to_area (view, at);
  gint reach = fill_viewport_to_picture (
                   view, (FillSpot){ spot.x + FILL_MARK_RADIUS, spot.y })
                   .x
               - at.x + 1,
       side = 2 * reach + 1;
  g_autofree guint8 *pixels = fill_copy_get_colors (
      preview->frame.lines,
      GEGL_RECTANGLE (at.x - preview->extent.x - reach,
                      at.y - preview->extent.y - reach, side, side),
      1);
  const guint8 *best = pixels;

  for (gsize i = 0; i < (gsize) side * side; i++)
    if (get_chroma (pixels + 4 * i) > get_chroma (best))
      best = pixels + 4 * i;
  if (get_chroma (best) < LEAST_CHROMA)
    {
      fill_window_show_status (preview->window,
                               _ ("There is no coloured line here"), TRUE);
      return;
    }

  const gchar *old = options->settings.trace_colors;
  g_autofree gchar *color = fill_rgb_to_text (fill_rgb_from_bytes (best)),
                   *all = g_strconcat (old, *old ? ";" : "", color, NULL);

  /* They can only be left out of a copy of the lines. */
  g_object_set (options, "trace-colors", strstr (old, color) ? old : all,
                "lift-lines", options->target != FILL_FLATS_FILTER, NULL);
}
