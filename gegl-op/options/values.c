#include "values.h"

#include <math.h>
#include <string.h>

#include "text/color.h"
#include "text/hints.h"
#include "text/invalid.h"
#include "text/rows.h"

#define MAX_QUOTED 60

gchar *
fill_name_normalize (const gchar *name)
{
  g_autofree gchar *lower = g_strdelimit (g_ascii_strdown (name, -1), "_", '-');
  g_auto (GStrv) parts = g_strsplit (lower, "colour", -1);

  return g_strjoinv ("color", parts);
}

gchar *
fill_text_excerpt (const gchar *text)
{
  return g_utf8_make_valid (text, (gssize) strnlen (text, MAX_QUOTED));
}

static void
get_range (GParamSpec *pspec, gdouble *minimum, gdouble *maximum)
{
  gboolean whole = G_IS_PARAM_SPEC_INT (pspec);

  *minimum = whole ? G_PARAM_SPEC_INT (pspec)->minimum
                   : G_PARAM_SPEC_DOUBLE (pspec)->minimum;
  *maximum = whole ? G_PARAM_SPEC_INT (pspec)->maximum
                   : G_PARAM_SPEC_DOUBLE (pspec)->maximum;
}

static gboolean
names_a_layer (const GParamSpec *pspec)
{
  return g_str_equal (pspec->name, "lines")
         || g_str_equal (pspec->name, "from");
}

gchar *
fill_value_describe (GParamSpec *pspec)
{
  if (G_IS_PARAM_SPEC_ENUM (pspec))
    {
      GString *nicks = g_string_new (NULL);

      for (const GEnumValue *value =
               G_PARAM_SPEC_ENUM (pspec)->enum_class->values;
           value->value_nick; value++)
        g_string_append_printf (nicks, "%s%s", nicks->len ? "|" : "",
                                value->value_nick);
      return g_string_free (nicks, FALSE);
    }
  if (G_IS_PARAM_SPEC_INT (pspec) || G_IS_PARAM_SPEC_DOUBLE (pspec))
    {
      const gchar *point = G_IS_PARAM_SPEC_INT (pspec) ? "" : ".0";
      gdouble minimum, maximum;

      get_range (pspec, &minimum, &maximum);
      return g_strdup_printf ("%d%s..%d%s", (gint) minimum, point,
                              (gint) maximum, point);
    }
  return g_strdup (
      G_IS_PARAM_SPEC_BOOLEAN (pspec)             ? "true|false"
      : g_str_equal (pspec->name, "hints")        ? "x,y:colour;x,y,x,y:colour"
      : g_str_equal (pspec->name, "fills")        ? "x,y:colour;x,y:colour"
      : g_str_equal (pspec->name, "walls")        ? "x,y,x,y;x,y,x,y"
      : g_str_equal (pspec->name, "trace-colors") ? "colour;colour"
      : names_a_layer (pspec)                     ? "NAME"
      : G_IS_PARAM_SPEC_STRING (pspec)
              && !g_str_equal (pspec->name, "seed-color")
          ? "x,y;x,y"
          : "#rrggbb|#rrggbbaa|rgb(0..255,0..255,0..255)|rgb(0..1,0..1,0..1)|"
            "rgba(...)|hsl(...)|CSS-name");
}

/* The comma of 1,000 may mark decimals or thousands. */
static gboolean
is_ambiguous (const gchar *number)
{
  return g_regex_match_simple ("^[-+]?[1-9][0-9]{0,2},[0-9]{3}$", number, 0, 0);
}

static gboolean
parse_number (GParamSpec *pspec, const gchar *text, GValue *value)
{
  g_autofree gchar *digits = g_strdelimit (g_strdup (text), ",", '.');
  gchar *end;
  gdouble number = g_ascii_strtod (digits, &end), minimum, maximum;

  if (end == digits || end > digits + strspn (digits, "0123456789+-.e"))
    return FALSE;
  get_range (pspec, &minimum, &maximum);
  if (maximum == 1 && g_str_equal (end + strspn (end, " "), "%"))
    number /= 100;
  else if (*end)
    return FALSE;
  if (number < minimum || number > maximum)
    return FALSE;
  if (G_VALUE_HOLDS_DOUBLE (value))
    g_value_set_double (value, number);
  else
    g_value_set_int (value, (gint) number);
  return G_VALUE_HOLDS_DOUBLE (value) || number == floor (number);
}

static gboolean
parse_boolean (const gchar *name, GValue *value)
{
  static const gchar *const yes[] = { "true", "yes", "y", "on", "1", NULL };
  static const gchar *const no[] = { "false", "no", "n", "off", "0", NULL };

  g_value_set_boolean (value, g_strv_contains (yes, name));
  return g_strv_contains (yes, name) || g_strv_contains (no, name);
}

static gboolean
parse_enum (GParamSpec *pspec, const gchar *name, GValue *value)
{
  const GEnumValue *found =
      g_enum_get_value_by_nick (G_PARAM_SPEC_ENUM (pspec)->enum_class, name);

  if (found)
    g_value_set_enum (value, found->value);
  return found != NULL;
}

