/* The frames of an animation, which are layers of lines that belong together.
 */
#pragma once

#include "flats/find/page.h"

/* Whether two names differ only in their numbers. */
gboolean fill_names_match (FillItem first, FillItem second);

/* As opposed to a backdrop, a rough or shading. */
gboolean fill_is_like_lines (FillItem layer, FillItem lines);

/* An array of FillItem from the first frame on, of which `lines` is one. */
GArray *fill_shot_list_frames (FillItem lines);

/* The frame that is so many after `lines`, or FILL_NONE. */
FillItem fill_shot_go (const GArray *frames, FillItem lines, gint steps);

/* Gives `lines` flats like those of `page`, in the colours of `*flats`, unless
 * it has some. `*flats` then becomes the frame's own. */
gboolean fill_shot_color_frame (const FillPage *page, FillItem lines,
                                FillItem *flats, GError **error);

/* Makes an array of FillChange in the flats of every other frame. */
gboolean fill_shot_change_colors (const FillPage *page, const GArray *frames,
                                  const GArray *changes, GError **error);
