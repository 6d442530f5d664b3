/* GEGL's own parser knows few names, and reports a bad colour only by a
 * warning, which a library has no safe way to catch. */
#include "color.h"

#include <math.h>
#include <string.h>

#include "invalid.h"

#define MAX_NUMBERS 5
#define SPACES " \t\r\n"

/* CSS's names. */
static const struct
{
  const gchar *name, *hex;
} names[] = {
  { "aliceblue", "f0f8ff" },
  { "antiquewhite", "faebd7" },
  { "aqua", "00ffff" },
  { "aquamarine", "7fffd4" },
  { "azure", "f0ffff" },
  { "beige", "f5f5dc" },
  { "bisque", "ffe4c4" },
  { "black", "000000" },
  { "blanchedalmond", "ffebcd" },
  { "blue", "0000ff" },
  { "blueviolet", "8a2be2" },
  { "brown", "a52a2a" },
  { "burlywood", "deb887" },
  { "cadetblue", "5f9ea0" },
  { "chartreuse", "7fff00" },
  { "chocolate", "d2691e" },
  { "coral", "ff7f50" },
  { "cornflowerblue", "6495ed" },
  { "cornsilk", "fff8dc" },
  { "crimson", "dc143c" },
  { "cyan", "00ffff" },
  { "darkblue", "00008b" },
  { "darkcyan", "008b8b" },
  { "darkgoldenrod", "b8860b" },
  { "darkgray", "a9a9a9" },
  { "darkgreen", "006400" },
  { "darkgrey", "a9a9a9" },
  { "darkkhaki", "bdb76b" },
  { "darkmagenta", "8b008b" },
  { "darkolivegreen", "556b2f" },
  { "darkorange", "ff8c00" },
  { "darkorchid", "9932cc" },
  { "darkred", "8b0000" },
  { "darksalmon", "e9967a" },
  { "darkseagreen", "8fbc8f" },
  { "darkslateblue", "483d8b" },
  { "darkslategray", "2f4f4f" },
  { "darkslategrey", "2f4f4f" },
  { "darkturquoise", "00ced1" },
  { "darkviolet", "9400d3" },
  { "deeppink", "ff1493" },
  { "deepskyblue", "00bfff" },
  { "dimgray", "696969" },
  { "dimgrey", "696969" },
  { "dodgerblue", "1e90ff" },
  { "firebrick", "b22222" },
  { "floralwhite", "fffaf0" },
  { "forestgreen", "228b22" },
  { "fuchsia", "ff00ff" },
  { "gainsboro", "dcdcdc" },
  { "ghostwhite", "f8f8ff" },
  { "gold", "ffd700" },
  { "goldenrod", "daa520" },
  { "gray", "808080" },
  { "green", "008000" },
  { "greenyellow", "adff2f" },
  { "grey", "808080" },
  { "honeydew", "f0fff0" },
  { "hotpink", "ff69b4" },
  { "indianred", "cd5c5c" },
  { "indigo", "4b0082" },
  { "ivory", "fffff0" },
  { "khaki", "f0e68c" },
  { "lavender", "e6e6fa" },
  { "lavenderblush", "fff0f5" },
  { "lawngreen", "7cfc00" },
  { "lemonchiffon", "fffacd" },
  { "lightblue", "add8e6" },
  { "lightcoral", "f08080" },
  { "lightcyan", "e0ffff" },
  { "lightgoldenrodyellow", "fafad2" },
  { "lightgray", "d3d3d3" },
  { "lightgreen", "90ee90" },
  { "lightgrey", "d3d3d3" },
  { "lightpink", "ffb6c1" },
  { "lightsalmon", "ffa07a" },
  { "lightseagreen", "20b2aa" },
  { "lightskyblue", "87cefa" },
  { "lightslategray", "778899" },
  { "lightslategrey", "778899" },
  { "lightsteelblue", "b0c4de" },
  { "lightyellow", "ffffe0" },
  { "lime", "00ff00" },
  { "limegreen", "32cd32" },
  { "linen", "faf0e6" },
  { "magenta", "ff00ff" },
  { "maroon", "800000" },
  { "mediumaquamarine", "66cdaa" },
  { "mediumblue", "0000cd" },
  { "mediumorchid", "ba55d3" },
  { "mediumpurple", "9370db" },
  { "mediumseagreen", "3cb371" },
  { "mediumslateblue", "7b68ee" },
  { "mediumspringgreen", "00fa9a" },
  { "mediumturquoise", "48d1cc" },
  { "mediumvioletred", "c71585" },
  { "midnightblue", "191970" },
  { "mintcream", "f5fffa" },
  { "mistyrose", "ffe4e1" },
  { "moccasin", "ffe4b5" },
  { "navajowhite", "ffdead" },
  { "navy", "000080" },
  { "none", "00000000" },
  { "oldlace", "fdf5e6" },
  { "olive", "808000" },
  { "olivedrab", "6b8e23" },
  { "orange", "ffa500" },
  { "orangered", "ff4500" },
  { "orchid", "da70d6" },
  { "palegoldenrod", "eee8aa" },
  { "palegreen", "98fb98" },
  { "paleturquoise", "afeeee" },
  { "palevioletred", "db7093" },
  { "papayawhip", "ffefd5" },
  { "peachpuff", "ffdab9" },
  { "peru", "cd853f" },
  { "pink", "ffc0cb" },
  { "plum", "dda0dd" },
  { "powderblue", "b0e0e6" },
  { "purple", "800080" },
  { "rebeccapurple", "663399" },
  { "red", "ff0000" },
  { "rosybrown", "bc8f8f" },
  { "royalblue", "4169e1" },
  { "saddlebrown", "8b4513" },
  { "salmon", "fa8072" },
  { "sandybrown", "f4a460" },
  { "seagreen", "2e8b57" },
  { "seashell", "fff5ee" },
  { "sienna", "a0522d" },
  { "silver", "c0c0c0" },
  { "skyblue", "87ceeb" },
  { "slateblue", "6a5acd" },
  { "slategray", "708090" },
  { "slategrey", "708090" },
  { "snow", "fffafa" },
  { "springgreen", "00ff7f" },
  { "steelblue", "4682b4" },
  { "tan", "d2b48c" },
  { "teal", "008080" },
  { "thistle", "d8bfd8" },
  { "tomato", "ff6347" },
  { "transparent", "00000000" },
  { "turquoise", "40e0d0" },
  { "violet", "ee82ee" },
  { "wheat", "f5deb3" },
  { "white", "ffffff" },
  { "whitesmoke", "f5f5f5" },
  { "yellow", "ffff00" },
  { "yellowgreen", "9acd32" },
};

