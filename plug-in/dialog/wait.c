#include "wait.h"

#include "host/toolkit.h"

typedef struct
{
  FillJobFunc func;
  gpointer data;
  GError **error;
  gboolean done;
  GMainLoop *loop;
} Job;

static gboolean
quit (gpointer loop)
{
  g_main_loop_quit (loop);
  return G_SOURCE_REMOVE;
}

static gpointer
work (gpointer data)
{
  Job *job = data;

  job->done = job->func (job->data, job->error);
  g_idle_add (quit, job->loop);
  return NULL;
}

/* Any other may come from the user, by mouse, key, pen or touch. */
static gboolean
only_draws (GdkEventType type)
{
  switch (type)
    {
    case GDK_CONFIGURE:
    case GDK_DAMAGE:
    case GDK_DESTROY:
    case GDK_EXPOSE:
    case GDK_MAP:
    case GDK_PROPERTY_NOTIFY:
    case GDK_UNMAP:
    case GDK_VISIBILITY_NOTIFY:
    case GDK_WINDOW_STATE:
      return TRUE;
    default:
      return FALSE;
    }
}

static void
dispatch (GdkEvent *event, gpointer put_off)
{
  if (put_off && !only_draws (event->type))
    g_ptr_array_add (put_off, gdk_event_copy (event));
  else
    gtk_main_do_event (event);
}

gboolean
fill_wait_for (FillJobFunc func, gpointer data, GError **error)
{
  g_autoptr (GMainLoop) loop = g_main_loop_new (NULL, FALSE);
  g_autoptr (GPtrArray) put_off =
      g_ptr_array_new_with_free_func ((GDestroyNotify) gdk_event_free);
  Job job = { func, data, error, .loop = loop };
  GThread *thread = g_thread_new ("job", work, &job);

  gdk_event_handler_set (dispatch, put_off, NULL);
  g_main_loop_run (loop);
  gdk_event_handler_set (dispatch, NULL, NULL);
  g_thread_join (thread);
  for (guint i = 0; i < put_off->len; i++)
    gdk_event_put (put_off->pdata[i]);
  return job.done;
}
