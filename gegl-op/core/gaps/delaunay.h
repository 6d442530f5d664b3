/* The Delaunay triangulation of an outline's sites.
 *
 * Pixels very often lie on one circle. Such ties are broken by position alone,
 * so the result does not depend on the order of the sites or on the origin.
 */
#pragma once

#include "outline.h"

/* Beyond this the circle test is no longer exact. */
#define SF_DELAUNAY_MAX_SIDE (1 << 25)

/* Side `k` of triangle `t` is 4 * t + k. It runs from corner k to the next. */
#define SF_NO_SIDE G_MAXUINT32

typedef struct
{
  guint32 corner[3];
  guint32 twin[3]; /* the same side, in the triangle next door */
} SfTriangle;

typedef struct
{
  SfJob *job;
  SfSite *sites;
  SfTriangle *triangles;
  guint32 n_triangles;
  guint32 recent; /* where the next search starts */
  gboolean is_small;
} SfMesh;

/* Takes over `sites`, which lie within a pixel of `bounds`. */
SfMesh *sf_mesh_new (SfJob *job, SfList *sites, SfRect bounds);
void sf_mesh_free (SfMesh *mesh);

/* The triangle with a pixel's centre. A centre on a side counts as a little to
 * the right, and much less below. */
guint32 sf_mesh_locate (SfMesh *mesh, SfPoint pixel);

/* Sets or flips, in each row, the first pixel to the right of a side. */
void sf_side_draw (const SfSite *a, const SfSite *b, SfPlane *crossings,
                   gboolean flips);

static inline guint
sf_next_corner (guint corner)
{
  return (1u << corner) & 3;
}

static inline const SfSite *
sf_mesh_site (const SfMesh *mesh, guint32 triangle, guint corner)
{
  return &mesh->sites[mesh->triangles[triangle].corner[corner]];
}

/* Twice the triangle's area, with a sign. */
static inline gint64
sf_orientation (const SfSite *a, const SfSite *b, const SfSite *c)
{
  return (gint64) (b->x - a->x) * (c->y - a->y)
         - (gint64) (b->y - a->y) * (c->x - a->x);
}
