#include "preview.h"

#include <glib/gi18n-lib.h>

#include "dialog/colors.h"
#include "dialog/copy.h"

/* A new hint does not stop the analysis, which it will need too. */
static gboolean
keep_going (gdouble fraction, gpointer data)
{
  return !g_atomic_int_get (&((FillFlatsPreview *) data)->worker.is_stopped);
}

static void
prepare (gpointer data)
{
  FillFlatsPreview *preview = data;

  preview->options = fill_flats_options_new ();
  fill_options_copy (preview->page->options, G_OBJECT (preview->options));
}

static void
work (gpointer data)
{
  FillFlatsPreview *preview = data;
  const SpanfillFlatsSettings *settings = &preview->options->settings;
  const gint unhinted[] = { [FILL_MAP_COLORS] = settings->unhinted,
                            [FILL_MAP_HINTED] = SF_UNHINTED_EMPTY,
                            [FILL_MAP_REGIONS] = SF_UNHINTED_DISTINCT };

  for (gint map = 0; map < FILL_N_MAPS && !preview->error; map++)
    {
      gegl_node_set (preview->graph->fill, "hints",
                     map == FILL_MAP_REGIONS ? "" : settings->hints, "unhinted",
                     unhinted[map], "detail", settings->detail, NULL);
      preview->maps[map] = spanfill_node_take_flats (
          preview->graph->fill, &preview->paper, &preview->error);
    }
}

static void
clear_maps (SfFlats **maps)
{
  for (gint map = 0; map < FILL_N_MAPS; map++)
    g_clear_pointer (&maps[map], sf_flats_free);
}

/* Where the colours that nobody chose come from. */
static const gchar *
explain (const SpanfillFlatsSettings *settings)
{
  if (settings->unhinted == SF_UNHINTED_EMPTY)
    return NULL;
  if (!*settings->hints)
    return _ ("These colours only tell them apart: choose your own, and click");
  return settings->unhinted == SF_UNHINTED_SPREAD
             ? _ ("Colours spread to those without a hint. Click or drag where "
                  "one is wrong")
             : NULL;
}

static void
show_result (FillFlatsPreview *preview)
{
  FillFlatsFrame *frame = &preview->frame;
  guint32 count = sf_flats_count_regions (preview->maps[FILL_MAP_REGIONS]);
  g_autofree gchar *regions = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%u region", "%u regions", count), count);
  g_autofree gchar *text =
      g_strjoin (". ", regions, explain (&preview->options->settings), NULL);

  clear_maps (frame->maps);
  for (gint map = 0; map < FILL_N_MAPS; map++)
    frame->maps[map] = g_steal_pointer (&preview->maps[map]);
  frame->paper = preview->paper;
  fill_viewport_repaint (preview->window->view);
  fill_window_show_status (preview->window, text, FALSE);
}

static void
finish (gpointer data)
{
  FillFlatsPreview *preview = data;

  if (preview->error)
    fill_window_show_status (preview->window, preview->error->message, TRUE);
  else
    show_result (preview);
  clear_maps (preview->maps);
  g_clear_error (&preview->error);
  g_clear_object (&preview->options);
}

void
fill_flats_preview_update (FillFlatsPreview *preview)
{
  fill_worker_update (&preview->worker);
}

/* The corner of `part` becomes 0,0. */
static GeglBuffer *
copy_part (GeglBuffer *remote, const GeglRectangle *part)
{
  GeglRectangle extent = { 0, 0, part->width, part->height };
  GeglBuffer *copy = gegl_buffer_new (&extent, gegl_buffer_get_format (remote));

  gegl_buffer_copy (remote, part, GEGL_ABYSS_NONE, copy, &extent);
  return copy;
}

/* A copy, back at the place that it was taken from. */
static GeglBuffer *
put_back (GeglBuffer *copy, const GeglRectangle *extent)
{
  return g_object_new (GEGL_TYPE_BUFFER, "source", copy, "shift-x", -extent->x,
                       "shift-y", -extent->y, "x", extent->x, "y", extent->y,
                       "width", extent->width, "height", extent->height, NULL);
}

static FillGraph *
make_graph (FillFlatsPreview *preview, const GeglRectangle *extent)
{
  const FillScene *scene = &preview->page->scene;
  g_autoptr (GeglBuffer) lines = put_back (preview->frame.lines, extent);
  g_autoptr (GeglBuffer) remote =
      scene->reference != FILL_NONE
          ? fill_scene_get_aligned (scene, scene->reference)
          : NULL;
  g_autoptr (GeglBuffer) drawn = remote ? gegl_buffer_dup (remote) : NULL;
  FillGraph *graph =
      fill_graph_new (SPANFILL_FLATS_AUX_NAME, preview->page->options,
                      (GeglBuffer *[SPANFILL_N_PADS]){ lines, drawn },
                      &(SpanfillHost){ keep_going, preview });

  gegl_node_set (graph->fill, "output", SPANFILL_OUTPUT_FLATS, NULL);
  return graph;
}

static gboolean
take_pixels (gpointer data, GError **unused)
{
  FillFlatsPreview *preview = data;
  const FillScene *scene = &preview->page->scene;
  FillFlatsFrame *frame = &preview->frame;
  g_autoptr (GeglBuffer) lines = fill_page_get_lines (preview->page);
  g_autoptr (GeglBuffer) selection = fill_scene_has_selection (scene)
                                         ? fill_scene_get_selection (scene)
                                         : NULL;
  const GeglRectangle *extent = gegl_buffer_get_extent (lines);

  frame->lines = copy_part (lines, extent);
  fill_copy_use_profile (frame->lines, scene->drawable);
  frame->selection = selection ? copy_part (selection, extent) : NULL;
  frame->narrow_format = preview->window->narrow_format =
      fill_image_get_narrow_format (scene->image);
  fill_copy_prepare (frame->lines);
  fill_copy_prepare (frame->selection);
  preview->graph = make_graph (preview, extent);
  preview->extent = *extent;
  return TRUE;
}

void
fill_flats_preview_load (FillFlatsPreview *preview)
{
  fill_flats_preview_clear (preview);
  preview->frame.has_pointer = FALSE;
  preview->frame.pointer = (SfPoint){ 0 };
  preview->worker = (FillWorker){ prepare, work, finish, preview };
  fill_window_wait_for (preview->window, take_pixels, preview);
  fill_viewport_set_extent (preview->window->view, &preview->extent);
  fill_window_show_status (preview->window, _ ("Finding the regions..."),
                           FALSE);
  fill_flats_preview_update (preview);
}

void
fill_flats_preview_clear (FillFlatsPreview *preview)
{
  fill_worker_stop (&preview->worker);
  clear_maps (preview->frame.maps);
  g_clear_pointer (&preview->graph, fill_graph_free);
  g_clear_object (&preview->frame.lines);
  g_clear_object (&preview->frame.selection);
}
