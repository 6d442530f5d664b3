/* Sites are inserted one by one: split the triangle that holds the site, then
 * flip sides until every triangle's circle is empty again (Lawson). */
#include "delaunay.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_SITES (1u << 28)
#define FINE_STRIDE 8
#define BLOCK_SITES 4096
/* Up to this size, the circle test fits 64 bits. */
#define SMALL_SIDE 24000

static inline gint64
circle_determinant (const SfMesh *mesh, const SfSite *a, const SfSite *b,
                    const SfSite *c, const SfSite *d)
{
  gint64 ax = a->x - d->x, ay = a->y - d->y, bx = b->x - d->x, by = b->y - d->y,
         cx = c->x - d->x, cy = c->y - d->y;
  gint64 lifts[3] = { ax * ax + ay * ay, bx * bx + by * by, cx * cx + cy * cy };
  gint64 areas[3] = { bx * cy - by * cx, cx * ay - cy * ax, ax * by - ay * bx };

  /* A huge value has a sure sign in floating point. Any other comes out right
   * in wrapping arithmetic, even if its terms overflow. */
  if (G_UNLIKELY (!mesh->is_small))
    {
      gdouble estimate = 0;

      for (gint i = 0; i < 3; i++)
        estimate += (gdouble) lifts[i] * (gdouble) areas[i];
      if (fabs (estimate) > 0x1p60)
        return estimate > 0 ? 1 : -1;
    }
  return (gint64) ((guint64) lifts[0] * areas[0] + (guint64) lifts[1] * areas[1]
                   + (guint64) lifts[2] * areas[2]);
}

/* Of four sites on a circle, the last in reading order counts as outside. */
static gboolean
break_tie (const SfSite *a, const SfSite *b, const SfSite *c, const SfSite *d)
{
  const SfSite *first = sf_site_precedes (a, b) ? b : a,
               *second = sf_site_precedes (c, d) ? d : c;
  const SfSite *last = sf_site_precedes (first, second) ? second : first;

  return last != d
         && sf_orientation (last == a ? d : a, last == b ? d : b,
                            last == c ? d : c)
                > 0;
}

static inline gboolean
is_in_circle (const SfMesh *mesh, guint32 a, guint32 b, guint32 c, guint32 d)
{
  const SfSite *sites = mesh->sites;
  gint64 determinant =
      circle_determinant (mesh, sites + a, sites + b, sites + c, sites + d);

  return determinant ? determinant > 0
                     : break_tie (sites + a, sites + b, sites + c, sites + d);
}

static inline gboolean
is_beyond (const SfSite *from, const SfSite *to, const SfSite *point)
{
  gint64 orientation = sf_orientation (from, to, point);

  if (orientation)
    return orientation < 0;
  return to->y != from->y ? to->y > from->y : to->x < from->x;
}

guint32
sf_mesh_locate (SfMesh *mesh, SfPoint pixel)
{
  SfSite point = { .x = pixel.x, .y = pixel.y };
  guint32 triangle = mesh->recent;

  for (guint side = 0, untried = 3; untried;)
    {
      guint next = sf_next_corner (side);

      if (is_beyond (sf_mesh_site (mesh, triangle, side),
                     sf_mesh_site (mesh, triangle, next), &point))
        {
          guint32 twin = mesh->triangles[triangle].twin[side];

          triangle = twin >> 2;
          side = sf_next_corner (twin & 3);
          untried = 2;
        }
      else
        {
          side = next;
          untried--;
        }
    }
  return mesh->recent = triangle;
}

static inline void
point_back (SfMesh *mesh, guint32 twin, guint32 side)
{
  if (twin != SF_NO_SIDE)
    mesh->triangles[twin >> 2].twin[twin & 3] = side;
}

/* Triangles around the new site have it as corner 2, so side 0 faces away.
 * Returns the other triangle of the flip, or SF_NO_SIDE. */
static inline guint32
flip_if_needed (SfMesh *mesh, guint32 index)
{
  SfTriangle *ours = &mesh->triangles[index];

  if (ours->twin[0] == SF_NO_SIDE)
    return SF_NO_SIDE;

  guint32 other = ours->twin[0] >> 2;
  SfTriangle *theirs = &mesh->triangles[other];
  guint second = sf_next_corner (ours->twin[0] & 3),
        third = sf_next_corner (second);
  guint32 a = ours->corner[0], b = ours->corner[1], site = ours->corner[2],
          far = theirs->corner[third];

  if (!is_in_circle (mesh, b, a, far, site))
    return SF_NO_SIDE;

  guint32 outer = theirs->twin[second];

  *theirs =
      (SfTriangle){ { far, b, site },
                    { theirs->twin[third], ours->twin[1], 4 * index + 1 } };
  *ours =
      (SfTriangle){ { a, far, site }, { outer, 4 * other + 2, ours->twin[2] } };
  point_back (mesh, outer, 4 * index);
  point_back (mesh, theirs->twin[0], 4 * other);
  point_back (mesh, theirs->twin[1], 4 * other + 1);
  return other;
}

/* A pixel that is listed twice keeps its stronger direction. */
static void
merge_sites (SfSite *kept, const SfSite *again)
{
  gfloat old = hypotf (kept->point_x, kept->point_y),
         new = hypotf (again->point_x, again->point_y);

  if (new != old                        ? new > old
      : again->point_x != kept->point_x ? again->point_x > kept->point_x
                                        : again->point_y > kept->point_y)
    *kept = *again;
}

