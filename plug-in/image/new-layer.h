/* Puts a finished layer into the image, clipped by the selection. */
#pragma once

#include "scene.h"

gboolean fill_layer_insert (const FillScene *scene, FillItem layer,
                            FillItem parent, gint position, GError **error);

/* If `beside` is FILL_NONE, it goes on top. */
gboolean fill_layer_insert_beside (const FillScene *scene, FillItem layer,
                                   FillItem beside, gboolean below,
                                   GError **error);
