#include "table.h"

static guint32 *
find_slot (const SfTable *table, guint64 key)
{
  gsize at = (key ^ key >> 29) * 0x9e3779b97f4a7c15 >> 32;

  for (;; at++)
    {
      guint32 *slot = &table->slots[at & (table->n_slots - 1)];

      if (!*slot || SF_LIST_AT (&table->keys, guint64, *slot - 1) == key)
        return slot;
    }
}

static void
grow (SfJob *job, SfTable *table)
{
  sf_free (job, g_steal_pointer (&table->slots));
  table->n_slots = MAX (64, 4 * table->n_slots);
  table->slots = SF_NEW (job, guint32, table->n_slots);
  for (guint32 i = 0; i < table->keys.length; i++)
    *find_slot (table, SF_LIST_AT (&table->keys, guint64, i)) = i + 1;
}

gpointer
sf_table_get (SfJob *job, SfTable *table, guint64 key, gsize size)
{
  if (2 * table->keys.length >= table->n_slots)
    grow (job, table);

  guint32 *slot = find_slot (table, key);

  if (!*slot)
    {
      SF_LIST_PUSH (job, &table->keys, guint64, key);
      memset (sf_list_add (job, &table->items, size), 0, size);
      *slot = table->keys.length;
    }
  return (guint8 *) table->items.items + (*slot - 1) * size;
}

SfList
sf_table_finish (SfJob *job, SfTable *table)
{
  SfList items = table->items;

  sf_list_clear (job, &table->keys);
  sf_free (job, table->slots);
  *table = (SfTable){ 0 };
  return items;
}
