/* The layers that hold the flats: one for all colours, or one for each. */
#pragma once

#include "record.h"

typedef struct
{
  FillItem layer;
  guint32 label;      /* FILL_ABSENT if the layer has all the colours */
  GeglBuffer *buffer; /* keeps the tiles that have come from GIMP */
  SfPoint corner;     /* of the page, in the layer */
} FillSheet;

typedef struct
{
  GArray *sheets; /* from the top */
  GArray *copies; /* FillItem: the user's copies of colours' layers */
  FillRuns *all;  /* the values of the whole page, once they have been read */
} FillStack;

#define FILL_SHEET_AT(stack, i) (&g_array_index ((stack)->sheets, FillSheet, i))

/* `flats` may be FILL_NONE. `corner` is the page's, in the image.
 * `colors` serves to tell which colour a layer from version 1 has. */
void fill_stack_init (FillStack *stack, FillItem flats,
                      const FillRecord *record, SfPoint corner,
                      const FillColors *colors);
void fill_stack_clear (FillStack *stack);

/* Both return a picture of values that covers at least `area`. In a stack, the
 * top layer that has anything counts, whether it is shown or not. */
FillRuns *fill_sheet_read (const FillSheet *sheet, const FillRuns *area);
FillRuns *fill_stack_read (const FillStack *stack, const FillRuns *area);

/* Reads the whole page. The stack then has no more need of GIMP to be read. */
const FillRuns *fill_stack_read_all (FillStack *stack, SfRect page);

/* The values of all of a layer, which count from its own corner. */
FillRuns *fill_layer_read (FillItem layer);

/* A layer's place in the image. */
GeglRectangle fill_layer_get_bounds (FillItem layer);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillStack, fill_stack_clear)
