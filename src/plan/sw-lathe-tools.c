#include "plan/sw-lathe-tools.h"

#include "geometry/sw-vector.h"

/* A holder leans its insert 3° past square, and the trailing edge needs 2° of clearance. */
#define INSERT_ROOM (85 * G_PI / 180)
#define USUAL_FLANK_ANGLE sw_radians (60)
/* Acme and trapezoidal threads are only a degree apart. */
#define FLANK_MATCH sw_radians (0.5)

static gboolean
is_at_most (double value, double limit)
{
  return value <= limit + SW_TOLERANCE_TOOL_SIZE;
}

/* A boring bar's point stands out from its shank by about half of what its smallest bore leaves free. */
static double
get_undercut (const SwTool *tool)
{
  return tool->height > 0 ? tool->height : (tool->least_diameter - tool->diameter) / 2;
}

static gboolean
fits_groove (const SwTool *tool, const SwLatheToolRequest *request)
{
  return is_at_most (tool->width, request->widest)
         && is_at_most (tool->width, request->floor + 2 * MIN (tool->radius, request->corner));
}

static gboolean
fits (const SwTool *tool, const SwLatheToolRequest *request)
{
  return (request->bore == 0 || is_at_most (tool->least_diameter, request->bore))
         && is_at_most (request->reach, tool->reach)
         && (request->undercut == 0 || is_at_most (request->undercut, get_undercut (tool)))
         && (request->ramp == 0 || request->ramp <= INSERT_ROOM - tool->angle + SW_TOLERANCE_TOOL_ANGLE)
         && (request->nose == 0 || is_at_most (tool->radius, request->nose))
         && (request->widest == 0 || fits_groove (tool, request)) && is_at_most (request->pitch, tool->pitch)
         && (request->flank_angle == 0
             || fabs (request->flank_angle - (tool->angle > 0 ? tool->angle : USUAL_FLANK_ANGLE))
                    <= FLANK_MATCH);
}

static gboolean
is_stiffer (const SwTool *a, const SwTool *b, double best_width)
{
  const double first[] = { a->diameter, -fabs (a->width - best_width), a->angle, a->radius, -a->pitch,
                           -a->reach };
  const double second[] = { b->diameter, -fabs (b->width - best_width), b->angle, b->radius, -b->pitch,
                            -b->reach };

  return sw_compare_keys (first, second, G_N_ELEMENTS (first)) > 0;
}

const SwTool *
sw_lathe_tool_choose (const SwToolLibrary *library, SwLatheToolRequest request)
{
  SwToolList tools = sw_tool_library_get_tools (library, request.kind);
  const SwTool *chosen = NULL;

  for (guint32 i = 0; i < tools.count; i++)
    if (fits (&tools.items[i], &request)
        && (chosen == NULL || is_stiffer (&tools.items[i], chosen, request.best_width)))
      chosen = &tools.items[i];
  return chosen;
}

const SwTool *
sw_lathe_tool_choose_finisher (const SwToolLibrary *library, SwLatheToolRequest request, double hollow)
{
  const double noses[] = { MIN (hollow, SW_USUAL_NOSE), MIN (hollow * 2, SW_USUAL_NOSE), SW_USUAL_NOSE, 0 };
  const SwTool *tool = NULL;

  for (gsize i = 0; tool == NULL && i < G_N_ELEMENTS (noses); i++)
    {
      request.nose = noses[i];
      tool = sw_lathe_tool_choose (library, request);
    }
  return tool;
}
