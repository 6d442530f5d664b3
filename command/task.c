#include "task.h"

#include <gegl-plugin.h>

#include "encode.h"
#include "files.h"
#include "graph.h"

typedef struct
{
  CmdTask *task;
  CmdPicture picture;
  gint frame;
  GeglBuffer *pads[SPANFILL_N_PADS];
} Work;

static void
add_note (CmdTask *task, gchar *note)
{
  if (note
      && !g_ptr_array_find_with_equal_func (task->notes, note, g_str_equal,
                                            NULL))
    g_ptr_array_add (task->notes, note);
  else
    g_free (note);
}

static gboolean
note_progress (gdouble fraction, gpointer data)
{
  Work *work = data;

  g_atomic_int_set (
      &work->task->n_filled,
      (gint) ((work->frame + fraction) * work->picture.extent.height));
  return TRUE;
}

static FillGraph *
make_graph (Work *work, GeglBuffer *input)
{
  const CmdCall *call = work->task->call;
  GeglBuffer *inputs[SPANFILL_N_PADS];

  memcpy (inputs, work->pads, sizeof inputs);
  inputs[SPANFILL_PAD_INPUT] = input;
  return fill_graph_new (call->verb->operation, cmd_call_get_options (call),
                         inputs,
                         &(SpanfillHost){ .progress = note_progress,
                                          .progress_data = work,
                                          .blanks_erased = TRUE });
}

static const Babl *
get_output_format (FillGraph *graph)
{
  gegl_node_get_bounding_box (graph->fill);
  return gegl_operation_get_format (gegl_node_get_gegl_operation (graph->fill),
                                    "output");
}

/* Asks the operation, with a picture that has no pixels yet. */
static const Babl *
foresee_format (Work *work)
{
  g_autoptr (GeglBuffer) blank =
      gegl_buffer_new (&work->picture.extent, work->picture.pixel_format);
  g_autoptr (FillGraph) graph = make_graph (work, blank);

  return get_output_format (graph);
}

static gboolean
prepare_pixels (Work *work, const CmdFormat *format, GError **error)
{
  const CmdCall *call = work->task->call;
  CmdPicture *picture = &work->picture;

  if (!(format->has_cmyk && cmd_format_is_cmyk (foresee_format (work)))
      && !cmd_picture_leave_cmyk (picture, error))
    return FALSE;
  return call->verb->makes_mask (call->node)
         || cmd_picture_widen (picture, foresee_format (work), error);
}

/* Makes this frame the one that the next follows. */
static void
pass_on (Work *work, FillGraph *graph, GeglBuffer *lines)
{
  GeglBuffer *flats =
      gegl_buffer_new (&work->picture.extent, get_output_format (graph));

  gegl_node_set (graph->fill, "output", SPANFILL_OUTPUT_FLATS, NULL);
  gegl_node_blit_buffer (graph->fill, flats, NULL, 0, GEGL_ABYSS_NONE);
  g_set_object (&work->pads[1], flats);
  g_set_object (&work->pads[2], lines);
  g_object_unref (flats);
}

static GeglBuffer *
fill_frame (Work *work, GError **error)
{
  CmdTask *task = work->task;
  g_autoptr (GeglBuffer) input = cmd_picture_read_frame (
      &work->picture, work->frame, &task->n_read, error);

  if (!input)
    return NULL;

  g_autoptr (FillGraph) graph = make_graph (work, input);
  const gchar *notice = NULL;
  gchar *row = task->call->verb->run (graph->fill, &notice, error);

  if (!row)
    return NULL;
  g_ptr_array_add (task->rows, row);
  if (notice)
    add_note (task, work->picture.n_frames > 1 ? g_strdup_printf (
                        _ ("Frame %d: %s"), work->frame + 1, notice)
                                               : g_strdup (notice));

  GeglBuffer *output =
      gegl_buffer_new (&work->picture.extent, get_output_format (graph));

  gegl_node_blit_buffer (graph->fill, output, NULL, 0, GEGL_ABYSS_NONE);
  if (task->call->is_series)
    pass_on (work, graph, input);
  return output;
}

