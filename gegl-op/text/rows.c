/* A header that names the columns x and y decides where they are. Without one,
 * a row is its numbers and then its colour. Only a title may be left out. */
#include "rows.h"

#include <string.h>

#include "color.h"
#include "invalid.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define DIGITS "0123456789"

typedef enum
{
  POINT_AND_COLON,
  X_HEADING,
  Y_HEADING,
  COLOR_HEADING,
  NUMERAL,
} Pattern;

typedef struct
{
  const gchar *next;
  gchar separator;
  gboolean is_one_line; /* an options string has a semicolon after each row */
  guint line;
} Reader;

typedef struct
{
  gboolean is_named;
  guint x, y, color;
} Columns;

static gboolean
matches (Pattern pattern, const gchar *text)
{
  static const gchar *const sources[] = {
    [POINT_AND_COLON] = "[0-9]\\s*,\\s*[-+]?[0-9][0-9.]*+[])\\s]*+:",
    [X_HEADING] = "^x( *[[(].*)?$",
    [Y_HEADING] = "^y( *[[(].*)?$",
    [COLOR_HEADING] = "^(colou?r|couleur|farbe|fill|hex)\\b",
    [NUMERAL] = "^[-+.]?[0-9]",
  };
  static gsize compiled[G_N_ELEMENTS (sources)];

  if (g_once_init_enter (&compiled[pattern]))
    g_once_init_leave (&compiled[pattern],
                       (gsize) g_regex_new (sources[pattern],
                                            G_REGEX_CASELESS | G_REGEX_RAW, 0,
                                            NULL));
  return g_regex_match ((GRegex *) compiled[pattern], text, 0, NULL);
}

static gboolean
ends_row (const Reader *reader, gchar character)
{
  return strchr ("\r\n", character)
         || (character == ';' && reader->is_one_line
             && reader->separator == ',');
}

/* The commas of rgb(1,2,3) need no quotes. */
static gchar *
read_cell (Reader *reader)
{
  GString *cell = g_string_new (NULL);
  const gchar *text = reader->next + strspn (reader->next, " ");
  gboolean has_quotes = *text == '"', is_quoted = FALSE, in_brackets = FALSE;

  for (; *text; text++)
    {
      if (!is_quoted
          && (ends_row (reader, *text)
              || (*text == reader->separator && !in_brackets)))
        break;
      if (*text == '(' && !has_quotes)
        in_brackets = text[1 + strcspn (text + 1, "()\r\n")] == ')';
      in_brackets &= *text != ')';
      reader->line += *text == '\n';
      if (*text == '"' && has_quotes)
        is_quoted = !is_quoted;
      else
        g_string_append_c (cell, *text);
    }
  reader->next = text;
  return g_strstrip (g_string_free (cell, FALSE));
}

static GPtrArray *
read_row (Reader *reader)
{
  GPtrArray *cells = g_ptr_array_new_with_free_func (g_free);

  g_ptr_array_add (cells, read_cell (reader));
  while (*reader->next == reader->separator)
    {
      reader->next++;
      g_ptr_array_add (cells, read_cell (reader));
    }
  reader->next += strncmp (reader->next, "\r\n", 2) ? *reader->next != '\0' : 2;
  reader->line++;
  return cells;
}

static const gchar *
cell_at (const GPtrArray *cells, guint index)
{
  return index < cells->len ? cells->pdata[index] : "";
}

/* The length of a whole number without its ".0" or ",00", or else 0. 1,000
 * could mean two things. */
static gint
measure_number (const gchar *cell)
{
  const gchar *digits = cell + (*cell == '-' || *cell == '+');
  const gchar *end = digits + strspn (digits, DIGITS);
  gsize zeros = *end == '.' || *end == ',' ? strspn (end + 1, "0") : 0;

  return end > digits && zeros != 3 && !end[zeros ? zeros + 1 : 0]
             ? (gint) (end - cell)
             : 0;
}

static guint
count_numbers (const GPtrArray *cells)
{
  guint count = 0;

  for (guint i = 0; i < cells->len; i++)
    count += measure_number (cells->pdata[i]) > 0;
  return count;
}

static guint
find_column (const GPtrArray *cells, Pattern pattern)
{
  guint index = 0;

  while (index < cells->len && !matches (pattern, cells->pdata[index]))
    index++;
  return index;
}

