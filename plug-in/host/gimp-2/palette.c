/* libgimp gives babl an indexed image's palette without alpha, and adding that
 * sets off the trial that converter.h tells of. This function comes between the
 * two, and adds it. */
#define _GNU_SOURCE /* NOLINT: the C library's switch for RTLD_NEXT */

#include <gegl.h>

#ifdef __ELF__
#include <dlfcn.h>

#define MAX_COLORS 256

__attribute__ ((visibility ("default"))) void
babl_palette_set_palette (const Babl *babl, const Babl *format, void *data,
                          int count)
{
  __typeof__ (babl_palette_set_palette) *set_palette =
      dlsym (RTLD_NEXT, "babl_palette_set_palette");
  guint8 colors[4 * MAX_COLORS];

  if (format == babl_format ("R'G'B' u8") && count <= MAX_COLORS)
    {
      for (gint i = 0; i < 4 * count; i++)
        colors[i] = i % 4 == 3 ? 255 : ((const guint8 *) data)[i - i / 4];
      format = babl_format ("R'G'B'A u8");
      data = colors;
    }
  set_palette (babl, format, data, count);
}
#endif