typedef struct
{
  gdouble value;
  gboolean is_whole, is_percent;
} Number;

static GeglColor *
new_color (const gchar *format, const gfloat *pixel)
{
  GeglColor *color = gegl_color_new (NULL);

  gegl_color_set_pixel (color, babl_format (format), pixel);
  return color;
}

static GeglColor *
parse_hex (const gchar *digits)
{
  gsize length = strlen (digits), width = length > 4 ? 2 : 1;
  gfloat pixel[4] = { [3] = 1 };

  if (digits[strspn (digits, "0123456789abcdef")]
      || (length != 3 * width && length != 4 * width))
    return NULL;
  for (gsize i = 0; i < length / width; i++, digits += width)
    pixel[i] = (gfloat) (16 * g_ascii_xdigit_value (digits[0])
                         + g_ascii_xdigit_value (digits[width - 1]))
               / 255;
  return new_color ("R'G'B'A float", pixel);
}

/* "light blue" and "light-blue" are lightblue. */
static gboolean
spells (const gchar *text, const gchar *name)
{
  for (; *name && *text == *name; name++)
    text += 1 + (name[1] ? strspn (text + 1, " -_") : 0);
  return !*name && !*text;
}

static GeglColor *
parse_word (const gchar *word)
{
  if (*word == '#')
    return parse_hex (word + 1);
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    if (spells (word, names[i].name))
      return parse_hex (names[i].hex);
  /* GIMP's colour dialog shows six digits without the #. */
  return strlen (word) == 6 ? parse_hex (word) : NULL;
}

/* Returns how many numbers the list has, or 0 if it has anything else. */
static gint
read_numbers (const gchar *text, Number *numbers)
{
  for (gint count = 0; count < MAX_NUMBERS;)
    {
      gchar *end;

      text += strspn (text, SPACES);

      gdouble value = g_ascii_strtod (text, &end);

      if (end == text || *text == '-' || !(value <= G_MAXFLOAT))
        return 0;
      numbers[count++] =
          (Number){ value, text + strspn (text, "0123456789") == end,
                    *end == '%' };
      end += *end == '%'                                   ? 1
             : count == 1 && g_str_has_prefix (end, "deg") ? 3
                                                           : 0;
      text = end + strspn (end, SPACES);
      if (!*text)
        return count;
      if (*text == ',' || (*text == '/' && count == 3))
        text++;
      else if (text == end)
        return 0;
    }
  return 0;
}

static gfloat
fraction (Number number, gdouble full)
{
  return (gfloat) (number.value / (number.is_percent ? 100 : full));
}

static gboolean
is_byte (Number number)
{
  return number.is_whole && !number.is_percent && number.value > 1;
}

static GeglColor *
new_srgb (const gfloat *pixel)
{
  return MAX (MAX (pixel[0], pixel[1]), MAX (pixel[2], pixel[3])) <= 1
             ? new_color ("R'G'B'A float", pixel)
             : NULL;
}

