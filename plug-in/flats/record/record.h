/* What the last run stored on the flats, to explain them to the next. The
 * format is in docs/internals.md. */
#pragma once

#include "colors.h"
#include "options.h"

/* Where nothing was written, `written` has one of these in place of a label. */
#define FILL_USERS 0xfffffe00u /* the user's paint was there already */
#define FILL_UNSET 0xfffffc00u /* it lay outside the first run's selection */
#define FILL_SEAM 0xfffffd00u  /* in version 2, a seam of any value */

/* A seam is a pixel of ours at a border that has neither of the colours there,
 * as after scaling. Its mark has three bits of each channel, by which later
 * paint is told from it. */
static inline guint32
fill_seam_of (guint32 value)
{
  return 0x10000000 | (value & 0xe0e0e000) >> 4 | (value & 0xe0) << 8;
}

static inline gboolean
fill_is_seam (guint32 written)
{
  return written == FILL_SEAM || (written & 0xf00000ff) == 0x10000000;
}

/* To the drawable with the lines, with painted hints, or with lifted lines. */
typedef struct
{
  gchar *id; /* NULL in a record of version 1 */
  gchar *name;
  guint64 tattoo; /* 0 if there is no such drawable */
} FillLink;

typedef struct
{
  gint version;              /* 0 if there is no record */
  FillFlatsOptions *options; /* without hints */
  FillHintList *hints;
  FillLink lines, scribbles;

  /* The rest came with version 2. */
  gchar *id;
  guint64 tattoo; /* of the flats */
  guint64 base_type;
  GeglRectangle page;  /* in the coordinates of the hints */
  SfPoint corner;      /* of the page, in the image */
  GeglRectangle layer; /* of the flats, in the image */
  SfPoint canvas;      /* its size */
  guint64 ink, drawn;  /* the prints of the lines and the scribbles, or 0 */

  FillRuns *planned; /* the labels that the lines and the hints gave */
  FillRuns *written; /* the labels that were put into the layers */
  GArray *colors;    /* FillColor */

  /* These came with version 3, as did walls and doubts. */
  FillLink lifted;
  guint64 lifted_print;
} FillRecord;

/* Returns FALSE if the text is damaged, or of a later version. */
gboolean fill_record_parse (FillRecord *record, const gchar *text);
gchar *fill_record_to_text (const FillRecord *record, const FillColors *colors);
void fill_record_clear (FillRecord *record);

static inline gboolean
fill_have_one_size (const GeglRectangle *a, const GeglRectangle *b)
{
  return a->width == b->width && a->height == b->height;
}

/* The value that a pixel has if nobody touched it, or FILL_ABSENT if that is
 * not known. */
guint32 fill_expect_value (const FillColors *colors, guint32 written);

/* Whether a pixel is not the user's work. */
gboolean fill_is_ours (const FillColors *colors, guint32 written,
                       guint32 value);
gboolean fill_is_all_ours (const FillColors *colors, const FillRuns *written,
                           const FillRuns *values);

gboolean fill_has_seams (const FillRuns *written);

/* What was written, and where that is no colour, what was planned. */
FillRuns *fill_find_shown (const FillRuns *written, const FillRuns *planned);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillRecord, fill_record_clear)
