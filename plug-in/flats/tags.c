#include "tags.h"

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
 * image still counts as modified after Undo. */
void
fill_tag_write (FillItem item, const gchar *name, const gchar *text)
{
  g_autofree gchar *old = fill_tag_read (item, name);
  FillImage image = gimp_item_get_image (item);

  if (g_strcmp0 (old, text) == 0)
    return;
  attach (item, name, GIMP_PARASITE_UNDOABLE, "");
  gimp_image_undo_freeze (image);
  attach (item, name, text ? GIMP_PARASITE_PERSISTENT : 0, text ? text : "");
  if (!text)
    gimp_item_detach_parasite (item, name);
  gimp_image_undo_thaw (image);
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

void
fill_link_clear (FillLink *link)
{
  g_free (link->id);
  g_free (link->name);
  *link = (FillLink){ 0 };
}

/* How sure it is that this is the drawable and no copy, or 0 if it is neither.
 */
static gint
rank (const FillLink *link, FillItem drawable, FillItem flats,
      gboolean trusts_tattoos)
{
  gboolean has_tattoo =
      (guint32) gimp_item_get_tattoo (drawable) == link->tattoo;

  if (!link->id)
    return has_tattoo && !fill_tag_exists (drawable, FILL_TAG_PART);

  g_autofree gchar *id = read_id (drawable);

  if (g_strcmp0 (id, link->id) != 0)
    return 0;

  g_autofree gchar *name = gimp_item_get_name (drawable);

  return 1 + 16 * (trusts_tattoos && has_tattoo)
         + 8 * (gimp_item_get_parent (drawable) == gimp_item_get_parent (flats))
         + 4 * (g_strcmp0 (name, link->name) == 0)
         + 2 * gimp_item_get_visible (drawable);
}

FillItem
fill_link_follow (const FillLink *link, FillItem flats, gboolean trusts_tattoos)
{
  if (!link->tattoo)
    return FILL_NONE;

  g_autoptr (GArray) all = fill_list_drawables (gimp_item_get_image (flats));
  FillItem found = FILL_NONE;
  gint best = 1;

  /* A copy goes above its original, so of equals the lowest wins. */
  for (guint i = 0; i < all->len; i++)
    {
      FillItem drawable = FILL_ITEM_AT (all, i);
      gint here =
          drawable == flats ? 0 : rank (link, drawable, flats, trusts_tattoos);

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
