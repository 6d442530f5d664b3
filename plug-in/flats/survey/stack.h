/* The layers that hold the flats: one for all colours, or one for each. Their
 * pixels are fetched only where they are asked for, and one layer at a time. */
#pragma once

#include "flats/record/runs.h"

typedef struct
{
  gint id;              /* of the layer */
  guint32 label;        /* FILL_ABSENT if the layer has all the colours */
  GeglRectangle bounds; /* in the image */
  FillRuns *values;     /* what the last reading of the stack found there */

  /* Its share of a plan. */
  FillRuns *changes;
  gboolean loses_paint;
} FillSheet;

typedef struct
{
  GeglBuffer *(*open) (gint id);
  SfPoint corner; /* of the page, in the image */
  gboolean is_group;
  GArray *sheets; /* from the top */
  GArray *copies; /* the ids of the user's copies of colours' layers */
  FillRuns *all;  /* the values of the whole page, once they have been read */
} FillStack;

#define FILL_FOREACH_SHEET(sheet, stack)                                       \
  for (FillSheet * (sheet) = (FillSheet *) (stack)->sheets->data;              \
       (stack)->sheets->len                                                    \
       && (sheet)                                                              \
              < (FillSheet *) (stack)->sheets->data + (stack)->sheets->len;    \
       (sheet)++)

FillStack fill_stack_new (GeglBuffer *(*open) (gint id), SfPoint corner,
                          gboolean is_group);
void fill_stack_clear (FillStack *stack);

/* Returns a picture of values that covers at least `area`. The top layer that
 * has anything counts, whether it is shown or not. */
FillRuns *fill_stack_read (const FillStack *stack, const FillRuns *area);

/* Reads the whole page. The stack then has no more need of its layers. */
const FillRuns *fill_stack_read_all (FillStack *stack, SfRect page);

/* The values at some points. */
guint32 *fill_stack_probe (const FillStack *stack, const SfPoint *points,
                           guint count);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillStack, fill_stack_clear)
