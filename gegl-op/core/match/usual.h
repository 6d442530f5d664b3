#pragma once

#include "base/plane.h"

/* Finds a pixel with the colour that most of a plane's pixels have. Returns
 * FALSE if the plane is empty. */
gboolean sf_find_usual_color (const SfPlane *plane, const SfRequest *request,
                              SfPoint *pixel);
