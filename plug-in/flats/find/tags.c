#include "tags.h"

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
 * but reports a critical error whenever Undo puts such a one back. So an empty
 * one has the old one saved, and an ordinary one takes its place. That is not
 * recorded, or Undo would warn that it cannot be undone. The price is that the
 * image still counts as modified after Undo.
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
  attach (item, name, GIMP_PARASITE_UNDOABLE, "");
  gimp_progress_end ();
  gimp_image_undo_freeze (image);
  attach (item, name, text ? GIMP_PARASITE_PERSISTENT : 0, text ? text : "");
  if (!text)
    gimp_item_detach_parasite (item, name);
  gimp_image_undo_thaw (image);
}

gboolean
fill_record_read (FillRecord *record, FillItem flats, GError **error)
{
  g_autofree gchar *text = fill_tag_read (flats, FILL_TAG_RECORD);

  fill_record_clear (record);
  if (!text || fill_record_parse (record, text))
    return TRUE;

  g_autofree gchar *name = gimp_item_get_name (flats);

  fill_record_clear (record);
  return FILL_FAILED (error,
                      _ ("The hints in \"%s\" are damaged, or from a later "
                         "version of Spanfill"),
                      name);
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
                     gimp_item_get_tattoo (drawable) };
}

/* How sure it is that this is the drawable and no copy, or 0 if it is neither.
 * A copy of the flats belongs with a copy of the lines that was moved, hidden
 * and grouped as it was. `has_original` if the image has the flats that it was
 * copied from. */
static gint
rank (const FillRecord *record, const FillLink *link, FillItem drawable,
      FillItem flats, gboolean has_original)
{
  gboolean has_tattoo =
      (guint32) gimp_item_get_tattoo (drawable) == link->tattoo;

  if (!link->id)
    return has_tattoo && !fill_tag_exists (drawable, FILL_TAG_PART);

  g_autofree gchar *id = read_id (drawable);

  if (g_strcmp0 (id, link->id) != 0)
    return 0;

  g_autofree gchar *name = gimp_item_get_name (drawable);
  GeglRectangle here = fill_layer_get_bounds (drawable),
                there = fill_layer_get_bounds (flats);
  gboolean is_aligned =
               here.x - there.x
                   == record->corner.x - record->page.x - record->layer.x
               && here.y - there.y
                      == record->corner.y - record->page.y - record->layer.y,
           shows_alike = gimp_item_get_visible (drawable)
                         == gimp_item_get_visible (flats);

  return 1 + 32 * (has_tattoo && fill_record_has_own_tattoos (record, flats))
         + 16 * is_aligned
         + 8 * (gimp_item_get_parent (drawable) == gimp_item_get_parent (flats))
         + (has_original
                ? 4 * shows_alike + 2 * !has_tattoo
                : 4 * (g_strcmp0 (name, link->name) == 0) + 2 * shows_alike);
}

FillItem
fill_record_follow (const FillRecord *record, const FillLink *link,
                    FillItem flats)
{
  if (!link->tattoo)
    return FILL_NONE;

  g_autoptr (GArray) all = fill_list_drawables (gimp_item_get_image (flats));
  FillItem found = FILL_NONE;
  gboolean has_original = FALSE;
  gint best = 1;

  for (guint i = 0; i < all->len; i++)
    has_original |=
        FILL_ITEM_AT (all, i) != flats
        && fill_record_has_own_tattoos (record, FILL_ITEM_AT (all, i))
        && fill_tag_exists (FILL_ITEM_AT (all, i), FILL_TAG_RECORD);

  /* A copy goes above its original, so of equals the lowest wins. */
  for (guint i = 0; i < all->len; i++)
    {
      FillItem drawable = FILL_ITEM_AT (all, i);
      gint here = drawable == flats
                      ? 0
                      : rank (record, link, drawable, flats, has_original);

      if (here >= best)
        {
          best = here;
          found = drawable;
        }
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
