/* The text is Base64 of a zlib stream. That has the runs of the planned
 * picture, then those of the written one with FILL_ABSENT where the two agree,
 * and then the colours, as label, value and a byte for is_taken. Numbers take
 * four bytes, the highest first.
 *
 * Most runs go on from one in the row above, and take one byte: how many runs
 * of that row to pass over, times SHIFTS, plus how far the end has moved, plus
 * MAX_SHIFT. Any other run is the byte NEW_RUN, its label and its length. */
#include "packing.h"

#include <gio/gio.h>

#define MAX_SHIFT 31
#define SHIFTS (2 * MAX_SHIFT + 1)
#define MAX_PASSED 3
#define NEW_RUN 255

/* Returns NULL if the converter refuses. It takes the converter over. */
static GBytes *
convert (gpointer converter, gconstpointer data, gsize size)
{
  g_autoptr (GOutputStream) memory = g_memory_output_stream_new_resizable ();
  g_autoptr (GOutputStream) stream =
      g_converter_output_stream_new (memory, converter);

  g_object_unref (converter);
  if (size && g_output_stream_write_all (stream, data, size, NULL, NULL, NULL)
      && g_output_stream_close (stream, NULL, NULL))
    return g_memory_output_stream_steal_as_bytes (
        G_MEMORY_OUTPUT_STREAM (memory));
  return NULL;
}

/* Moves `above` to the first run that one from `at` on may go on from. */
static void
catch_up (const FillRuns *runs, guint *above, SfPoint at)
{
  while (*above < runs->len
         && (FILL_RUN (runs, *above)->y < at.y - 1
             || (FILL_RUN (runs, *above)->y < at.y
                 && FILL_RUN (runs, *above)->end < at.x - MAX_SHIFT)))
    ++*above;
}

static void
put_byte (GByteArray *bytes, guint byte)
{
  g_byte_array_append (bytes, &(guint8){ byte }, 1);
}

static void
put_number (GByteArray *bytes, guint32 number)
{
  g_byte_array_append (bytes, (guint8 *) &(guint32){ GUINT32_TO_BE (number) },
                       4);
}

static gboolean
put_sequel (GByteArray *bytes, const FillRuns *runs, guint *above,
            const SfColorRun *run)
{
  for (guint passed = 0;
       passed <= MAX_PASSED && FILL_RUN (runs, *above + passed)->y < run->y;
       passed++)
    {
      const SfColorRun *model = FILL_RUN (runs, *above + passed);

      if (model->color == run->color
          && ABS (run->end - model->end) <= MAX_SHIFT)
        {
          put_byte (bytes, passed * SHIFTS + run->end - model->end + MAX_SHIFT);
          *above += passed + 1;
          return TRUE;
        }
    }
  return FALSE;
}

static void
put_runs (GByteArray *bytes, const FillRuns *runs, GHashTable *labels)
{
  guint above = 0;

  FILL_FOREACH_RUN (run, runs)
    {
      catch_up (runs, &above, (SfPoint){ run->x, run->y });
      if (put_sequel (bytes, runs, &above, run))
        continue;
      put_byte (bytes, NEW_RUN);
      put_number (bytes, run->color);
      put_number (bytes, run->end - run->x);
      g_hash_table_add (labels, GUINT_TO_POINTER (run->color));
    }
}

gchar *
fill_pack_pictures (const FillRuns *planned, const FillRuns *written,
                    const FillColors *colors)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  g_autoptr (GHashTable) labels = g_hash_table_new (NULL, NULL);
  g_autoptr (FillRuns) apart = fill_runs_new ();
  guint32 own, plan;

  FILL_WALK (walk, { written, &own }, { planned, &plan })
    spanfill_runs_add (apart, (SfColorRun){ walk.x, walk.end, walk.y,
                                            own != plan ? own : FILL_ABSENT });
  put_runs (bytes, planned, labels);
  put_runs (bytes, apart, labels);

  g_autoptr (GList) used = g_hash_table_get_keys (labels);

  for (const GList *label = used; label; label = label->next)
    {
      const FillColor *color =
          fill_colors_find (colors, GPOINTER_TO_UINT (label->data));

      if (!color)
        continue;
      put_number (bytes, color->label);
      put_number (bytes, color->value);
      put_byte (bytes, color->is_taken);
    }

  g_autoptr (GBytes) packed =
      convert (g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB, -1),
               bytes->data, bytes->len);

  return g_base64_encode (g_bytes_get_data (packed, NULL),
                          g_bytes_get_size (packed));
}

typedef struct
{
  const guint8 *bytes;
  gsize size, done; /* more is done than there is, if the bytes ran out */
} Reader;

static guint32
get (Reader *reader, gint size)
{
  guint32 number = 0;

  for (gint i = 0; i < size; i++, reader->done++)
    number = number << 8
             | (reader->done < reader->size ? reader->bytes[reader->done] : 0);
  return number;
}

static gboolean
get_runs (Reader *reader, gint width, gint height, FillRuns *runs)
{
  guint above = 0;

  for (SfPoint at = { 0 }; at.y < height;)
    {
      guint code = get (reader, 1);
      guint32 label;
      gint64 end;

      catch_up (runs, &above, at);
      if (code == NEW_RUN)
        {
          label = get (reader, 4);
          end = at.x + (gint64) get (reader, 4);
        }
      else
        {
          above += code / SHIFTS;
          if (above >= runs->len)
            return FALSE;
          label = FILL_RUN (runs, above)->color;
          end = FILL_RUN (runs, above++)->end + (gint) (code % SHIFTS)
                - MAX_SHIFT;
        }
      if (reader->done > reader->size || end <= at.x || end > width)
        return FALSE;
      g_array_append_vals (runs, &(SfColorRun){ at.x, (gint) end, at.y, label },
                           1);
      at = end < width ? (SfPoint){ (gint) end, at.y }
                       : (SfPoint){ 0, at.y + 1 };
    }
  return TRUE;
}

gboolean
fill_unpack_pictures (const gchar *text, gint width, gint height,
                      FillRuns *planned, FillRuns **written, GArray *colors)
{
  gsize size;
  g_autofree guchar *packed = g_base64_decode (text, &size);
  g_autoptr (GBytes) bytes = convert (
      g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB), packed, size);
  g_autoptr (FillRuns) apart = fill_runs_new ();
  Reader reader = { 0 };

  if (bytes)
    reader.bytes = g_bytes_get_data (bytes, &reader.size);
  if (!get_runs (&reader, width, height, planned)
      || !get_runs (&reader, width, height, apart))
    return FALSE;
  while (reader.done < reader.size)
    {
      FillColor color;

      color.label = get (&reader, 4);
      color.value = get (&reader, 4);
      color.is_taken = get (&reader, 1) != 0;
      g_array_append_val (colors, color);
    }
  *written = fill_runs_overlay (planned, apart);
  return reader.done == reader.size;
}
