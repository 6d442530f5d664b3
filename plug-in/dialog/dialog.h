#pragma once

#include "scene.h"

/* Lets the user edit the options and the scene's reference drawable. Returns
 * TRUE for OK. Nothing in the image changes. */
gboolean fill_dialog_run (FillScene *scene, FillOptions *options);
