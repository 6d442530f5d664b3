/* The parasites by which layers are known again. Each holds text, is saved in
 * an XCF file, and is undone with the rest of a run. A copy of a layer has the
 * same parasites, and a layer in a copy of the image has a new tattoo, so it
 * takes both to tell an original. */
#pragma once

#include "flats/record/record.h"
#include "image/items.h"

#define FILL_TAG_RECORD "spanfill-flats"
#define FILL_TAG_PART "spanfill-flats-part"
#define FILL_TAG_NAME "spanfill-flats-name"
#define FILL_TAG_SOURCE "spanfill-flats-source"

/* NULL if the item has no such parasite, or is FILL_NONE. */
gchar *fill_tag_read (FillItem item, const gchar *name);
gboolean fill_tag_exists (FillItem item, const gchar *name);

/* NULL removes it. */
void fill_tag_write (FillItem item, const gchar *name, const gchar *text);

/* An item that has no record is no error. */
gboolean fill_record_read (FillRecord *record, FillItem flats, GError **error);

/* FALSE in a copy of the flats or of their image. */
gboolean fill_record_has_own_tattoos (const FillRecord *record, FillItem flats);

static inline gboolean
fill_link_has_tattoo (const FillLink *link, FillItem drawable)
{
  return (guint32) gimp_item_get_tattoo (drawable) == link->tattoo;
}

/* Tags the drawable with an id, unless it has one. It may be FILL_NONE. */
FillLink fill_link_make (FillItem drawable);

/* The drawable that one of its links leads to, or FILL_NONE. */
FillItem fill_record_follow (const FillRecord *record, const FillLink *link,
                             FillItem flats);

/* What a colour's layer says of itself. In version 1 that is nothing. */
typedef struct
{
  gchar flats_id[37];
  guint32 label, tattoo;
} FillPart;

gboolean fill_part_read (FillItem layer, FillPart *part);
void fill_part_write (FillItem layer, const gchar *flats_id, guint32 label);

/* The nearest of the item and the groups around it that has a record. */
FillItem fill_find_record_around (FillItem item);
