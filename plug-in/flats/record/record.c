#include "record.h"

#include <math.h>

#include "options/text.h"
#include "packing.h"

#define GROUP "Spanfill"
#define VERSION 3
/* No image has coordinates beyond this, and sums of a few do not overflow. */
#define MAX_COORDINATE (1 << 24)

static void
write_link (GKeyFile *file, const gchar *key, const FillLink *link)
{
  g_autofree gchar *id = g_strconcat (key, "-id", NULL),
                   *name = g_strconcat (key, "-name", NULL);

  if (!link->tattoo)
    return;
  g_key_file_set_uint64 (file, GROUP, key, link->tattoo);
  g_key_file_set_string (file, GROUP, id, link->id);
  g_key_file_set_string (file, GROUP, name, link->name);
}

static FillLink
read_link (GKeyFile *file, const gchar *key)
{
  g_autofree gchar *id = g_strconcat (key, "-id", NULL),
                   *name = g_strconcat (key, "-name", NULL);

  return (FillLink){ g_key_file_get_string (file, GROUP, id, NULL),
                     g_key_file_get_string (file, GROUP, name, NULL),
                     g_key_file_get_uint64 (file, GROUP, key, NULL) };
}

/* `numbers` is a struct of gints, of `size` bytes. */
static void
write_numbers (GKeyFile *file, const gchar *key, gconstpointer numbers,
               gsize size)
{
  g_key_file_set_integer_list (file, GROUP, key, (gint *) numbers,
                               size / sizeof (gint));
}

static gboolean
read_numbers (GKeyFile *file, const gchar *key, gpointer numbers, gsize size)
{
  gsize count = 0;
  g_autofree gint *list =
      g_key_file_get_integer_list (file, GROUP, key, &count, NULL);

  if (!list || count * sizeof (gint) != size)
    return FALSE;
  for (gsize i = 0; i < count; i++)
    if (list[i] < -MAX_COORDINATE || list[i] > MAX_COORDINATE)
      return FALSE;
  memcpy (numbers, list, size);
  return TRUE;
}

/* The hints have keys of their own, because an options string is limited. */
static void
write_options (GKeyFile *file, const FillRecord *record)
{
  g_autoptr (FillFlatsOptions) rest = fill_flats_options_copy (record->options);

  g_object_set (rest, "lines", "", "from", "", NULL);

  g_autofree gchar *text = fill_options_to_text (rest),
                   *given =
                       fill_hint_list_write (record->hints, FILL_HINT_GIVEN),
                   *taken =
                       fill_hint_list_write (record->hints, FILL_HINT_ADOPTED),
                   *walls = fill_hint_list_write_walls (record->hints);

  g_key_file_set_string (file, GROUP, "options", text);
  g_key_file_set_string (file, GROUP, "given", given);
  g_key_file_set_string (file, GROUP, "taken", taken);
  g_key_file_set_string (file, GROUP, "walls", walls);
}

/* In percent, for each adopted hint. */
static void
write_doubts (GKeyFile *file, const FillHintList *hints)
{
  g_autoptr (GArray) doubts = g_array_new (FALSE, FALSE, sizeof (gint));

  for (FillHint *hint = NULL; fill_hint_next (hints, &hint);)
    if (hint->origin == FILL_HINT_ADOPTED)
      g_array_append_vals (
          doubts, &(gint){ (gint) lrintf (100 * hint->shape.doubt) }, 1);
  if (doubts->len)
    write_numbers (file, "doubts", doubts->data, doubts->len * sizeof (gint));
}

static void
read_doubts (GKeyFile *file, FillHintList *hints)
{
  gsize count = 0;
  g_autofree gint *doubts =
      g_key_file_get_integer_list (file, GROUP, "doubts", &count, NULL);

  for (gsize i = 0; doubts && i < MIN (count, hints->len); i++)
    g_array_index (hints, FillHint, i).shape.doubt = (gfloat) doubts[i] / 100;
}

gchar *
fill_record_to_text (const FillRecord *record, const FillColors *colors)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autofree gchar *pictures =
      fill_pack_pictures (record->planned, record->written, colors);

  g_key_file_set_integer (file, GROUP, "version", VERSION);
  write_options (file, record);
  write_doubts (file, record->hints);
  write_link (file, "lifted", &record->lifted);
  g_key_file_set_uint64 (file, GROUP, "lifted-print", record->lifted_print);
  write_link (file, "lines", &record->lines);
  write_link (file, "hints", &record->scribbles);
  g_key_file_set_string (file, GROUP, "id", record->id);
  g_key_file_set_uint64 (file, GROUP, "tattoo", record->tattoo);
  g_key_file_set_integer (file, GROUP, "base-type", record->base_type);
  write_numbers (file, "page", &record->page, sizeof record->page);
  write_numbers (file, "corner", &record->corner, sizeof record->corner);
  write_numbers (file, "layer", &record->layer, sizeof record->layer);
  write_numbers (file, "canvas", &record->canvas, sizeof record->canvas);
  g_key_file_set_uint64 (file, GROUP, "ink", record->ink);
  g_key_file_set_uint64 (file, GROUP, "drawn", record->drawn);
  g_key_file_set_value (file, GROUP, "pictures", pictures);
  return g_key_file_to_data (file, NULL, NULL);
}

