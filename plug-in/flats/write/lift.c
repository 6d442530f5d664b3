#include "lift.h"

#include "flats/find/part-names.h"
#include "flats/record/print.h"
#include "host/errors.h"
#include "input/formats.h"

gboolean
fill_lift_check (const FillPage *page, GError **error)
{
  const FillFlatsOptions *options = page->options;
  const gchar *other = options->sample_merged                 ? "sample-merged"
                       : options->target == FILL_FLATS_FILTER ? "target=filter"
                                                              : NULL;

  if (!options->lift_lines)
    return TRUE;
  if (other)
    return FILL_INVALID (error, _ ("%s does not work with %s"), "lift-lines",
                         other);
  return fill_scene_get_layer (&page->scene) == page->scene.drawable
         || FILL_INVALID (error,
                          _ ("lift-lines needs lines that are on a layer"));
}

gboolean
fill_lift_is_due (const FillRun *run)
{
  const FillFlatsOptions *options = run->page->options;
  const FillRecord *record = &run->page->record;

  if (run->lifted == FILL_NONE || !options->lift_lines)
    return options->lift_lines != (run->lifted != FILL_NONE);
  return record->ink != run->survey.ink || run->survey.move.x
         || run->survey.move.y
         || !g_str_equal (options->settings.trace_colors,
                          record->options->settings.trace_colors);
}

static guint64
take_print (FillItem layer)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (layer);

  return fill_print_take (buffer, gegl_buffer_get_extent (buffer));
}

static void
retire (FillRun *run, FillItem old)
{
  if (take_print (old) == run->lifted_print
      && gimp_layer_get_mask (old) == FILL_NONE
      && !gimp_item_get_lock_content (old))
    {
      gimp_image_remove_layer (run->page->scene.image, old);
      return;
    }

  g_autofree gchar *name = gimp_item_get_name (old),
                   *other = fill_make_unique_name (run->page->scene.image, name,
                                                   FILL_NONE);

  gimp_item_set_name (old, other);
  gimp_item_set_visible (old, FALSE);
  fill_tag_write (old, FILL_TAG_SOURCE, NULL);
  fill_run_notify (run,
                   _ ("The lifted lines of \"%s\" were changed after they were "
                      "lifted. The hidden layer \"%s\" has them as they were"),
                   run->page->flats, old);
}

/* It takes the settings of the layer that it stands in for. */
static FillItem
make_layer (FillRun *run, FillItem model)
{
  const FillScene *scene = &run->page->scene;
  g_autofree gchar *name =
      fill_format_names (_ ("%s lifted"), scene->drawable, scene->drawable);
  FillItem layer = fill_layer_new (scene->image, name, run->bounds.width,
                                   run->bounds.height, TRUE);
  g_autoptr (GeglBuffer) ink = fill_drawing_lift (
      &run->survey.drawing, &run->plan.flats, &run->page->options->settings),
                         buffer = gimp_drawable_get_buffer (layer);

  gegl_buffer_copy (ink, NULL, GEGL_ABYSS_NONE, buffer,
                    gegl_buffer_get_extent (buffer));
  gegl_buffer_flush (buffer);
  gimp_layer_set_offsets (layer, run->bounds.x, run->bounds.y);
  gimp_item_set_visible (layer, gimp_item_get_visible (model));
  gimp_layer_set_opacity (layer, gimp_layer_get_opacity (model));
  if (model != scene->drawable || run->plan.flats.paper->is_clear)
    {
      gimp_layer_set_mode (layer, gimp_layer_get_mode (model));
      gimp_layer_set_composite_space (layer,
                                      gimp_layer_get_composite_space (model));
    }
  /* The ink was unmixed as other programs blend, and GIMP's default is not. */
  else
    gimp_layer_set_composite_space (layer, FILL_LAYER_SPACE_ENCODED);
  return layer;
}

static void
change_mode (FillItem flats, GimpLayerMode from, GimpLayerMode to)
{
  if (gimp_layer_get_mode (flats) == from)
    gimp_layer_set_mode (flats, to);
}

gboolean
fill_lift (FillRun *run, GError **error)
{
  const FillPage *page = run->page;
  const SfPaper *paper = run->plan.flats.paper;
  FillImage image = page->scene.image;
  FillItem lines = page->scene.drawable, old = run->lifted;
  GimpLayerMode tint = fill_paper_get_mode (paper);
  g_autofree gchar *name = old != FILL_NONE ? gimp_item_get_name (old) : NULL;

  run->lifted = FILL_NONE;
  if (page->options->lift_lines)
    {
      FillItem beside = old != FILL_NONE  ? old
                        : paper->is_clear ? lines
                                          : page->flats;

      run->lifted = make_layer (run, old != FILL_NONE ? old : lines);
      /* The user has deleted the last one, and the lines are still hidden. */
      if (old == FILL_NONE && page->record.lifted.tattoo)
        gimp_item_set_visible (run->lifted, TRUE);
      if (!gimp_image_insert_layer (
              image, run->lifted, gimp_item_get_parent (beside),
              gimp_image_get_item_position (image, beside)))
        return FILL_FAILED (error, "%s", fill_host_get_error ());
      gimp_item_set_visible (lines, FALSE);
      change_mode (page->flats, tint, GIMP_LAYER_MODE_NORMAL);
    }
  else
    {
      gimp_item_set_visible (lines, gimp_item_get_visible (old));
      if (!paper->is_clear)
        change_mode (page->flats, GIMP_LAYER_MODE_NORMAL, tint);
    }
  if (old != FILL_NONE)
    retire (run, old);
  if (run->lifted == FILL_NONE)
    return TRUE;
  if (name)
    gimp_item_set_name (run->lifted, name);
  run->lifted_print = take_print (run->lifted);
  return TRUE;
}
