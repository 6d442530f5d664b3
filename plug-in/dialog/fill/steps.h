/* What Undo and Redo go through in the Flood Fill dialog: gestures, changes of
 * a setting, and fills that were applied. */
#pragma once

#include "fill/inputs.h"

/* What a step can change, besides the image. */
typedef struct
{
  FillScene *scene; /* only its reference */
  FillOptions *options;
  gboolean has_fill; /* there is none after Apply, until the next gesture */
  gboolean is_drawn; /* by a gesture, and not left from the last use */
} FillState;

typedef struct FillSteps FillSteps;

FillSteps *fill_steps_new (FillState *state);
void fill_steps_free (FillSteps *steps);

/* Makes a step of whatever has changed in the state. Changes in a row that have
 * one `cause` are one step, unless that is NULL. */
void fill_steps_note (FillSteps *steps, const gchar *cause);

/* The state has been applied. The steps that led to it become part of that. */
void fill_steps_note_applied (FillSteps *steps);

/* In these, -1 undoes and 1 redoes. */
gboolean fill_steps_can_go (const FillSteps *steps, gint direction);
gboolean fill_steps_is_apply (const FillSteps *steps, gint direction);

/* Puts the state as it was. An Apply is for the caller to take back, which
 * leaves the settings alone, or to repeat with the state that this gives. */
void fill_steps_restore (FillSteps *steps, gint direction);

/* Once that is done. */
void fill_steps_go (FillSteps *steps, gint direction);
