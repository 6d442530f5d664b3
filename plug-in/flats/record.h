/* What the last run stored on the flats, to explain them to the next. The
 * format is in docs/internals.md. */
#pragma once

#include "colors.h"
#include "hint-list.h"
#include "options.h"
#include "print.h"
#include "tags.h"

/* Where nothing was written, `written` has one of these in place of a label. */
#define FILL_USERS 0xfffffe00u /* the user's paint was there already */
#define FILL_SEAM 0xfffffd00u  /* a blend of two colours, under a line */
#define FILL_UNSET 0xfffffc00u /* it lay outside the first run's selection */

typedef struct
{
  gint version;              /* 0 if there is no record */
  FillFlatsOptions *options; /* without hints */
  FillHintList *hints;
  FillLink lines, scribbles;

  /* The rest came with version 2. */
  gchar *id;
  guint32 tattoo; /* of the flats */
  gint base_type;
  GeglRectangle page;  /* in the coordinates of the hints */
  SfPoint corner;      /* of the page, in the image */
  GeglRectangle layer; /* of the flats, in the image */
  SfPoint canvas;      /* its size */
  FillPrint ink;
  guint64 drawn;      /* the print of the painted hints, or 0 */
  GStrv drawn_colors; /* as hints spell them, or NULL */

  FillRuns *planned; /* the labels that the lines and the hints gave */
  FillRuns *written; /* the labels that were put into the layers */
  GArray *colors;    /* FillColor */
} FillRecord;

/* An item that has no record is no error. */
gboolean fill_record_read (FillRecord *record, FillItem flats, GError **error);
void fill_record_write (const FillRecord *record, const FillColors *colors,
                        FillItem flats);
void fill_record_clear (FillRecord *record);

/* FALSE in a copy of the flats or of their image. */
gboolean fill_record_has_own_tattoos (const FillRecord *record, FillItem flats);

/* The drawable that one of its links leads to, or FILL_NONE. */
FillItem fill_record_follow (const FillRecord *record, const FillLink *link,
                             FillItem flats);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillRecord, fill_record_clear)
