/* Sorts long lists, in a time that does not depend on their order. */
#pragma once

#include "list.h"

typedef guint64 (*SfKeyFunc) (gconstpointer item);

/* Each key outweighs those before it, and NULL ends them. The items may move to
 * other memory. */
void sf_list_sort_by_keys (SfJob *job, SfList *list, gsize size,
                           const SfKeyFunc *keys);

/* A key in the order of the numbers. */
static inline guint32
sf_float_key (gfloat value)
{
  union
  {
    gfloat value;
    guint32 bits;
  } number = { value + 0.0f };

  return number.bits >> 31 ? ~number.bits : number.bits | 1u << 31;
}
