#include "tags.h"

#include "flats/survey/kin.h"
#include "host/errors.h"

#define SOURCE_VERSION "1 "
#define PART_VERSION "2"

gchar *
fill_tag_read (FillItem item, const gchar *name)
{
  GimpParasite *parasite =
      item != FILL_NONE ? gimp_item_get_parasite (item, name) : NULL;
  gchar *text = parasite ? g_strndup (parasite->data ? parasite->data : "",
                                      parasite->size)
                         : NULL;

  g_clear_pointer (&parasite, gimp_parasite_free);
  return text;
}

gboolean
fill_tag_exists (FillItem item, const gchar *name)
{
  g_autofree gchar *text = fill_tag_read (item, name);

  return text != NULL;
}

static void
attach (FillItem item, const gchar *name, guint32 flags, const gchar *text)
{
  GimpParasite *parasite =
      gimp_parasite_new (name, flags, strlen (text) + 1, text);

  gimp_item_attach_parasite (item, parasite);
  gimp_parasite_free (parasite);
}

/* GIMP saves the old parasite for undo only when an undoable one is attached,
 * but reports a critical error whenever Undo puts such a one back. So an
 * ordinary one then takes its place. That is not recorded, or Undo would warn
 * that it cannot be undone. The price is that the image still counts as
 * modified after Undo.
 *
 * GIMP cancels a plug-in by killing it, and would leave undo frozen. So the
 * progress ends first, which takes the Cancel button away. */
void
fill_tag_write (FillItem item, const gchar *name, const gchar *text)
{
  g_autofree gchar *old = fill_tag_read (item, name);
  FillImage image = gimp_item_get_image (item);

  if (g_strcmp0 (old, text) == 0)
    return;
  if (!text)
    {
      attach (item, name, GIMP_PARASITE_UNDOABLE, "");
      attach (item, name, 0, "");
      gimp_item_detach_parasite (item, name);
      return;
    }
  /* Both have the text, so that it outlives a kill between the two. */
  attach (item, name, GIMP_PARASITE_UNDOABLE | GIMP_PARASITE_PERSISTENT, text);
  gimp_progress_end ();
  gimp_image_undo_freeze (image);
  attach (item, name, GIMP_PARASITE_PERSISTENT, text);
  gimp_image_undo_thaw (image);
}

gboolean
fill_record_read (FillRecord *record, FillItem flats, GError **error)
{
  g_autofree gchar *text = fill_tag_read (flats, FILL_TAG_RECORD);

  fill_record_clear (record);
  if (!text || fill_record_parse (record, text))
    return TRUE;
  fill_record_clear (record);
  return fill_fail_by_name (
      error,
      _ ("The hints in \"%s\" are damaged, or from a later "
         "version of Spanfill"),
      flats, flats);
}

gboolean
fill_record_has_own_tattoos (const FillRecord *record, FillItem flats)
{
  return (guint32) gimp_item_get_tattoo (flats) == record->tattoo;
}

static gchar *
read_id (FillItem drawable)
{
  g_autofree gchar *text = fill_tag_read (drawable, FILL_TAG_SOURCE);

  return text && g_str_has_prefix (text, SOURCE_VERSION)
             ? g_strdup (text + strlen (SOURCE_VERSION))
             : NULL;
}

FillLink
fill_link_make (FillItem drawable)
{
  if (drawable == FILL_NONE)
    return (FillLink){ 0 };

  gchar *id = read_id (drawable);

  if (!id)
    {
      id = g_uuid_string_random ();

      g_autofree gchar *text = g_strconcat (SOURCE_VERSION, id, NULL);

      fill_tag_write (drawable, FILL_TAG_SOURCE, text);
    }
  return (FillLink){ id, gimp_item_get_name (drawable),
                     (guint32) gimp_item_get_tattoo (drawable) };
}

/* 0 if it is neither the drawable nor a copy. */
static gint
rank (const FillRecord *record, const FillLink *link, FillItem drawable,
      FillItem flats, gboolean has_original)
{
  g_autofree gchar *id = read_id (drawable);

  if (!link->id)
    return fill_link_has_tattoo (link, drawable)
           && !fill_tag_exists (drawable, FILL_TAG_PART);
  if (g_strcmp0 (id, link->id) != 0)
    return 0;

  g_autofree gchar *name = gimp_item_get_name (drawable);
  GeglRectangle here = fill_layer_get_bounds (drawable),
                there = fill_layer_get_bounds (flats);
  FillKin kin = {
    fill_link_has_tattoo (link, drawable),
    g_strcmp0 (name, link->name) == 0,
    gimp_item_get_visible (drawable) == gimp_item_get_visible (flats),
    gimp_item_get_parent (drawable) == gimp_item_get_parent (flats),
    { here.x - there.x, here.y - there.y }
  };

  return fill_kin_rank (
      record, kin, !fill_record_has_own_tattoos (record, flats), has_original);
}

FillItem
fill_record_follow (const FillRecord *record, const FillLink *link,
                    FillItem flats)
{
  if (!link->tattoo)
    return FILL_NONE;

  FillImage image = gimp_item_get_image (flats);
  g_autoptr (GArray) all = fill_list_drawables (image);
  FillItem found = FILL_NONE,
           original = record->tattoo
                          ? (FillItem) gimp_image_get_layer_by_tattoo (
                              image, (gint) record->tattoo)
                          : FILL_NONE;
  gboolean has_original =
      original != flats && fill_tag_exists (original, FILL_TAG_RECORD);
  gint best = 1;

  /* A copy goes above its original, so of equals the lowest wins. */
  for (FillItem drawable; fill_items_take (all, &drawable);)
    {
      gint here = drawable == flats
                      ? 0
                      : rank (record, link, drawable, flats, has_original);

      found = here >= best ? drawable : found;
      best = MAX (best, here);
    }
  return found;
}

gboolean
fill_part_read (FillItem layer, FillPart *part)
{
  g_autofree gchar *text = fill_tag_read (layer, FILL_TAG_PART);
  g_auto (GStrv) words = g_strsplit (text ? text : "", " ", 5);

  *part = (FillPart){ 0 };
  if (g_strv_length (words) == 4 && g_str_equal (words[0], PART_VERSION))
    {
      g_strlcpy (part->flats_id, words[1], sizeof part->flats_id);
      part->label = g_ascii_strtoull (words[2], NULL, 16);
      part->tattoo = g_ascii_strtoull (words[3], NULL, 10);
    }
  return text != NULL;
}

void
fill_part_write (FillItem layer, const gchar *flats_id, guint32 label)
{
  g_autofree gchar *text =
      g_strdup_printf (PART_VERSION " %s %08x %u", flats_id, label,
                       (guint32) gimp_item_get_tattoo (layer));

  fill_tag_write (layer, FILL_TAG_PART, text);
}

FillItem
fill_find_record_around (FillItem item)
{
  while (item != FILL_NONE && !fill_tag_exists (item, FILL_TAG_RECORD))
    item = gimp_item_get_parent (item);
  return item;
}
