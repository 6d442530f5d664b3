#include "convert.h"

#include "flats/find/parts.h"
#include "flats/survey/adopt.h"
#include "host/errors.h"
#include "host/filter.h"
#include "image/checks.h"
#include "paint.h"

gboolean
fill_convert_is_wanted (const FillPage *page)
{
  return gimp_item_is_group (page->flats)
         != (page->options->target == FILL_FLATS_LAYER_PER_COLOR);
}

static gboolean
is_normal (FillItem layer)
{
  GimpLayerMode mode = gimp_layer_get_mode (layer);

  return (mode == GIMP_LAYER_MODE_NORMAL
          || mode == GIMP_LAYER_MODE_NORMAL_LEGACY
          || mode == GIMP_LAYER_MODE_PASS_THROUGH)
         && gimp_layer_get_composite_mode (layer) <= GIMP_LAYER_COMPOSITE_UNION;
}

/* A layer of the user's own that would look different outside the group. */
static FillItem
find_dependent (FillItem group)
{
  g_autoptr (GArray) children =
      fill_host_get_children (gimp_item_get_image (group), group);
  gboolean is_plain = is_normal (group) && gimp_layer_get_opacity (group) == 100
                      && gimp_item_get_visible (group)
                      && gimp_layer_get_mask (group) == FILL_NONE,
           is_under_part = FALSE;
  FillItem between = FILL_NONE;

  for (FillItem child; fill_items_take (children, &child);)
    {
      if (fill_tag_exists (child, FILL_TAG_PART) && between != FILL_NONE)
        return between;
      if (fill_tag_exists (child, FILL_TAG_PART))
        is_under_part = TRUE;
      else if (gimp_item_get_visible (child)
               && !(is_plain && is_normal (child)))
        return child;
      else if (gimp_item_get_visible (child) && is_under_part)
        between = child;
    }
  return FILL_NONE;
}

gboolean
fill_convert_check (const FillPage *page, GError **error)
{
  FillItem flats = page->flats, dependent = find_dependent (flats);

  if (gimp_image_get_floating_sel (page->scene.image) != FILL_NONE)
    return FILL_FAILED (error, _ ("Another target would lose the floating "
                                  "selection; anchor it first"));
  if (dependent != FILL_NONE)
    return fill_fail_by_name (
        error,
        _ ("\"%s\" would look different outside \"%s\"; merge "
           "it down, hide it or move it out first"),
        dependent, flats);
  if (fill_host_has_filters && fill_host_is_filtered (flats))
    return fill_fail_by_name (
        error,
        _ ("\"%s\" has filters, which another target would "
           "lose; merge or delete them first"),
        flats, flats);
  return fill_check_unlocked (page->flats, error);
}

static void
copy_mask (FillItem from, FillItem to)
{
  if (gimp_layer_get_mask (from) == FILL_NONE)
    return;

  FillItem mask = gimp_layer_create_mask (to, GIMP_ADD_MASK_WHITE);
  g_autoptr (GeglBuffer) old =
      gimp_drawable_get_buffer (gimp_layer_get_mask (from)),
                         new = gimp_drawable_get_buffer (mask);

  gegl_buffer_copy (old, NULL, GEGL_ABYSS_NONE, new, NULL);
  gegl_buffer_flush (new);
  gimp_layer_add_mask (to, mask);
  gimp_layer_set_apply_mask (to, gimp_layer_get_apply_mask (from));
}

/* The group has the layer's bounds. */
static void
replace_by_group (FillImage image, FillItem layer, FillItem group)
{
  g_autofree gchar *name = gimp_item_get_name (layer);
  g_autoptr (GArray) parts = fill_host_get_children (image, group);

  copy_mask (layer, group);
  /* The mode goes first, because it resets the next three. */
  gimp_layer_set_mode (group, gimp_layer_get_mode (layer));
  gimp_layer_set_blend_space (group, gimp_layer_get_blend_space (layer));
  gimp_layer_set_composite_space (group,
                                  gimp_layer_get_composite_space (layer));
  gimp_layer_set_composite_mode (group, gimp_layer_get_composite_mode (layer));
  gimp_layer_set_opacity (group, gimp_layer_get_opacity (layer));
  gimp_item_set_visible (group, gimp_item_get_visible (layer));
  gimp_item_set_color_tag (group, gimp_item_get_color_tag (layer));
  for (FillItem part;
       gimp_layer_get_lock_alpha (layer) && fill_items_take (parts, &part);)
    gimp_layer_set_lock_alpha (part, TRUE);
  gimp_image_remove_layer (image, layer);
  gimp_item_set_name (group, name);
}

