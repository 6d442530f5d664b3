/* The dialog takes a trace colour from a click on its line. */
#pragma once

#include "preview.h"

void fill_traces_add (FillFlatsPreview *preview, SfPoint at);
