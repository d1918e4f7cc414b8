/* One side of a sheet, followed from flange to flange across the bends, with the place of each in the flat.
 */
#pragma once

#include "find/faces/sw-finder.h"

/* A flange, or one unbroken piece of a bend. */
typedef struct
{
  const SwNode *front, *back; /* on the side that is followed, and behind it; a sharp corner has no face */
  gboolean is_bend;
  guint32 parent;      /* the panel that it was reached from, or SW_NONE */
  guint32 beyond;      /* of a bend: the first panel on its far side, or SW_NONE */
  const SwLink *entry; /* the edge that it was reached across, with the parent on its left */
  /* A flange's xy plane is its front. A bend turns about z, from x towards y. */
  SwFrame frame;
  SwFrame flat;                       /* where its development lies in the flat pattern */
  double radius, outer_radius, angle; /* of a bend */
  gboolean up;                        /* its front is its inside */
} SwPanel;

typedef enum
{
  SW_ROLE_EDGE, /* a cut edge, or else the wall or the floor of a recess */
  SW_ROLE_FRONT,
  SW_ROLE_BACK,
  SW_ROLE_HOLE,
  SW_ROLE_FORMED,
  SW_ROLE_FOREIGN, /* sheet has no such face: it is a stud, a rib or a thicker place */
} SwSheetRole;

typedef struct
{
  gboolean is_hinge;   /* it joins two panels */
  gboolean is_barred;  /* it leads into a formed feature, whose faces only look like bends */
  double overrun;      /* of a hinge: how far a flange runs on past the start of a sharp bend */
  const SwLink *after; /* the hinge that it follows in its loop, if any */
} SwLinkState;

typedef struct
{
  SwFinder *finder;
  double thickness, k_factor;
  const SwNode **mates; /* for each node, once it is known */
  guint32 *first_links; /* for each node, the place of its links among the states */
  SwLinkState *links;
  GArray *panels;     /* SwPanel, each after its parent; the first is the base */
  guint8 *roles;      /* for each node */
  guint32 *panel_of;  /* for each node: the panel that it is a side or an edge of, or SW_NONE */
  guint8 *is_through; /* for each node: it is part of an edge or a hole that runs from front to back */
  gboolean is_closed; /* it meets itself, as a tube or a box with solid corners does */
} SwSkin;

/* The node that lies straight behind most of @node, across the metal, and its @distance; or NULL. */
const SwNode *sw_measure_thickness (SwFinder *finder, const SwNode *node, double most, double *distance);

SwSkin *sw_skin_new (SwFinder *finder, double thickness, double k_factor);
void sw_skin_free (SwSkin *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwSkin, sw_skin_free)

/* Follows the side that @base is on, and forgets any earlier one. There are no panels if it is no side. */
void sw_skin_follow (SwSkin *self, const SwNode *base);

/* The node that runs alongside @node, one thickness behind it; or NULL. */
const SwNode *sw_skin_get_mate (SwSkin *self, const SwNode *node);

static inline SwPanel *
sw_skin_get_panel (const SwSkin *self, guint32 index)
{
  return &g_array_index (self->panels, SwPanel, index);
}

#define SW_FOR_EACH_PANEL(panel, skin)                                                                       \
  for (const SwPanel *(panel) = sw_skin_get_panel ((skin), 0);                                               \
       (panel) < sw_skin_get_panel ((skin), 0) + (skin)->panels->len; (panel)++)

/* Round the loop that starts at @first. */
#define SW_FOR_EACH_IN_LOOP(link, first)                                                                     \
  for (const SwLink *(link) = (first); (link) != NULL; (link) = (link)->next != (first) ? (link)->next : NULL)

static inline SwLinkState *
sw_skin_get_state (const SwSkin *self, const SwNode *node, const SwLink *link)
{
  return &self->links[self->first_links[node->index] + (link - node->links)];
}

static inline SwSheetRole
sw_skin_get_role (const SwSkin *self, const SwNode *node)
{
  return self->roles[node->index];
}

static inline gboolean
sw_skin_is_side (const SwSkin *self, const SwNode *node)
{
  return sw_skin_get_role (self, node) == SW_ROLE_FRONT || sw_skin_get_role (self, node) == SW_ROLE_BACK;
}

/* Whether the bend is as thick as the sheet all the way round, as it is when it has really been bent. */
static inline gboolean
sw_skin_is_concentric (const SwSkin *self, const SwPanel *bend)
{
  return fabs (bend->outer_radius - bend->radius - self->thickness) <= SW_TOLERANCE_THICKNESS;
}

/* The radius at which a bend keeps its length. */
static inline double
sw_skin_get_neutral_radius (const SwSkin *self, const SwPanel *bend)
{
  return bend->radius + self->k_factor * self->thickness;
}

/* How far the outside of a bend runs on straight at each end, where it is sharper than a true bend's;
 * negative where it is rounder. */
double sw_skin_get_overrun (const SwSkin *self, const SwPanel *bend);

/* The angle round a bend, from its start, of @point on its @side. */
double sw_bend_get_angle_at (const SwPanel *bend, const SwNode *side, SwVec3 point);

/* Where @point of a panel's front lies in its development: a bend's x runs across it, and y along it. */
SwVec2 sw_skin_develop_point (const SwSkin *self, const SwPanel *panel, SwVec3 point);

/* Whether @panel is a bend, and @hinge lies where that ends. */
gboolean sw_skin_is_far_side (const SwSkin *self, const SwPanel *panel, const SwLink *hinge);

/* Whether a face of some size runs alongside @node, within @most of it. This is much quicker than measuring.
 */
gboolean sw_has_other_side (const SwFaceGraph *graph, const SwNode *node, double most);
