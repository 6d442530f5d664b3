/* Remembers which 8-bit colours a rule takes. A large picture has far fewer
 * colours than pixels, and looking one up costs less than making its Lab. */
#pragma once

#include "distance.h"

typedef struct SfVerdicts SfVerdicts;

/* For a rule that compares 8-bit RGB or RGBA by colour, and takes no
 * transparent pixel. The rule stays the caller's, and sf_free() frees the rest.
 */
SfVerdicts *sf_verdicts_new (SfJob *job, const SfRule *rule);

/* As sf_test_range() does. Threads may share the verdicts. */
void sf_verdicts_test (SfVerdicts *verdicts, const guint8 *pixels, gsize stride,
                       SfRect part, guint64 *bits);
