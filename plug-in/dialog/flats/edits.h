/* What the gestures make of a page's hints. Each function returns a new list.
 * A path or a loop is an array of SfPoint. */
#pragma once

#include "preview.h"

/* A dot replaces the dots that it touches. Unless it `divides`, it also takes
 * the place of the hints that gave its room the colour that it has. */
FillHintList *fill_edit_add_hint (FillFlatsPreview *preview, const GArray *path,
                                  guint32 label, gboolean divides);

FillHintList *fill_edit_add_wall (const FillFlatsPreview *preview,
                                  const GArray *path);
FillHintList *fill_edit_add_shape (const FillFlatsPreview *preview,
                                   const GArray *loop, guint32 label,
                                   gboolean stays_within);

/* Gives a dot to each region that is mostly inside the loop. */
FillHintList *fill_edit_color_regions (FillFlatsPreview *preview,
                                       const GArray *loop, guint32 label);

FillHintList *fill_edit_erase (FillFlatsPreview *preview, const GArray *path);

/* For a page that was cropped. */
FillHintList *fill_edit_erase_outside (const FillFlatsPreview *preview);
