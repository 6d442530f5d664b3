/* The canvas of both dialogs: turns the mouse and the keys into gestures on the
 * picture. */
#pragma once

#include "viewport.h"

typedef enum
{
  FILL_GESTURE_PLAIN,
  FILL_GESTURE_ADD,    /* with Shift */
  FILL_GESTURE_PICK,   /* with Ctrl */
  FILL_GESTURE_REMOVE, /* with the right button, or Delete */
} FillGesture;

typedef struct
{
  FillPaintFunc paint;
  FillDrawFunc draw_marks;
  /* `path` has one SfPoint for a click. For a drag it has more, a few screen
   * pixels apart. All are in the picture. `loop` is the same as a lasso, which
   * may go round the picture's edge; or NULL if it is too short for one. */
  void (*act) (gpointer data, FillGesture gesture, const GArray *path,
               const GArray *loop);
  /* May be NULL. `at` is NULL when the pointer is not on the picture. */
  void (*hover) (gpointer data, const SfPoint *at);
} FillCanvasClient;

/* Returns the canvas's viewport, which must be put into `window`. */
FillViewport *fill_canvas_new (GtkWidget *window,
                               const FillCanvasClient *client, gpointer data,
                               const gchar *help);

/* Puts the keyboard's cross on a point, so that Enter clicks there. */
void fill_canvas_aim (GtkWidget *window, SfPoint point);
