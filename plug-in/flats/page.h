/* A drawing that is being coloured: its lines, its hints and its flats so far.
 */
#pragma once

#include "options.h"
#include "scene.h"

typedef struct
{
  FillScene
      scene; /* its drawable has the lines, and its reference more hints */
  FillFlatsOptions *options;
  FillItem flats; /* the layer or group to be replaced, or FILL_NONE */
  gint filter;    /* the id of a filter to be replaced, or 0 */
} FillPage;

/* If `drawable` is flats, or a layer of them, this takes up what they were made
 * from. Otherwise it has the lines. `hints` may be FILL_NONE. */
gboolean fill_page_init (FillPage *page, FillImage image, FillItem drawable,
                         FillItem hints, GError **error);
void fill_page_clear (FillPage *page);

/* Takes up flats that are kept as a filter on the lines, if there are no
 * others. */
void fill_page_take_up_filter (FillPage *page);

/* Catches up with what the user did to the image while a dialog was open. */
gboolean fill_page_refresh (FillPage *page, GError **error);

/* In the coordinates of the drawable with the lines. */
GeglBuffer *fill_page_get_lines (FillPage *page);

/* Stores the page in a layer or a group, to be saved with it. */
void fill_page_record (const FillPage *page, FillItem flats);

/* Marks a layer as one colour of the group that it will be in. */
void fill_page_mark_part (FillItem layer);
gboolean fill_page_is_part (FillItem layer);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillPage, fill_page_clear)
