/* What the two dialogs have around their controls: the canvas, the status line,
 * the notice about a grey or indexed image, the buttons, and a size that is
 * kept. */
#pragma once

#include "canvas.h"
#include "controls.h"
#include "wait.h"

/* Besides GTK's OK, Apply and Close. */
enum
{
  FILL_RESPONSE_RESET = 1,
  FILL_RESPONSE_UNDO,
  FILL_RESPONSE_REDO,
  FILL_RESPONSE_CONVERT,
  FILL_RESPONSE_DOUBT,
  FILL_RESPONSE_DOUBT_BEFORE,
  FILL_RESPONSE_PREVIOUS, /* from here on they are about frames */
  FILL_RESPONSE_NEXT,
  FILL_RESPONSE_FOLLOWING,
};

typedef struct
{
  const gchar *title, *role, *help;
  gboolean can_apply; /* it has Reset and Apply too */
  FillCanvasClient client;
  gboolean (*has_unapplied_work) (gpointer data);
} FillWindowKind;

typedef struct
{
  GtkWidget *dialog;
  FillViewport *view;
  FillControls *controls;
  GtkWidget *side;  /* the box for the controls */
  GtkWidget *below; /* a row for more, under the picture */

  const FillWindowKind *kind;
  gpointer data, options;
  GtkWidget *status, *remark, *caution, *undo, *redo;
  GtkWidget *notice, *notice_icon, *notice_text;
  const Babl *narrow_format;
  gint seconds_waited;
  GArray *keys;
} FillWindow;

/* `kind` must outlive the window, and its functions get `data`. Messages name
 * the `options` by their labels. One of those is `target`. */
void fill_window_init (FillWindow *window, const FillWindowKind *kind,
                       gpointer data, gpointer options,
                       const GeglRectangle *extent);
void fill_window_clear (FillWindow *window);

/* Returns the next response. Close comes only once the user has agreed to lose
 * what was not applied. */
gint fill_window_run (FillWindow *window);

void fill_window_show_status (FillWindow *window, const gchar *message,
                              gboolean is_error);

/* Whether the user agrees to go on. */
gboolean fill_window_confirm (FillWindow *window, const gchar *question);

/* A line that stays while the status changes. Either sentence may be NULL. */
void fill_window_show_remark (FillWindow *window, const gchar *first,
                              const gchar *second);

/* Says what the colour will become, if `narrow_format` is set. */
void fill_window_show_color (FillWindow *window, guint32 rgb);

/* As fill_wait_for(), and the status line has the time so far, or the error. */
gboolean fill_window_wait_for (FillWindow *window, FillJobFunc func,
                               gpointer data);

typedef void (*FillKeyFunc) (gpointer data, gint number);

/* The key calls `func`, unless text is being typed. A letter is in lower case.
 */
void fill_window_add_key (FillWindow *window, guint key, FillKeyFunc func,
                          gpointer data, gint number);

/* Puts a button into `box`. `key` presses it, unless that is 0. */
GtkWidget *fill_window_add_response (FillWindow *window, GtkWidget *box,
                                     const gchar *label, gint response,
                                     guint key);

/* Puts buttons for Undo and Redo into `box`. */
void fill_window_add_steps (FillWindow *window, GtkWidget *box);
void fill_window_show_steps (FillWindow *window, gboolean can_undo,
                             gboolean can_redo);

/* Cancel cannot take back what Apply did, so it becomes Close. */
void fill_window_show_applied (FillWindow *window, gboolean has_applied);

GtkWidget *fill_window_get_button (FillWindow *window, gint response);
