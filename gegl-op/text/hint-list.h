/* Hints and walls as values. A label is a colour as 0xrrggbbaa, in sRGB. */
#pragma once

#include <gegl.h>

#include "api/flats.h"

typedef enum
{
  FILL_HINT_ADOPTED = 1, /* it stands for a colour that the flats had */
  FILL_HINT_STORED = 2,  /* the user gave it in an earlier run */
  FILL_HINT_NEW = 4,
  FILL_HINT_GIVEN = FILL_HINT_STORED | FILL_HINT_NEW,
  FILL_HINT_ANY = FILL_HINT_ADOPTED | FILL_HINT_GIVEN,
} FillOrigin;

typedef struct
{
  SfHint shape; /* its colour is a label */
  FillOrigin origin;
  const gchar *spelling; /* interned, and more exact than the label; or NULL */
  gboolean is_wall;      /* it is kept like a hint, and has no colour */
} FillHint;

/* The adopted hints come first. */
typedef GArray FillHintList;

/* Steps to the next hint, or from NULL to the first. FALSE after the last. */
static inline gboolean
fill_hint_next (const FillHintList *list, FillHint **hint)
{
  *hint = *hint ? *hint + 1 : (FillHint *) list->data;
  return list->len && *hint < (FillHint *) list->data + list->len;
}

FillHintList *fill_hint_list_new (void);

/* These add copies. */
void fill_hint_list_add (FillHintList *list, FillHint hint);
void fill_hint_list_add_all (FillHintList *list, const FillHintList *others,
                             FillOrigin origins);
FillHintList *fill_hint_list_pick (const FillHintList *list,
                                   FillOrigin origins);
FillHintList *fill_hint_list_pick_walls (const FillHintList *list);

/* For the core: the SfHints of the walls, or of the rest. They point into the
 * list. */
GArray *fill_hint_list_lend (const FillHintList *list, gboolean walls);
gsize fill_hint_list_count_points (const FillHintList *list);

/* A new hint replaces a given one that has the same points. */
FillHintList *fill_hint_list_join (const FillHintList *old,
                                   const FillHintList *new);

/* A copy, in which the hints of one colour have another. */
FillHintList *fill_hint_list_recolor (const FillHintList *list, guint32 from,
                                      guint32 to);

/* Whether they would be stored alike. */
gboolean fill_hint_lists_agree (const FillHintList *a, const FillHintList *b);

static inline gboolean
fill_hint_list_has_adopted (const FillHintList *list)
{
  return list->len
         && g_array_index (list, FillHint, 0).origin == FILL_HINT_ADOPTED;
}

void fill_hint_set_label (FillHint *hint, guint32 label);

/* An interned string. */
const gchar *fill_hint_spell_color (const FillHint *hint);

/* Whether it is a dot or a stroke. */
static inline gboolean
fill_hint_spreads (const FillHint *hint)
{
  return !hint->shape.is_area && !hint->is_wall;
}

/* Only a hint that spreads must lie on the page. */
gboolean fill_hint_fits (const FillHint *hint, const GeglRectangle *page);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillHintList, g_array_unref)