/* Without the word rgb, nothing says that (1, 0, 0) is linear light. */
static GeglColor *
from_rgb (const Number *numbers, gboolean may_be_linear)
{
  gboolean all_whole = TRUE, any_byte = is_byte (numbers[3]),
           any_percent = FALSE, is_black = TRUE;
  gfloat pixel[4];

  for (gint i = 0; i < 3; i++)
    {
      all_whole &= numbers[i].is_whole;
      any_byte |= is_byte (numbers[i]);
      any_percent |= numbers[i].is_percent;
      is_black &= numbers[i].value == 0;
    }

  gboolean is_srgb = any_percent || (all_whole && any_byte);

  for (gint i = 0; i < 3; i++)
    pixel[i] = fraction (numbers[i], is_srgb ? 255 : 1);
  pixel[3] = fraction (numbers[3], is_srgb && is_byte (numbers[3]) ? 255 : 1);
  if (is_srgb)
    return new_srgb (pixel);
  return pixel[3] <= 1 && (may_be_linear || is_black)
             ? new_color ("RGBA float", pixel)
             : NULL;
}

static GeglColor *
from_hsl (const Number *numbers)
{
  gdouble saturation = numbers[1].value / 100, light = numbers[2].value / 100;
  gfloat pixel[4] = { [3] = fraction (numbers[3], 1) };

  if (!numbers[1].is_percent || !numbers[2].is_percent || saturation > 1
      || light > 1)
    return NULL;
  for (gint i = 0; i < 3; i++)
    {
      /* From this primary's own hue, in sixths of the circle. */
      gdouble away = fabs (remainder (numbers[0].value / 60 - 2 * i, 6));

      pixel[i] = (gfloat) (light
                           + saturation * MIN (light, 1 - light)
                                 * CLAMP (3 - 2 * away, -1, 1));
    }
  return new_srgb (pixel);
}

static GeglColor *
from_cmyk (const Number *numbers)
{
  gfloat pixel[5];

  for (gint i = 0; i < 5; i++)
    pixel[i] = fraction (numbers[i], i < 4 ? 100 : 1);
  return pixel[4] <= 1 ? new_color ("CMYKA float", pixel) : NULL;
}

static GeglColor *
parse_function (const gchar *name, const gchar *arguments)
{
  Number numbers[MAX_NUMBERS] = { [3].value = 1, [4].value = 1 };
  gint count = read_numbers (arguments, numbers);

  if (g_str_equal (name, "cmyk") || g_str_equal (name, "cmyka"))
    return count >= 4 ? from_cmyk (numbers) : NULL;
  if (count != 3 && count != 4)
    return NULL;
  if (g_str_equal (name, "hsl") || g_str_equal (name, "hsla"))
    return from_hsl (numbers);
  if (!*name || g_str_equal (name, "rgb") || g_str_equal (name, "rgba"))
    return from_rgb (numbers, *name != '\0');
  return NULL;
}

GeglColor *
spanfill_color_parse (const gchar *text)
{
  g_autofree gchar *lower = g_strstrip (g_ascii_strdown (text, -1));
  gchar *bracket = strchr (lower, '(');

  if (!bracket)
    return strchr (lower, ',') ? parse_function ("", lower)
                               : parse_word (lower);
  if (!g_str_has_suffix (bracket, ")"))
    return NULL;
  bracket[strlen (bracket) - 1] = '\0';
  *bracket = '\0';
  return parse_function (g_strchomp (lower), bracket + 1);
}

GeglColor *
spanfill_color_read (const gchar *name, const gchar *text, GError **error)
{
  GeglColor *color = spanfill_color_parse (text);

  if (color)
    return color;

  g_autofree gchar *part = sf_text_quote_item (text);

  g_set_error (error, SF_ERROR, SF_ERROR_INVALID,
               _ ("%s: \"%s\" is not a colour; use #rrggbb, a name or none"),
               name, part);
  return NULL;
}

GPtrArray *
spanfill_colors_read (const gchar *name, const gchar *text, GError **error)
{
  g_autoptr (GPtrArray) colors =
      g_ptr_array_new_with_free_func (g_object_unref);
  g_auto (GStrv) items = g_strsplit (text ? text : "", ";", -1);

  for (gchar **item = items; *item; item++)
    if (*g_strstrip (*item))
      {
        GeglColor *color = spanfill_color_read (name, *item, error);

        if (!color)
          return NULL;
        g_ptr_array_add (colors, color);
      }
  if (colors->len <= SPANFILL_MAX_COLORS)
    return g_steal_pointer (&colors);
  g_set_error (error, SF_ERROR, SF_ERROR_INVALID,
               _ ("%s: there are more than %d colours"), name,
               SPANFILL_MAX_COLORS);
  return NULL;
}

guint32
spanfill_color_to_value (GeglColor *color)
{
  guint16 deep[4];
  guint32 value = 0;

  gegl_color_get_pixel (color, babl_format ("R'G'B'A u16"), deep);
  for (gint channel = 0; channel < 4; channel++)
    value = value << 8 | (deep[channel] + 128u) / 257;
  return value & 255 ? value : 0;
}

gchar *
fill_label_to_text (guint32 label)
{
  return !label                 ? g_strdup ("none")
         : (label & 255) == 255 ? g_strdup_printf ("#%06x", label >> 8)
                                : g_strdup_printf ("#%08x", label);
}
