/* shadow: Anton Treuenfels's lines and shadows.
 *
 * A line is a filled run. It casts a shadow on the rows above and below, and
 * shadows are the only places that are searched. No shadow is ever allowed to
 * lie on a line, so each interior pixel is tested once and nothing needs to be
 * marked as visited.
 *
 * That can be kept up because any old line that touches a new one still has a
 * shadow waiting there. So the shadows of one row are worked off together,
 * from left to right, in the row list. A new line cuts itself out of them, and
 * cuts their parents out of the shadows that it casts.
 *
 * The original searches one pending list for the shadows of a row. Here they
 * are filed by row, which keeps a region with many islands from taking
 * quadratic time.
 */
#include "flood.h"

typedef struct Shadow Shadow;

struct Shadow
{
  Shadow *next;
  gint left, right;
  SfRun parent;
};

typedef struct
{
  Shadow **pending; /* a list for each row */
  SfList rows;      /* those with pending shadows */
  Shadow *free_list;
  guint64 in_use;
} State;

static void
free_state (SfJob *job, gpointer data)
{
  State *state = data;

  while (state->free_list)
    {
      Shadow *shadow = state->free_list;

      state->free_list = shadow->next;
      sf_free (job, shadow);
    }
  sf_list_clear (job, &state->rows);
  sf_free (job, state->pending);
  sf_free (job, state);
}

static void
cast (SfFlood *flood, SfRun line, gint left, gint right, gint y)
{
  State *state = flood->state;
  Shadow *shadow = state->free_list;

  if (left > right || y < 0 || y >= flood->region->height)
    return;
  if (shadow)
    state->free_list = shadow->next;
  else
    shadow = SF_NEW (flood->job, Shadow, 1);
  if (!state->pending[y])
    SF_LIST_PUSH (flood->job, &state->rows, gint, y);
  *shadow = (Shadow){ state->pending[y], left, right, line };
  state->pending[y] = shadow;
  sf_flood_note_work (flood, ++state->in_use);
}

static gboolean
comes_first (const Shadow *a, const Shadow *b)
{
  return a->left != b->left ? a->left < b->left
                            : a->parent.left < b->parent.left;
}

static Shadow *
sort (Shadow *list)
{
  Shadow *halves[2] = { NULL, NULL };
  Shadow **tail = &list;

  if (!list || !list->next)
    return list;
  for (gint side = 0; list; side = !side)
    {
      Shadow *shadow = list;

      list = shadow->next;
      shadow->next = halves[side];
      halves[side] = shadow;
    }
  halves[0] = sort (halves[0]);
  halves[1] = sort (halves[1]);
  while (halves[0] && halves[1])
    {
      gint side = comes_first (halves[1], halves[0]);

      *tail = halves[side];
      tail = &halves[side]->next;
      halves[side] = *tail;
    }
  *tail = halves[0] ? halves[0] : halves[1];
  return list;
}

/* Casts a new line's shadows around its parents, and clips the row list. */
static void
add_line (SfFlood *flood, SfRun line, Shadow *row_list)
{
  gint overhang = sf_flood_overhang (flood);
  gint last = line.right + overhang;
  /* Where the shadows above and below have got to. */
  gint reached[2] = { line.left - overhang, line.left - overhang };

  for (Shadow *shadow = row_list; shadow && shadow->left <= line.right + 1;
       shadow = shadow->next)
    {
      if (MAX (shadow->left, line.left) <= MIN (shadow->right, line.right))
        {
          SfRun parent = shadow->parent;
          gint *from = &reached[parent.y > line.y];

          /* The pixels at the parent's ends are closed, and go with it. */
          cast (flood, line, *from, parent.left - 2, parent.y);
          *from = MAX (*from, parent.right + 2);
        }
      shadow->left = line.right + 2;
    }
  cast (flood, line, reached[0], last, line.y - 1);
  cast (flood, line, reached[1], last, line.y + 1);
}

static void
search_row (SfFlood *flood, gint y)
{
  State *state = flood->state;
  Shadow *row_list = sort (g_steal_pointer (&state->pending[y]));

  while (row_list)
    {
      Shadow *shadow = row_list;

      for (gint x = shadow->left; x <= shadow->right; x++)
        if (sf_flood_is_open (flood, x, y))
          {
            SfRun line = sf_flood_fill_run (flood, x, y);

            add_line (flood, line, row_list);
            x = line.right + 1;
          }
      row_list = shadow->next;
      shadow->next = state->free_list;
      state->free_list = shadow;
      state->in_use--;
    }
}

void
sf_flood_shadow (SfFlood *flood, SfPoint seed)
{
  State *state = flood->state;

  if (!state)
    {
      flood->state = state = SF_NEW (flood->job, State, 1);
      flood->free_state = free_state;
      state->pending = SF_NEW (flood->job, Shadow *, flood->region->height);
    }

  add_line (flood, sf_flood_fill_run (flood, seed.x, seed.y), NULL);
  while (state->rows.length)
    search_row (flood, SF_LIST_POP (&state->rows, gint));
}
