#include "verbs.h"

#include "flood-fill/fills.h"
#include "text/invalid.h"

static gboolean
has_points (const gchar *text)
{
  return strpbrk (text, "0123456789") != NULL;
}

/* A script whose list of seeds came out empty must not fill at 0,0. */
static gboolean
check_fill (GeglNode *node, GHashTable *given, GError **error)
{
  const SpanfillSettings *settings = spanfill_node_get_settings (node);
  gboolean has_lists = g_hash_table_contains (given, "seeds")
                       || g_hash_table_contains (given, "fills")
                       || g_hash_table_contains (given, "enclose");
  gboolean has_seed =
      has_lists ? has_points (settings->seeds) || has_points (settings->fills)
                      || has_points (settings->enclose)
                : (g_hash_table_contains (given, "x")
                   && g_hash_table_contains (given, "y"))
                      || settings->from_border
                      || spanfill_request_is_seedless (settings);

  return spanfill_fills_check (settings, g_hash_table_contains (given, "aux2"),
                               error)
         && (has_seed
             || FILL_INVALID (error,
                              _ ("A fill needs a seed: give x and y, or at "
                                 "least one point in seeds or fills, or "
                                 "match=background")));
}

static gboolean
check_fill_size (GeglNode *node, const GeglRectangle *picture, GError **error)
{
  return spanfill_request_check_size (spanfill_node_get_settings (node),
                                      picture, error);
}

static gboolean
fill_makes_mask (GeglNode *node)
{
  return spanfill_node_get_settings (node)->mode == SPANFILL_MODE_MASK;
}

static gchar *
run_fill (GeglNode *node, const gchar **notice, GError **error)
{
  const SpanfillResult *result = spanfill_node_flood (node, error);

  if (!result)
    return NULL;

  GeglRectangle box = spanfill_result_get_box (result);

  *notice = box.width ? spanfill_result_get_notice (result)
                      : _ ("Nothing was filled");
  return g_strdup_printf ("%" G_GUINT64_FORMAT ",%d,%d,%d,%d",
                          sf_fill_get_area (result->fill), box.x, box.y,
                          box.width, box.height);
}

static gboolean
check_flats (GeglNode *node, GHashTable *given, GError **error)
{
  g_autofree gchar *text = NULL;
  gint aux_is;

  gegl_node_get (node, "hints", &text, "aux-is", &aux_is, NULL);

  g_autoptr (FillHintList) hints = fill_hint_list_new ();

  return fill_hint_list_read (hints, "hints", text, FILL_HINT_NEW, error)
         && spanfill_flats_check_pads (
             aux_is, g_hash_table_contains (given, "aux"),
             g_hash_table_contains (given, "aux2"), error);
}

static gboolean
check_flats_size (GeglNode *node, const GeglRectangle *picture, GError **error)
{
  return sf_page_check_size (picture->width, picture->height, error);
}

static gboolean
flats_make_mask (GeglNode *node)
{
  return FALSE;
}

static gchar *
run_flats (GeglNode *node, const gchar **notice, GError **error)
{
  const SpanfillFlats *result = spanfill_node_color_page (node, error);

  return result ? g_strdup_printf ("%u", sf_flats_count_regions (result->flats))
                : NULL;
}

const CmdVerb *
cmd_verb_find (const gchar *name)
{
  static const CmdVerb verbs[] = {
    { "fill", SPANFILL_AUX_OPERATION_NAME, "pixel-count,x,y,width,height",
      check_fill, check_fill_size, fill_makes_mask, run_fill },
    { "flats", SPANFILL_FLATS_AUX_NAME, "region-count", check_flats,
      check_flats_size, flats_make_mask, run_flats },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (verbs); i++)
    if (g_str_equal (verbs[i].name, name))
      return &verbs[i];
  return NULL;
}
