#include "find/process/sw-moulded-shape.h"

#define LEAST_DRAFT sw_radians (0.2)
/* Of the draft, this share must lie on the sides that have less. */
#define LEAST_CROSSWISE_SHARE 0.1

/* A part that is merely tilted has walls that lean on two opposite sides; draft goes all round. */
static void
weigh_draft (const SwFaceGraph *graph, int axis, double area, SwMouldSigns *signs)
{
  SwVec3 draw = sw_graph_get_axis (graph, axis), across = sw_graph_get_axis (graph, (axis + 1) % 3);
  double sides[2] = { 0 };
  guint32 count = 0;

  SW_FOR_EACH_NODE (node, graph)
    {
      double lean = node->kind == SW_SURFACE_CYLINDER ? 0 : fabs (sw_node_get_lean (node, draw));
      double share = sw_node_is_flat (node) ? pow (sw_vec3_dot (node->axis, across), 2) : 0.5;

      if (lean >= LEAST_DRAFT && lean <= SW_MOST_DRAFT)
        {
          sides[0] += share * fabs (node->area);
          sides[1] += (1 - share) * fabs (node->area);
          count++;
        }
    }
  if (MIN (sides[0], sides[1]) > LEAST_CROSSWISE_SHARE * (sides[0] + sides[1])
      && sides[0] + sides[1] > signs->draft_share * area)
    {
      signs->draft_share = (sides[0] + sides[1]) / area;
      signs->n_drafted = count;
    }
}

static gboolean
is_sculpted (const SwFinder *finder, const SwNode *node)
{
  return node->kind > SW_SURFACE_CONE && node->kind != SW_SURFACE_EXTRUSION
         && finder->helices[node->index] == NULL;
}

SwMouldSigns
sw_find_mould_signs (const SwFinder *finder, const SwCutSet *milled)
{
  SwMouldSigns signs = { 0 };
  double area = SW_TOLERANCE_ZERO, sculpted = 0;

  if (!finder->gauge->closed)
    return signs;
  SW_FOR_EACH_NODE (node, finder->graph)
    {
      area += finder->helices[node->index] == NULL ? fabs (node->area) : 0;
      sculpted += is_sculpted (finder, node) ? fabs (node->area) : 0;
    }
  signs.sculpted_share = sculpted / area;
  for (int axis = 0; axis < 3; axis++)
    weigh_draft (finder->graph, axis, area, &signs);
  for (const SwCut *cut = milled->cuts; cut < milled->cuts + milled->n_cuts; cut++)
    signs.n_out_of_reach += cut->enclosed && cut->role == SW_CUT_REMOVED && cut->form == SW_CUT_SWEPT;
  return signs;
}
