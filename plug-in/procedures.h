/* The two procedures. Scripts pass their arguments by position, so these
 * signatures never change. */
#pragma once

#include <libgimp/gimp.h>

#define FILL_PROCEDURE "plug-in-flood-fill"
#define FILL_FULL_PROCEDURE "plug-in-flood-fill-full"

enum
{
  ARG_RUN_MODE,
  ARG_IMAGE,
  ARG_DRAWABLE,
  N_COMMON_ARGS
};
enum
{
  ARG_X = N_COMMON_ARGS,
  ARG_Y,
  ARG_COLOR,
  ARG_ALGORITHM,
  ARG_THRESHOLD,
  ARG_CONNECTIVITY,
  N_SIMPLE_ARGS
};
enum
{
  ARG_OPTIONS = N_COMMON_ARGS,
  ARG_REFERENCE,
  N_FULL_ARGS
};

void fill_install_procedures (void);
