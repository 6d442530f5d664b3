/* A drawing that is being coloured: which layers have its lines and its flats,
 * and what the user wants of them. */
#pragma once

#include "image/scene.h"
#include "tags.h"

typedef struct
{
  guint32 from, to; /* labels */
} FillChange;

typedef struct
{
  FillScene scene; /* its drawable has the lines, and its reference scribbles */
  FillItem flats;  /* the layer or group to be edited, or FILL_NONE */
  FillItem
      source; /* another frame's flats to carry colours from, or FILL_NONE */
  FillRecord record;
  GError *damage;            /* why the record could not be read, or NULL */
  gint filter;               /* the id of a filter to be replaced, or 0 */
  gboolean lines_are_chosen; /* by the user, who has thus vouched for them */
  gchar *notice;             /* how these layers were found, or NULL */
  gchar *findings;           /* what the last survey has to tell, or NULL */

  FillFlatsOptions *options; /* without hints */
  GHashTable *names; /* from labels to the user's names for them; NULL without a
                        dialog */
  FillHintList *hints;   /* it is replaced, and never changed */
  FillHintList *stored;  /* those that came from the flats, or NULL */
  const GArray *changes; /* FillChanges to make in those, or NULL */
} FillPage;

/* If `drawable` is flats, or belongs to them, the page gets their options but
 * not yet their hints. `scribbles` may be FILL_NONE. */
gboolean fill_page_init (FillPage *page, FillImage image, FillItem drawable,
                         FillItem scribbles, GError **error);
void fill_page_clear (FillPage *page);

/* If the page was opened on its lines or its shading, takes up the flats that
 * they have: a filter, or else a layer or group. */
void fill_page_take_up_flats (FillPage *page);

/* As fill_options_parse(), but hints are added to those that there are. */
gboolean fill_page_add_options (FillPage *page, const gchar *text,
                                GError **error);

/* Takes the list over. */
void fill_page_set_hints (FillPage *page, FillHintList *hints);

/* Finds the lines that the options name, or that the flats were made from. If
 * those are gone, it fails unless it `may_guess`. It then also looks for the
 * lines of an empty layer. */
gboolean fill_page_find_lines (FillPage *page, gboolean may_guess,
                               GError **error);

/* For a dialog, whose hints stay where they are in the image. If the page has
 * no flats yet, the layer that was taken for its lines becomes them, until it
 * is chosen again. */
gboolean fill_page_change_lines (FillPage *page, FillItem lines,
                                 GError **error);

/* Turns to another frame, and keeps the options unless its flats have their
 * own. If it has no flats, it gets the colours of this page's. */
gboolean fill_page_turn (FillPage *page, FillItem lines, GError **error);

/* Whether a drawable is neither the flats nor a part of them. */
gboolean fill_page_may_have_lines_on (const FillPage *page, FillItem drawable);

/* Leaves the flats and their hints alone, for new ones to be made. */
void fill_page_start_afresh (FillPage *page);

/* Catches up with what the user did to the image while a dialog was open. */
gboolean fill_page_refresh (FillPage *page, GError **error);

/* The record's colours, as the image holds them now. */
FillColors *fill_page_new_colors (const FillPage *page);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillPage, fill_page_clear)
