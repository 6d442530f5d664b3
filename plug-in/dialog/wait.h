/* Keeps the windows alive during a job that takes long. */
#pragma once

#include <glib.h>

typedef gboolean (*FillJobFunc) (gpointer data, GError **error);

/* Runs the job on another thread, and returns its result. The job may talk to
 * GIMP, so nothing else may meanwhile: the windows are drawn, but what the user
 * does in them is put off until afterwards. */
gboolean fill_wait_for (FillJobFunc func, gpointer data, GError **error);
