/* auto under match=floating: 64 pixels at a time, as in auto.c, but the flood
 * runs along the links between pixels and not along open ones. */
#include "flood.h"

typedef struct
{
  gint column, y;
  guint64 bits;
} Word;

/* Bit x of `east` joins pixel x to pixel x + 1. */
static guint64
spread_along (guint64 bits, guint64 east)
{
  for (gint stride = 1; stride < 64; stride *= 2)
    {
      bits |= (bits & east) << stride | (bits >> stride & east);
      east &= east >> stride;
    }
  return bits;
}

static void
push (SfFlood *flood, SfList *stack, Word word)
{
  word.bits &= ~sf_plane_word (flood->region, word.column, word.y);
  if (word.bits)
    *(Word *) sf_list_add (flood->job, stack, sizeof word) = word;
}

/* Moves the pixels one step. Those that leave their word form a second one. */
static void
step (Word from, gint dx, gint dy, Word to[2])
{
  to[0] = (Word){ from.column, from.y + dy,
                  dx > 0   ? from.bits << 1
                  : dx < 0 ? from.bits >> 1
                           : from.bits };
  to[1] = (Word){ from.column + dx, from.y + dy,
                  dx > 0   ? from.bits >> 63
                  : dx < 0 ? from.bits << 63
                           : 0 };
}

static Word
keep_linked (SfFlood *flood, Word word, SfLink link)
{
  if (word.bits)
    word.bits &= sf_links_word (flood->links, link, word.column, word.y);
  return word;
}

/* A link belongs to the pixel that it starts from. So going forwards it is
 * tested before the step, and going backwards after it. */
static void
cross (SfFlood *flood, SfList *stack, Word word, SfLink link)
{
  SfPoint by = sf_link_steps[link];
  Word forwards[2], backwards[2];

  step (keep_linked (flood, word, link), by.x, by.y, forwards);
  step (word, -by.x, -by.y, backwards);
  for (gint i = 0; i < 2; i++)
    {
      push (flood, stack, forwards[i]);
      push (flood, stack, keep_linked (flood, backwards[i], link));
    }
}

void
sf_flood_auto_floating (SfFlood *flood, SfPoint seed)
{
  SfList stack = { 0 };

  push (flood, &stack,
        (Word){ seed.x >> 6, seed.y, (guint64) 1 << (seed.x & 63) });
  while (stack.length)
    {
      sf_flood_note_work (flood, stack.length);

      Word word = SF_LIST_POP (&stack, Word);

      word.bits &= ~sf_plane_word (flood->region, word.column, word.y);
      if (!word.bits)
        continue;
      word.bits =
          spread_along (word.bits, sf_links_word (flood->links, SF_LINK_EAST,
                                                  word.column, word.y));
      sf_plane_add_word (flood->region, word.column, word.y, word.bits);
      if (flood->order)
        sf_flood_record_order (flood, word.column, word.y, word.bits);
      for (gint link = 0; link < flood->links->n_links; link++)
        cross (flood, &stack, word, link);
      sf_job_tick (flood->job);
    }
  sf_list_clear (flood->job, &stack);
}
