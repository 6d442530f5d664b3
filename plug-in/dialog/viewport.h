/* Shows a part of a picture, with scroll bars and zoom buttons. */
#pragma once

#include "api/spanfill.h"
#include "host/toolkit.h"

typedef struct FillViewport FillViewport;

/* Returns R'G'B'A bytes for a rectangle of the scaled picture, counted from its
 * corner. */
typedef guint8 *(*FillPaintFunc) (gpointer data, const GeglRectangle *rect,
                                  gdouble scale);

/* A place in the area, in screen pixels. */
typedef struct
{
  gdouble x, y;
} FillSpot;

/* The viewport lives as long as its widget. `help` stands under the picture. */
FillViewport *fill_viewport_new (FillPaintFunc paint, gpointer data,
                                 const gchar *help);
GtkWidget *fill_viewport_get_widget (FillViewport *view);

/* The part of the widget that has the picture. */
GtkWidget *fill_viewport_get_area (FillViewport *view);

/* The zoom stays, unless the extent is another. */
void fill_viewport_set_extent (FillViewport *view, const GeglRectangle *extent);
/* It then stays for the next extent too. */
void fill_viewport_keep_zoom (FillViewport *view);
const GeglRectangle *fill_viewport_get_extent (const FillViewport *view);

void fill_viewport_repaint (FillViewport *view);

/* A viewport that is held shows what it painted last. */
void fill_viewport_hold (FillViewport *view, gboolean is_held);

SfPoint fill_viewport_to_picture (const FillViewport *view, FillSpot spot);
FillSpot fill_viewport_to_area (const FillViewport *view, SfPoint point);

/* Moves the picture by so many screen pixels. */
void fill_viewport_pan (FillViewport *view, gdouble x, gdouble y);

/* What is at `anchor` stays in place. */
void fill_viewport_zoom (FillViewport *view, GimpZoomType direction,
                         FillSpot anchor);

void fill_viewport_fit (FillViewport *view);

/* Brings a part of the picture to the middle, large enough to be judged. */
void fill_viewport_show (FillViewport *view, SfRect box);