static void
note_surprises (Work *work)
{
  const CmdPicture *picture = &work->picture;
  const CmdFormat *named = cmd_format_from_path (work->task->input);

  if (named && named != picture->format)
    add_note (work->task,
              g_strdup_printf (_ ("Despite its name, it is a %s file"),
                               picture->format->name));
  if (picture->has_unread_profile)
    add_note (work->task,
              g_strdup (_ ("Its colour profile cannot be used, so the paint "
                           "was not converted to it")));
}

static GBytes *
convert (Work *work, GError **error)
{
  CmdTask *task = work->task;
  const CmdCall *call = task->call;
  CmdPicture *picture = &work->picture;
  const CmdFormat *format = call->format ? call->format : picture->format;

  if (!call->verb->check_size (call->node, &picture->extent, error)
      || !cmd_picture_check_memory (picture, error)
      || !cmd_encode_check (picture, format, error)
      || !prepare_pixels (work, format, error))
    return NULL;
  note_surprises (work);
  g_atomic_int_set (&task->n_rows, picture->extent.height * picture->n_frames);

  g_autoptr (GPtrArray) frames =
      g_ptr_array_new_with_free_func (g_object_unref);

  for (; work->frame < picture->n_frames; work->frame++)
    {
      GeglBuffer *filled = fill_frame (work, error);

      if (!filled && picture->n_frames > 1)
        g_prefix_error (error, _ ("Frame %d: %s"), work->frame + 1, "");
      if (!filled)
        return NULL;
      g_ptr_array_add (frames, filled);
    }

  CmdResult result = { picture, frames, call->verb->makes_mask (call->node),
                       &task->n_written };
  gchar *losses = NULL;
  GBytes *encoded = cmd_encode (&result, format, &losses, error);

  add_note (task, losses);
  return encoded;
}

static void
attempt (CmdTask *task, GBytes *content)
{
  Work work = { .task = task };

  cmd_task_clear (task);
  task->rows = g_ptr_array_new_with_free_func (g_free);
  task->notes = g_ptr_array_new_with_free_func (g_free);
  for (gint pad = 0; pad < SPANFILL_N_PADS; pad++)
    g_set_object (&work.pads[pad], task->pads[pad]);

  g_autoptr (GBytes) encoded =
      cmd_picture_open (&work.picture, content, &task->error)
          ? convert (&work, &task->error)
          : NULL;

  cmd_picture_clear (&work.picture);
  if (encoded && !cmd_file_write (task->output, encoded, &task->error))
    g_prefix_error (&task->error, _ ("%s cannot be written: "), task->output);
  for (gint pad = 0; pad < SPANFILL_N_PADS; pad++)
    {
      if (task->call->is_series && !task->error)
        g_set_object (&task->pads[pad], work.pads[pad]);
      g_clear_object (&work.pads[pad]);
    }
}

/* libvips has one log of errors for all threads. So a file that fails there is
 * tried again alone, to learn its own cause. */
void
cmd_task_run (CmdTask *task)
{
  static GRWLock lock;
  g_autoptr (GBytes) content = cmd_file_read (task->input, &task->error);

  if (!content)
    return;
  g_rw_lock_reader_lock (&lock);
  attempt (task, content);
  g_rw_lock_reader_unlock (&lock);
  if (!g_error_matches (task->error, CMD_VIPS_ERROR, 0))
    return;
  g_rw_lock_writer_lock (&lock);
  vips_error_clear ();
  attempt (task, content);
  g_rw_lock_writer_unlock (&lock);
}

void
cmd_task_clear (CmdTask *task)
{
  g_clear_pointer (&task->rows, g_ptr_array_unref);
  g_clear_pointer (&task->notes, g_ptr_array_unref);
  g_clear_error (&task->error);
  g_atomic_int_set (&task->n_read, 0);
}

gdouble
cmd_task_get_progress (CmdTask *task)
{
  gdouble done = (gdouble) g_atomic_int_get (&task->n_read)
                 + g_atomic_int_get (&task->n_filled)
                 + g_atomic_int_get (&task->n_written);

  return done / 3 / MAX (g_atomic_int_get (&task->n_rows), 1);
}