static Columns
read_header (const GPtrArray *cells)
{
  Columns columns = {
    .x = find_column (cells, X_HEADING),
    .y = find_column (cells, Y_HEADING),
    .color = find_column (cells, COLOR_HEADING),
  };

  columns.is_named = columns.x < cells->len && columns.y < cells->len;
  if (columns.color == cells->len)
    columns.color = MAX (columns.x, columns.y) + 1;
  return columns;
}

/* Moves on past a header that names the columns, if one comes before the first
 * row with two numbers. Returns FALSE if no data follow. */
static gboolean
skip_heading (Reader *reader, Columns *columns)
{
  *columns = (Columns){ 0 };
  for (Reader ahead = *reader; *ahead.next;)
    {
      g_autoptr (GPtrArray) cells = read_row (&ahead);

      if (cells->len >= 3 && count_numbers (cells) >= 2)
        return TRUE;
      if (!columns->is_named && (*columns = read_header (cells)).is_named)
        *reader = ahead;
    }
  return columns->is_named && strpbrk (reader->next, DIGITS);
}

/* The row's numbers, and then its colour. */
static GPtrArray *
pick_cells (const GPtrArray *cells, const Columns *columns)
{
  GPtrArray *picked = g_ptr_array_new ();

  for (guint i = 0; i < cells->len; i++)
    if (*cell_at (cells, i))
      g_ptr_array_add (picked, cells->pdata[i]);
  if (columns->is_named && picked->len)
    {
      g_ptr_array_set_size (picked, 3);
      picked->pdata[0] = (gpointer) cell_at (cells, columns->x);
      picked->pdata[1] = (gpointer) cell_at (cells, columns->y);
      picked->pdata[2] = (gpointer) cell_at (cells, columns->color);
    }
  return picked;
}

static gboolean
is_title (const GPtrArray *cells)
{
  return cells->len == 1 || find_column (cells, NUMERAL) == cells->len;
}

static gboolean
append_hint (GString *hints, const GPtrArray *cells)
{
  const gchar *name = cell_at (cells, cells->len - 1);
  g_autoptr (GObject) color = (GObject *) spanfill_color_parse (name);

  if (!color || cells->len < 3 || cells->len % 2 == 0)
    return FALSE;
  for (guint i = 0; i < cells->len - 1; i++)
    {
      gint length = measure_number (cells->pdata[i]);

      if (!length)
        return FALSE;
      if (hints->len)
        g_string_append_c (hints, i ? ',' : ';');
      g_string_append_len (hints, cells->pdata[i], length);
    }
  g_string_append_printf (hints, ":%s", name);
  return TRUE;
}

static gchar *
read_rows (const gchar *name, Reader reader, const Columns *columns,
           GError **error)
{
  g_autoptr (GString) hints = g_string_new (NULL);

  while (*reader.next)
    {
      Reader start = reader;
      g_autoptr (GPtrArray) cells = read_row (&reader);
      g_autoptr (GPtrArray) picked = pick_cells (cells, columns);
      gboolean may_be_title = !hints->len && !columns->is_named;

      if (picked->len == 0 || (may_be_title && is_title (picked))
          || append_hint (hints, picked))
        continue;

      g_autofree gchar *row = g_utf8_make_valid (
          start.next, (gssize) MIN (strcspn (start.next, "\r\n"), 60));

      g_set_error (error, SF_ERROR, SF_ERROR_INVALID,
                   _ ("%s: row %u, \"%s\", is not two whole numbers and a "
                      "colour. If there are more columns, head these three "
                      "with x, y and colour"),
                   name, start.line, row);
      return NULL;
    }
  return g_strdup (hints->str);
}

gchar *
spanfill_rows_respell (const gchar *name, const gchar *text, GError **error)
{
  g_autofree gchar *plain = g_strdelimit (g_strdup (text), "\"", ' ');

  if (!*text || matches (POINT_AND_COLON, text))
    return g_steal_pointer (&plain);
  if (strncmp (text, BYTE_ORDER_MARK, strlen (BYTE_ORDER_MARK)) == 0)
    text += strlen (BYTE_ORDER_MARK);
  /* Commas come last, because the others may have them in their cells. */
  for (const gchar *separator = "\t;|,"; *separator; separator++)
    {
      Reader reader = { text, *separator, !strpbrk (text, "\r\n"), 1 };
      Columns columns;

      if (skip_heading (&reader, &columns))
        return read_rows (name, reader, &columns, error);
    }
  /* Without its quotes it may be a table, and that is how it would be saved. */
  return strchr (text, '"') ? spanfill_rows_respell (name, plain, error)
                            : g_steal_pointer (&plain);
}