/* The layer's pixels, less those that the colours' layers have. */
static FillItem
copy_the_rest (FillRun *run, const GeglRectangle *bounds,
               const FillRuns *labels)
{
  FillItem rest = fill_layer_new (run->page->scene.image, _ ("Touch-ups"),
                                  bounds->width, bounds->height, TRUE);
  g_autoptr (FillRuns) holes = fill_runs_clear (labels);
  GeglBuffer *from = gimp_drawable_get_buffer (run->page->flats),
             *to = gimp_drawable_get_buffer (rest);

  gimp_layer_set_offsets (rest, bounds->x, bounds->y);
  gegl_buffer_copy (from, NULL, GEGL_ABYSS_NONE, to, NULL);
  g_object_unref (from);
  g_object_unref (to);
  fill_paint_directly (rest, run->survey.corner, holes, run->survey.colors);
  return rest;
}

/* Each colour that fills a region gets a layer, and all other paint shares one.
 */
static gboolean
split (FillRun *run, GError **error)
{
  FillSurvey *survey = &run->survey;
  FillImage image = run->page->scene.image;
  FillItem layer = run->page->flats;
  GeglRectangle bounds = fill_layer_get_bounds (layer);

  fill_stack_clear (&survey->stack);
  survey->stack = fill_parts_find (layer, &run->page->record, survey->corner,
                                   survey->colors);

  /* This makes the colours that the user has filled regions with known. */
  g_autoptr (FillRuns) repainted =
      fill_find_repainted (survey, run->plan.written, fill_survey_read (survey),
                           run->plan.options->settings.detail, error),
                       labels = fill_runs_new ();
  guint32 value, written;

  if (!repainted)
    return FALSE;
  FILL_WALK (walk, { fill_survey_read (survey), &value },
             { run->plan.written, &written })
    if (fill_colors_match (survey->colors, written, value))
      fill_walk_put (&walk, labels, written);
    else if (fill_colors_find_value (survey->colors, value))
      fill_walk_put (&walk, labels, fill_colors_take (survey->colors, value));

  FillItem rest = copy_the_rest (run, &bounds, labels),
           group = gimp_group_layer_new (image, _ ("Flats"));

  gimp_image_insert_layer (image, group, gimp_item_get_parent (layer),
                           gimp_image_get_item_position (image, layer));
  if (!fill_layer_is_empty (rest) || fill_runs_are_clear (labels))
    {
      /* As a part, it gives way to a later hint. */
      fill_part_write (rest, run->id, FILL_USERS);
      gimp_image_insert_layer (image, rest, group, 0);
    }
  else
    gimp_item_delete (rest);
  if (!fill_run_add_parts (run, group, &bounds, labels, FALSE, error))
    return FALSE;
  replace_by_group (image, layer, group);
  run->page->flats = group;
  return TRUE;
}

/* GIMP's merge keeps how the colours' layers look, and the group's own
 * settings. The user's other layers move out first. */
static gboolean
merge (FillRun *run, GError **error)
{
  FillImage image = run->page->scene.image;
  FillItem group = run->page->flats;
  g_autoptr (GArray) children = fill_host_get_children (image, group);
  gboolean is_plain = TRUE;
  guint n_parts = 0;

  for (FillItem child; fill_items_take (children, &child);)
    {
      if (fill_tag_exists (child, FILL_TAG_PART))
        {
          is_plain &= fill_layer_is_plain (child);
          n_parts++;
        }
      else
        gimp_image_reorder_item (image, child, gimp_item_get_parent (group),
                                 gimp_image_get_item_position (image, group)
                                     + (n_parts > 0));
    }
  if (!is_plain)
    fill_run_notify (run,
                     _ ("The layers of \"%s\" were merged. The hidden group "
                        "\"%s\" has them as they were"),
                     group, fill_layer_keep_copy (group));
  run->page->flats = fill_host_merge_group (group);
  return run->page->flats != FILL_NONE
         || FILL_FAILED (error, "%s", fill_host_get_error ());
}

gboolean
fill_convert (FillRun *run, GError **error)
{
  return gimp_item_is_group (run->page->flats) ? merge (run, error)
                                               : split (run, error);
}

static gboolean
is_untouched (FillRun *run)
{
  FillSurvey *survey = &run->survey;
  g_autoptr (GArray) layers =
      fill_list_layers (run->page->scene.image, run->page->flats);
  GeglRectangle bounds = fill_layer_get_bounds (run->page->flats);
  gboolean is_plain = run->page->record.version
                      && !fill_hint_list_has_adopted (survey->hints)
                      && fill_layer_is_plain (run->page->flats)
                      && gegl_rectangle_contains (&run->bounds, &bounds)
                      && survey->stack.copies->len == 0;

  for (FillItem layer; fill_items_take (layers, &layer);)
    is_plain &=
        fill_tag_exists (layer, FILL_TAG_PART) && fill_layer_is_plain (layer);
  return is_plain
         && fill_is_all_ours (survey->colors, survey->written,
                              fill_survey_read (survey));
}

void
fill_convert_retire (FillRun *run)
{
  FillItem flats = run->page->flats;

  if (is_untouched (run))
    {
      gimp_image_remove_layer (run->page->scene.image, flats);
      return;
    }
  gimp_item_set_visible (flats, FALSE);
  fill_run_notify (run,
                   _ ("A filter cannot hold what you did to \"%s\", so that is "
                      "hidden and not deleted"),
                   flats, flats);
}
