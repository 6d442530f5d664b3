#include "drawing.h"

#include <glib/gi18n-lib.h>

#include "flats/find/tags.h"
#include "image/lines.h"
#include "options/text.h"

static const gchar *const settings[FILL_DRAWING_OTHER] = {
  "match=similar edge=clean grow=0 grow-to-line=false fill-specks=0",
  "match=line-art edge=clean grow=0 grow-to-line=false fill-specks=30",
  "match=line-art edge=hard grow=16 grow-to-line=true fill-specks=30",
  ("match=background edge=clean grow=0 grow-to-line=false fill-specks=0 "
   "mode=erase close-gaps=0 wrap=false keep-out= enclose="),
};

FillDrawingKind
fill_drawing_kind_get (FillOptions *options)
{
  g_autofree gchar *now = fill_options_to_text (options);
  FillDrawingKind kind = 0;

  for (; kind < FILL_DRAWING_OTHER; kind++)
    {
      g_autoptr (FillOptions) copy = fill_options_new ();

      fill_options_copy (options, G_OBJECT (copy));
      fill_options_parse (copy, settings[kind], NULL);

      g_autofree gchar *then = fill_options_to_text (copy);

      if (g_str_equal (now, then))
        break;
    }
  return kind;
}

static void
take_lines_from (FillScene *scene, FillItem lines)
{
  scene->reference = lines == scene->drawable ? FILL_NONE : lines;
}

static gboolean
has_lines_elsewhere (const FillScene *scene, const FillOptions *options)
{
  return fill_scene_uses_pad (scene, options, SPANFILL_PAD_REFERENCE);
}

void
fill_drawing_kind_set (FillScene *scene, FillOptions *options,
                       FillDrawingKind kind)
{
  if (kind < FILL_DRAWING_CUT_OUT
      && options->settings.match == SF_MATCH_BACKGROUND)
    g_object_set (options, "mode", SPANFILL_MODE_PAINT, "holes", 0, NULL);
  if (kind == FILL_DRAWING_INK_HERE || kind == FILL_DRAWING_CUT_OUT)
    scene->reference = FILL_NONE;
  if (kind == FILL_DRAWING_INK_ELSEWHERE
      && !has_lines_elsewhere (scene, options))
    take_lines_from (scene, fill_guess_lines (scene));
  if (kind != FILL_DRAWING_OTHER)
    fill_options_parse (options, settings[kind], NULL);
  /* The dialog shows a fill once it has a place, and this one's is the border.
   */
  if (kind == FILL_DRAWING_CUT_OUT)
    g_object_notify (G_OBJECT (options), "from-border");
}

static void
set_ink (const FillScene *scene, FillOptions *options)
{
  fill_options_parse (
      options,
      settings[has_lines_elsewhere (scene, options) ? FILL_DRAWING_INK_ELSEWHERE
                                                    : FILL_DRAWING_INK_HERE],
      NULL);
}

void
fill_drawing_kind_follow_lines (const FillScene *scene, FillOptions *options)
{
  FillDrawingKind kind = fill_drawing_kind_get (options);

  if (!options->sample_merged
      && (kind == FILL_DRAWING_INK_HERE || kind == FILL_DRAWING_INK_ELSEWHERE))
    set_ink (scene, options);
}

gchar *
fill_drawing_kind_guess (FillScene *scene, FillOptions *options)
{
  FillDrawingKind kind = fill_drawing_kind_get (options);

  take_lines_from (scene, scene->reference);

  gboolean is_known = has_lines_elsewhere (scene, options),
           is_empty = !is_known && fill_layer_is_empty (scene->drawable);

  if (!is_known
      && (is_empty || kind == FILL_DRAWING_INK_ELSEWHERE
          || fill_find_record_around (scene->drawable) != FILL_NONE))
    take_lines_from (scene, fill_guess_lines (scene));
  fill_drawing_kind_follow_lines (scene, options);
  if (is_known || scene->reference == FILL_NONE)
    return NULL;
  if (kind == FILL_DRAWING_PLAIN)
    set_ink (scene, options);
  return is_empty ? fill_format_names (
             _ ("\"%s\" is empty, so the lines are taken from \"%s\""),
             scene->drawable, scene->reference)
                  : fill_format_names (_ ("The lines are taken from \"%s\""),
                                       scene->reference, scene->reference);
}