static gboolean
read_pictures (FillRecord *record, GKeyFile *file)
{
  g_autofree gchar *given = g_key_file_get_string (file, GROUP, "given", NULL),
                   *taken = g_key_file_get_string (file, GROUP, "taken", NULL),
                   *walls = g_key_file_get_string (file, GROUP, "walls", NULL),
                   *pictures =
                       g_key_file_get_value (file, GROUP, "pictures", NULL);

  g_object_set (record->options, "hints", given, "walls", walls, NULL);
  if (!taken
      || !fill_hint_list_read (record->hints, taken, FILL_HINT_ADOPTED, NULL))
    return FALSE;
  read_doubts (file, record->hints);
  record->lifted = read_link (file, "lifted");
  record->lifted_print =
      g_key_file_get_uint64 (file, GROUP, "lifted-print", NULL);
  record->id = g_key_file_get_string (file, GROUP, "id", NULL);
  record->tattoo = g_key_file_get_uint64 (file, GROUP, "tattoo", NULL);
  record->base_type = g_key_file_get_integer (file, GROUP, "base-type", NULL);
  record->ink = g_key_file_get_uint64 (file, GROUP, "ink", NULL);
  record->drawn = g_key_file_get_uint64 (file, GROUP, "drawn", NULL);
  record->planned = fill_runs_new ();
  record->written = fill_runs_new ();
  record->colors = g_array_new (FALSE, FALSE, sizeof (FillColor));
  return given && pictures && record->id && g_uuid_string_is_valid (record->id)
         && read_numbers (file, "page", &record->page, sizeof record->page)
         && read_numbers (file, "corner", &record->corner,
                          sizeof record->corner)
         && read_numbers (file, "layer", &record->layer, sizeof record->layer)
         && read_numbers (file, "canvas", &record->canvas,
                          sizeof record->canvas)
         && sf_page_check_size (record->page.width, record->page.height, NULL)
         && fill_unpack_pictures (pictures, record->page.width,
                                  record->page.height, record->planned,
                                  record->written, record->colors);
}

gboolean
fill_record_parse (FillRecord *record, const gchar *text)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();

  if (!g_key_file_load_from_data (file, text, -1, G_KEY_FILE_NONE, NULL))
    return FALSE;

  g_autofree gchar *options =
      g_key_file_get_string (file, GROUP, "options", NULL);

  record->version = g_key_file_get_integer (file, GROUP, "version", NULL);
  record->options = fill_flats_options_new ();
  record->hints = fill_hint_list_new ();
  record->lines = read_link (file, "lines");
  record->scribbles = read_link (file, "hints");
  return options && fill_options_parse (record->options, options, NULL)
         && (record->version == 1
             || (record->version >= 2 && record->version <= VERSION
                 && read_pictures (record, file)))
         && fill_flats_options_give_up_hints (record->options, record->hints,
                                              FILL_HINT_STORED, NULL);
}

void
fill_record_clear (FillRecord *record)
{
  g_clear_object (&record->options);
  fill_link_clear (&record->lines);
  fill_link_clear (&record->scribbles);
  fill_link_clear (&record->lifted);
  g_free (record->id);
  g_clear_pointer (&record->hints, g_array_unref);
  g_clear_pointer (&record->planned, g_array_unref);
  g_clear_pointer (&record->written, g_array_unref);
  g_clear_pointer (&record->colors, g_array_unref);
  *record = (FillRecord){ 0 };
}

void
fill_link_clear (FillLink *link)
{
  g_free (link->id);
  g_free (link->name);
  *link = (FillLink){ 0 };
}

guint32
fill_expect_value (const FillColors *colors, guint32 written)
{
  const FillColor *color =
      fill_colors_find (colors, written == FILL_UNSET ? 0 : written);

  return color ? color->value : FILL_ABSENT;
}

gboolean
fill_is_ours (const FillColors *colors, guint32 written, guint32 value)
{
  return written == FILL_SEAM || written == fill_seam_of (value)
         || value == fill_expect_value (colors, written);
}

static guint32
keep_users (const guint32 *values, gint length, gpointer colors)
{
  return fill_is_ours (colors, values[0], values[1]) ? FILL_ABSENT : 1;
}

gboolean
fill_is_all_ours (const FillColors *colors, const FillRuns *written,
                  const FillRuns *values)
{
  g_autoptr (FillRuns) users =
      FILL_RUNS_COMBINE (keep_users, (gpointer) colors, written, values);

  return users->len == 0;
}

static guint32
find_shown (const guint32 *values, gint length, gpointer unused)
{
  return values[0] == FILL_UNSET                               ? 0
         : values[0] == FILL_USERS || fill_is_seam (values[0]) ? values[1]
                                                               : values[0];
}

FillRuns *
fill_find_shown (const FillRuns *written, const FillRuns *planned)
{
  return FILL_RUNS_COMBINE (find_shown, NULL, written, planned);
}
