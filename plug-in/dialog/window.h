/* What the two dialogs have around their controls: the canvas, the status line,
 * the notice about a grey or indexed image, the buttons, and a size that is
 * kept. */
#pragma once

#include "canvas.h"
#include "controls.h"

/* Besides GTK's OK and Apply. Any other response is a wish to close. */
enum
{
  FILL_RESPONSE_RESET = 1,
  FILL_RESPONSE_UNDO,
  FILL_RESPONSE_REDO,
  FILL_RESPONSE_CONVERT,
};

typedef struct
{
  const gchar *title, *role, *help;
  gboolean can_apply; /* it has Reset and Apply too */
  gint width, height; /* on first use */
  FillCanvasClient client;
} FillWindowKind;

typedef struct
{
  GtkWidget *dialog;
  FillViewport *view;
  FillControls *controls;
  GtkWidget *side; /* the box for the controls */

  gpointer options;
  GtkWidget *status, *notice, *notice_text;
  const Babl *narrow_format;
} FillWindow;

/* `kind` must outlive the window, and its client gets `data`. Messages name the
 * `options` by their labels. */
void fill_window_init (FillWindow *window, const FillWindowKind *kind,
                       gpointer data, gpointer options,
                       const GeglRectangle *extent);
void fill_window_clear (FillWindow *window);

/* Returns the next response. */
gint fill_window_run (FillWindow *window);

void fill_window_show_status (FillWindow *window, const gchar *message,
                              gboolean is_error);

/* Says what the colour will become, if `narrow_format` is set. */
void fill_window_show_color (FillWindow *window, guint32 rgb);

/* A busy window is still drawn, but takes no input. */
void fill_window_set_busy (FillWindow *window, gboolean is_busy);
