#include "check.h"

#include "host/errors.h"
#include "image/checks.h"

static gboolean
check_erasable (const FillScene *scene, GError **error)
{
  g_autofree gchar *name = gimp_item_get_name (scene->drawable);

  if (!gimp_item_is_layer (scene->drawable))
    return FILL_FAILED (
        error, _ ("mode=erase needs a layer, and \"%s\" cannot be transparent"),
        name);
  if (gimp_layer_get_lock_alpha (scene->drawable))
    return FILL_FAILED (error,
                        _ ("mode=erase cannot work while the alpha channel of "
                           "\"%s\" is locked"),
                        name);
  return !fill_alpha_is_frozen (scene)
         || FILL_FAILED (error, _ ("mode=erase cannot work while Alpha is "
                                   "inactive in the Channels dialog"));
}

gboolean
fill_check (const FillScene *scene, const FillOptions *options, GError **error)
{
  gboolean erases = options->settings.mode == SPANFILL_MODE_ERASE;

  if (options->sample_merged && scene->reference != FILL_NONE)
    return FILL_INVALID (
        error,
        _ ("Use either sample-merged or a reference drawable, not both"));
  if (options->target == FILL_TARGET_NEW_LAYER)
    return erases ? FILL_INVALID (error,
                                  _ ("mode=erase does not work with "
                                     "target=new-layer, which starts empty"))
                  : fill_check_new_layer (scene, error);
  if (!fill_options_paints (options))
    return TRUE;
  if (options->target == FILL_TARGET_FILTER
      && !fill_check_filter (
          scene,
          fill_scene_uses_pad (scene, options, SPANFILL_PAD_REFERENCE)
              || fill_scene_uses_pad (scene, options, SPANFILL_PAD_PATTERN),
          error))
    return FALSE;
  return fill_check_paintable (scene->drawable, error)
         && (!erases || check_erasable (scene, error));
}