static gboolean
parse_color (const gchar *text, GValue *value)
{
  g_value_take_object (value, spanfill_color_parse (text));
  return g_value_get_object (value) != NULL;
}

/* Points with colours, and a layer's name, are checked where they are used. */
static gboolean
parse_string (GParamSpec *pspec, const gchar *text, GValue *value,
              GError **error)
{
  const gchar *name = pspec->name;

  if (g_str_equal (name, "hints") || g_str_equal (name, "fills"))
    {
      g_value_take_string (value, spanfill_rows_respell (name, text, error));
      return g_value_get_string (value) != NULL;
    }
  g_value_set_string (value, text);
  if (names_a_layer (pspec) || !*text)
    return TRUE;
  if (g_str_equal (name, "walls"))
    {
      g_autoptr (FillHintList) walls = fill_hint_list_new ();

      return fill_hint_list_read_walls (walls, text, FILL_HINT_NEW, error);
    }
  if (g_str_equal (name, "trace-colors"))
    {
      g_autoptr (GPtrArray) colors = spanfill_colors_read (name, text, error);

      return colors != NULL;
    }
  if (g_str_equal (name, "seed-color"))
    {
      g_autoptr (GObject) color =
          (GObject *) spanfill_color_read (name, text, error);

      return color != NULL;
    }

  g_autoptr (GArray) points = sf_points_parse (pspec->name, text, error);

  return points != NULL;
}

gboolean
fill_value_parse (GParamSpec *pspec, const gchar *text, GValue *value,
                  GError **error)
{
  g_value_init (value, pspec->value_type);
  if (G_VALUE_HOLDS_STRING (value))
    return parse_string (pspec, text, value, error);

  g_autofree gchar *name = g_strstrip (fill_name_normalize (text));
  gboolean is_number =
      G_VALUE_HOLDS_INT (value) || G_VALUE_HOLDS_DOUBLE (value);

  if (is_number && is_ambiguous (name))
    return FILL_INVALID (error,
                         _ ("%s: the comma in \"%s\" may mark decimals or "
                            "thousands; write a point, or leave it out"),
                         pspec->name, name);
  if (is_number ? !strchr (text, '_') && parse_number (pspec, name, value)
      : G_VALUE_HOLDS_ENUM (value)    ? parse_enum (pspec, name, value)
      : G_VALUE_HOLDS_BOOLEAN (value) ? parse_boolean (name, value)
                                      : parse_color (text, value))
    return TRUE;

  g_autofree gchar *excerpt = fill_text_excerpt (text),
                   *valid = fill_value_describe (pspec);

  if (G_VALUE_HOLDS_INT (value))
    return FILL_INVALID (error, _ ("%s: \"%s\" is not a whole number in %s"),
                         pspec->name, excerpt, valid);
  return FILL_INVALID (error, _ ("%s: \"%s\" is not valid; use %s"),
                       pspec->name, excerpt, valid);
}

/* In hexadecimal if that is exact, or else in linear light. */
static gchar *
format_color (GeglColor *color)
{
  guint16 deep[4];
  gdouble linear[4];
  gchar texts[4][G_ASCII_DTOSTR_BUF_SIZE];

  gegl_color_get_pixel (color, babl_format ("R'G'B'A u16"), deep);
  if ((deep[0] % 257 | deep[1] % 257 | deep[2] % 257 | deep[3] % 257) == 0)
    return g_strdup_printf ("#%02x%02x%02x%02x", deep[0] / 257, deep[1] / 257,
                            deep[2] / 257, deep[3] / 257);
  gegl_color_get_rgba (color, &linear[0], &linear[1], &linear[2], &linear[3]);
  for (gint i = 0; i < 4; i++)
    g_ascii_formatd (texts[i], sizeof texts[i], "%.9f",
                     CLAMP (linear[i], 0, 1e6));
  return g_strdup_printf ("rgba(%s,%s,%s,%s)", texts[0], texts[1], texts[2],
                          texts[3]);
}

gchar *
fill_value_format (const GValue *value)
{
  gchar number[G_ASCII_DTOSTR_BUF_SIZE];

  if (G_VALUE_HOLDS_ENUM (value))
    return g_strdup (g_enum_get_value (g_type_class_peek (G_VALUE_TYPE (value)),
                                       g_value_get_enum (value))
                         ->value_nick);
  if (G_VALUE_HOLDS_BOOLEAN (value))
    return g_strdup (g_value_get_boolean (value) ? "true" : "false");
  if (G_VALUE_HOLDS_INT (value))
    return g_strdup_printf ("%d", g_value_get_int (value));
  if (G_VALUE_HOLDS_DOUBLE (value))
    return g_strdup (
        g_ascii_dtostr (number, sizeof number, g_value_get_double (value)));
  if (G_VALUE_HOLDS_STRING (value))
    return g_strdup_printf ("\"%s\"", g_value_get_string (value));
  return format_color (g_value_get_object (value));
}
