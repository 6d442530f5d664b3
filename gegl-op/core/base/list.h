/* A growing array, used as a stack or a queue. GArray will not do: it aborts
 * when memory runs out, and this code runs inside GIMP. All zero is empty. */
#pragma once

#include <stdlib.h>
#include <string.h>

#include "job.h"

typedef struct
{
  gpointer items;
  gsize length, capacity;
  gsize head; /* of a queue */
} SfList;

#define SF_LIST_AT(list, Type, index) (((Type *) (list)->items)[index])
#define SF_LIST_PUSH(job, list, Type, ...)                                     \
  (*(Type *) sf_list_add (job, list, sizeof (Type)) = (Type){ __VA_ARGS__ })
#define SF_LIST_POP(list, Type) SF_LIST_AT (list, Type, --(list)->length)
#define SF_LIST_SHIFT(list, Type) SF_LIST_AT (list, Type, (list)->head++)

/* An empty list has no memory, and nothing may be added to NULL. */
#define SF_LIST_END(list, Type)                                                \
  ((list)->length ? &SF_LIST_AT (list, Type, (list)->length)                   \
                  : (Type *) (list)->items)

static inline gsize
sf_list_count (const SfList *list)
{
  return list->length - list->head;
}

/* Returns room for one more item, at the end. */
static inline gpointer
sf_list_add (SfJob *job, SfList *list, gsize size)
{
  if (G_UNLIKELY (list->length == list->capacity))
    {
      if (list->head > list->length / 2)
        {
          list->length -= list->head;
          memmove (list->items, (guint8 *) list->items + list->head * size,
                   list->length * size);
          list->head = 0;
        }
      else
        {
          list->capacity = MAX (8, 2 * list->capacity);
          list->items = sf_realloc (job, list->items, list->capacity, size);
        }
    }
  return (guint8 *) list->items + list->length++ * size;
}

static inline void
sf_list_sort (SfList *list, gsize size, GCompareFunc compare)
{
  if (list->items)
    qsort (list->items, list->length, size, compare);
}

static inline void
sf_list_clear (SfJob *job, SfList *list)
{
  sf_free (job, list->items);
  *list = (SfList){ 0 };
}
