#include "record.h"

#include <math.h>

#include "options/text.h"
#include "packing.h"

#define GROUP "Spanfill"
#define VERSION 3
/* No image has coordinates beyond this, and sums of a few do not overflow. */
#define MAX_COORDINATE (1 << 24)

typedef enum
{
  TEXT,
  NUMBER,      /* a guint64 */
  COORDINATES, /* a struct of gints */
} Kind;

#define FIELD(key, name, kind)                                                 \
  {                                                                            \
    key, G_STRUCT_OFFSET (FillRecord, name),                                   \
        sizeof ((FillRecord *) NULL)->name / sizeof (gint), kind               \
  }

static const struct Field
{
  const gchar *key;
  gsize offset, count;
  Kind kind;
} fields[] = {
  FIELD ("lines", lines.tattoo, NUMBER),
  FIELD ("lines-id", lines.id, TEXT),
  FIELD ("lines-name", lines.name, TEXT),
  FIELD ("hints", scribbles.tattoo, NUMBER),
  FIELD ("hints-id", scribbles.id, TEXT),
  FIELD ("hints-name", scribbles.name, TEXT),
  FIELD ("lifted", lifted.tattoo, NUMBER),
  FIELD ("lifted-id", lifted.id, TEXT),
  FIELD ("lifted-name", lifted.name, TEXT),
  FIELD ("lifted-print", lifted_print, NUMBER),
  FIELD ("id", id, TEXT),
  FIELD ("tattoo", tattoo, NUMBER),
  FIELD ("base-type", base_type, NUMBER),
  FIELD ("page", page, COORDINATES),
  FIELD ("corner", corner, COORDINATES),
  FIELD ("layer", layer, COORDINATES),
  FIELD ("canvas", canvas, COORDINATES),
  FIELD ("ink", ink, NUMBER),
  FIELD ("drawn", drawn, NUMBER),
  { NULL },
};

static void
write_field (GKeyFile *file, const struct Field *field, gpointer value)
{
  if (field->kind == NUMBER)
    g_key_file_set_uint64 (file, GROUP, field->key, *(guint64 *) value);
  else if (field->kind == COORDINATES)
    g_key_file_set_integer_list (file, GROUP, field->key, value, field->count);
  else if (*(gchar **) value)
    g_key_file_set_string (file, GROUP, field->key, *(gchar **) value);
}

/* Only coordinates must be there. */
static gboolean
read_field (GKeyFile *file, const struct Field *field, gpointer value)
{
  if (field->kind == NUMBER)
    *(guint64 *) value = g_key_file_get_uint64 (file, GROUP, field->key, NULL);
  if (field->kind == TEXT)
    *(gchar **) value = g_key_file_get_string (file, GROUP, field->key, NULL);
  if (field->kind != COORDINATES)
    return TRUE;

  gsize count = 0, done = 0;
  g_autofree gint *list =
      g_key_file_get_integer_list (file, GROUP, field->key, &count, NULL);

  for (; list && count == field->count && done < count
         && list[done] >= -MAX_COORDINATE && list[done] <= MAX_COORDINATE;
       done++)
    ((gint *) value)[done] = list[done];
  return done == field->count;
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
    g_key_file_set_integer_list (file, GROUP, "doubts", (gint *) doubts->data,
                                 doubts->len);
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
  for (const struct Field *field = fields; field->key; field++)
    write_field (file, field, G_STRUCT_MEMBER_P (record, field->offset));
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
      || !fill_hint_list_read (record->hints, "hints", taken, FILL_HINT_ADOPTED,
                               NULL))
    return FALSE;
  read_doubts (file, record->hints);
  record->planned = fill_runs_new ();
  record->colors = g_array_new (FALSE, FALSE, sizeof (FillColor));
  return given && pictures && record->id && g_uuid_string_is_valid (record->id)
         && sf_page_check_size (record->page.width, record->page.height, NULL)
         && fill_unpack_pictures (pictures, record->page.width,
                                  record->page.height, record->planned,
                                  &record->written, record->colors);
}

gboolean
fill_record_parse (FillRecord *record, const gchar *text)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();

  if (!g_key_file_load_from_data (file, text, -1, G_KEY_FILE_NONE, NULL))
    return FALSE;

  g_autofree gchar *options =
      g_key_file_get_string (file, GROUP, "options", NULL);
  gboolean is_whole = TRUE;

  record->version = g_key_file_get_integer (file, GROUP, "version", NULL);
  record->options = fill_flats_options_new ();
  record->hints = fill_hint_list_new ();
  for (const struct Field *field = fields; field->key; field++)
    is_whole &=
        read_field (file, field, G_STRUCT_MEMBER_P (record, field->offset));
  return options && fill_options_parse (record->options, options, NULL)
         && (record->version == 1
             || (record->version >= 2 && record->version <= VERSION && is_whole
                 && read_pictures (record, file)))
         && fill_flats_options_give_up_hints (record->options, record->hints,
                                              FILL_HINT_STORED, NULL);
}

void
fill_record_clear (FillRecord *record)
{
  g_clear_object (&record->options);
  for (const struct Field *field = fields; field->key; field++)
    if (field->kind == TEXT)
      g_free (G_STRUCT_MEMBER (gchar *, record, field->offset));
  g_clear_pointer (&record->hints, g_array_unref);
  g_clear_pointer (&record->planned, g_array_unref);
  g_clear_pointer (&record->written, g_array_unref);
  g_clear_pointer (&record->colors, g_array_unref);
  *record = (FillRecord){ 0 };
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

gboolean
fill_is_all_ours (const FillColors *colors, const FillRuns *written,
                  const FillRuns *values)
{
  guint32 label, value;

  FILL_WALK (walk, { written, &label }, { values, &value })
    if (!fill_is_ours (colors, label, value))
      return FALSE;
  return TRUE;
}

gboolean
fill_has_seams (const FillRuns *written)
{
  FILL_FOREACH_RUN (run, written)
    if (fill_is_seam (run->color))
      return TRUE;
  return FALSE;
}

FillRuns *
fill_find_shown (const FillRuns *written, const FillRuns *planned)
{
  FillRuns *shown = fill_runs_new ();
  guint32 label, plan;

  FILL_WALK (walk, { written, &label }, { planned, &plan })
    fill_walk_put (&walk, shown,
                   label == FILL_UNSET                           ? 0
                   : label == FILL_USERS || fill_is_seam (label) ? plan
                                                                 : label);
  return shown;
}
