#include "space.h"

#include "formats.h"

gboolean
spanfill_space_describe (const Babl *format, SfSpace *space)
{
  static const gfloat d50[3] = { 0.96420288f, 1, 0.8249054f };
  const Babl *wide = spanfill_format_as_float (format),
             *linear = babl_format_with_space ("RGB float", format);
  gint channels = babl_format_get_n_components (format);
  _Alignas(16) gfloat ramp[256 * 4], light[256][3], xyz[3][3];

  if (!wide || channels < 3
      || channels != babl_format_get_bytes_per_pixel (format))
    return FALSE;
  for (gint i = 0; i < 256 * channels; i++)
    ramp[i] = (gfloat) (guint8) (i / channels) / 255;
  babl_process (babl_fish (wide, linear), ramp, light, 256);
  babl_process (
      babl_fish (linear, babl_format_with_space ("CIE XYZ float", format)),
      (gfloat[]){ 1, 0, 0, 0, 1, 0, 0, 0, 1 }, xyz, 3);
  for (gint channel = 0; channel < 3; channel++)
    {
      for (gint value = 0; value < 256; value++)
        space->linear[channel][value] = light[value][channel];
      for (gint axis = 0; axis < 3; axis++)
        space->to_xyz[axis][channel] = xyz[channel][axis] / d50[axis];
    }
  return TRUE;
}