/* A site on a side makes one flat triangle, which the first flip removes. */
static void
insert (SfMesh *mesh, guint32 index, SfList *stack)
{
  const SfSite *site = &mesh->sites[index];
  guint32 found = sf_mesh_locate (mesh, (SfPoint){ site->x, site->y });
  guint32 parts[3] = { found, mesh->n_triangles, mesh->n_triangles + 1 };
  SfTriangle old = mesh->triangles[found];

  for (guint i = 0; i < 3; i++)
    {
      SfSite *corner = &mesh->sites[old.corner[i]];

      if (corner->x == site->x && corner->y == site->y)
        {
          merge_sites (corner, site);
          return;
        }
    }

  mesh->n_triangles += 2;
  for (guint i = 0; i < 3; i++)
    {
      guint next = sf_next_corner (i);

      mesh->triangles[parts[i]] =
          (SfTriangle){ { old.corner[i], old.corner[next], index },
                        { old.twin[i], 4 * parts[next] + 2,
                          4 * parts[sf_next_corner (next)] + 1 } };
      point_back (mesh, old.twin[i], 4 * parts[i]);
      SF_LIST_PUSH (mesh->job, stack, guint32, parts[i]);
    }
  while (stack->length)
    {
      guint32 triangle = SF_LIST_POP (stack, guint32);

      for (guint32 other;
           (other = flip_if_needed (mesh, triangle)) != SF_NO_SIDE;)
        SF_LIST_PUSH (mesh->job, stack, guint32, other);
    }
}

typedef struct
{
  SfMesh *mesh;
  guint32 count;
  guint32 *homes; /* for each site, a triangle that is or was beside it */
  SfList stack;
} Builder;

static gint
separation (const SfSite *a, const SfSite *b)
{
  return ABS (a->x - b->x) + ABS (a->y - b->y);
}

/* The sites a stride before and after this one are in the mesh already, and one
 * of them is mostly on the same outline. */
static void
insert_from_neighbour (Builder *builder, guint32 index, guint32 stride)
{
  SfMesh *mesh = builder->mesh;
  const SfSite *site = &mesh->sites[index];

  if (index >= stride)
    {
      gboolean goes_ahead = index + stride < builder->count
                            && separation (site, site + stride)
                                   < separation (site, site - stride);

      mesh->recent =
          builder->homes[goes_ahead ? index + stride : index - stride];
    }
  insert (mesh, index, &builder->stack);
  builder->homes[index] = mesh->recent;
  sf_job_tick (mesh->job);
}

static void
insert_levels (Builder *builder, guint32 first, guint32 end, guint32 widest,
               guint32 narrowest)
{
  for (guint32 stride = widest; stride >= narrowest; stride /= 2)
    for (guint32 i = first + stride - 1; i < end; i += 2 * stride)
      insert_from_neighbour (builder, i, stride);
}

SfMesh *
sf_mesh_new (SfJob *job, SfList *sites, SfRect bounds)
{
  if (sites->length > MAX_SITES)
    sf_job_fail (
        job, SF_ERROR_TOO_LARGE,
        _ ("The lines are too many: the limit is %u pixels of outline"),
        MAX_SITES);

  SfMesh *mesh = SF_NEW (job, SfMesh, 1);
  SfRect frame = sf_rect_pad (bounds, 2);
  guint32 count = sites->length;
  Builder builder = {
    mesh, count, sf_alloc_dense (job, count, sizeof (guint32)), { 0 }
  };

  for (gint i = 0; i < 4; i++)
    SF_LIST_PUSH (job, sites, SfSite, frame.x + (i & 1) * frame.width,
                  frame.y + (i >> 1) * frame.height, 0, 0);
  mesh->job = job;
  mesh->sites = sf_realloc (job, sites->items, sites->length, sizeof (SfSite));
  mesh->is_small = MAX (frame.width, frame.height) <= SMALL_SIDE;
  mesh->triangles =
      sf_alloc_dense (job, 2 * (guint64) count + 2, sizeof (SfTriangle));
  mesh->triangles[0] = (SfTriangle){ { count, count + 1, count + 2 },
                                     { SF_NO_SIDE, 4 + 2, SF_NO_SIDE } };
  mesh->triangles[1] = (SfTriangle){ { count + 1, count + 3, count + 2 },
                                     { SF_NO_SIDE, SF_NO_SIDE, 1 } };
  mesh->n_triangles = 2;
  *sites = (SfList){ 0 };

  /* Coarse to fine. Site after site along a line would flip a growing fan of
   * triangles each time. The fine levels go block by block, to stay in cache.
   */
  insert_levels (&builder, 0, count, MAX_SITES, FINE_STRIDE * 2);
  for (guint32 first = 0; first < count; first += BLOCK_SITES)
    insert_levels (&builder, first, MIN (first + BLOCK_SITES, count),
                   FINE_STRIDE, 1);
  sf_list_clear (job, &builder.stack);
  sf_free (job, builder.homes);
  return mesh;
}

void
sf_mesh_free (SfMesh *mesh)
{
  sf_free (mesh->job, mesh->sites);
  sf_free (mesh->job, mesh->triangles);
  sf_free (mesh->job, mesh);
}

void
sf_side_draw (const SfSite *a, const SfSite *b, SfPlane *crossings,
              gboolean flips)
{
  const SfSite *top = a->y < b->y ? a : b, *bottom = top == a ? b : a;
  gint64 rise = bottom->y - top->y, run = bottom->x - top->x;

  for (gint y = MAX (top->y, 0); y < MIN (bottom->y, crossings->height); y++)
    {
      gint64 along = run * (y - top->y);
      gint x = top->x
               + (along ? (gint) ((along > 0 ? along + rise - 1 : along) / rise)
                        : 0);

      x = MAX (x, 0);
      if (x >= crossings->width)
        continue;

      guint64 *word = (guint64 *) sf_grid_ensure (crossings, x >> 6, y >> 6)
                      + (y & 63),
              bit = (guint64) 1 << (x & 63);

      *word = flips ? *word ^ bit : *word | bit;
    }
}
