/* Gives each 64-bit key an item, in the order that the keys first come. All
 * zero is empty. GHashTable will not do, for the reason in list.h. */
#pragma once

#include "list.h"

typedef struct
{
  SfList items, keys;
  guint32 *slots; /* an item's index plus 1, or 0 */
  gsize n_slots;
} SfTable;

/* A new item is zeroed. It may move when another is added. */
gpointer sf_table_get (SfJob *job, SfTable *table, guint64 key, gsize size);

/* Hands over the items, and frees the rest. */
SfList sf_table_finish (SfJob *job, SfTable *table);

static inline void
sf_table_clear (SfJob *job, SfTable *table)
{
  sf_free (job, sf_table_finish (job, table).items);
}

static inline guint64
sf_pair_key (guint32 first, guint32 second)
{
  return (guint64) first << 32 | second;
}
