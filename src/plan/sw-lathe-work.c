#include "plan/sw-lathe-work.h"

#include "plan/sw-lathe-tools.h"

#include <glib/gi18n-lib.h>

#define MOST_DESCRIBED 12
#define LARGEST_CHAMFER 3.0

SwLatheSurface
sw_lathe_surface_new (SwLatheSide side, SwTrace trace, double stock, SwArena *arena)
{
  g_autoptr (GArray) recesses = g_array_new (FALSE, FALSE, sizeof (SwRecess));
  SwTrace envelope = sw_trace_get_envelope (trace, recesses, arena);

  return (SwLatheSurface){ side,
                           trace,
                           sw_envelope_get_part (envelope, 0, INFINITY, arena),
                           sw_arena_copy_array (arena, recesses),
                           recesses->len,
                           .stock = stock };
}

SwOperation *
sw_lathe_work_add (SwLatheWork *self, const SwLatheStep *step, const char *what, ...)
{
  const SwPasses *passes = &step->passes;
  SwOperation operation = { .kind = step->kind,
                            .tool = passes->tool,
                            .speed = NAN,
                            .feed = NAN,
                            .minutes = NAN,
                            .precedence = step->precedence,
                            .reason = step->reason };

  for (guint32 i = 0; i < step->path.count; i++)
    operation.depth = MAX (operation.depth, step->path.points[i].z);
  if (passes->tool != NULL)
    {
      operation.speed = passes->top_speed;
      operation.feed = round (10 * passes->top_speed * passes->feed) / 10;
      operation.minutes = passes->minutes;
      operation.surface_speed = passes->surface_speed;
      operation.feed_per_rev = passes->feed;
      operation.passes = passes->count;
    }
  if (!self->is_trial)
    {
      g_autofree char *text = NULL;
      va_list arguments;

      va_start (arguments, what);
      text = g_strdup_vprintf (what, arguments);
      va_end (arguments);
      operation.what = sw_arena_strdup (self->arena, text);
    }
  if (!self->is_trial || self->input->demands != NULL)
    operation.features = sw_lathe_body_find_features (self->input->body, self->end, step->path, self->arena);
  g_array_append_val (self->operations, operation);
  return &g_array_index (self->operations, SwOperation, self->operations->len - 1);
}

void
sw_lathe_work_flag (SwLatheWork *self, SwFinding finding, const char *format, ...)
{
  va_list arguments;

  finding.features = g_array_index (self->operations, SwOperation, self->operations->len - 1).features;
  va_start (arguments, format);
  sw_finding_list_add_valist (self->findings, finding, format, arguments);
  va_end (arguments);
}

void
sw_lathe_work_check_nose (SwLatheWork *self, const SwTool *tool, SwTrace path)
{
  double hollow = sw_trace_get_tightest_hollow (path);

  if (tool != NULL && tool->radius > hollow + SW_TOLERANCE_TOOL_SIZE)
    sw_lathe_work_flag (self, sw_finding_new (SW_FINDING_SMALL_CORNER, SW_SEVERITY_CAUTION),
                        _ ("An inside corner of R%s is left at the tool’s nose radius of R%s."),
                        sw_lathe_work_length (self, hollow).text,
                        sw_lathe_work_length (self, tool->radius).text);
  if (tool != NULL && tool->radius > 0 && !self->is_trial && sw_trace_has_sharp_hollow (path))
    sw_finding_list_add (self->findings, sw_finding_new (SW_FINDING_SHARP_CORNER, SW_SEVERITY_NOTE),
                         _ ("Where a turned inside corner is drawn sharp, the tool leaves its nose radius, "
                            "at most R%s. If a mating part needs the room, add a relief."),
                         sw_lathe_work_length (self, MAX (tool->radius, SW_USUAL_NOSE)).text);
}

SwPasses
sw_lathe_work_new_passes (const SwLatheWork *self, const SwTool *tool, SwLatheDuty duty, double height)
{
  return sw_passes_new (tool, duty, 2 * fabs (height), self->input->options->material, self->spindle_limit);
}

SwPasses
sw_lathe_work_new_axial (const SwLatheWork *self, const SwTool *tool, double depth)
{
  return sw_passes_new_axial (tool, depth, self->input->options->material, self->spindle_limit);
}

SwTrace
sw_lathe_work_new_line (const SwLatheWork *self, SwTracePoint from, SwTracePoint to)
{
  const SwTracePoint points[] = { from, to };

  return (SwTrace){ sw_arena_dup (self->arena, points, 2), 2 };
}

SwNumberText
sw_lathe_work_length (const SwLatheWork *self, double length)
{
  return sw_format_length_with_unit (length, self->input->options->units);
}

SwNumberText
sw_lathe_work_place (const SwLatheWork *self, double length)
{
  double step = self->input->options->units == SW_UNITS_INCH ? SW_INCH / 200 : 0.1;

  return sw_lathe_work_length (self, step * round (length / step));
}

SwNumberText
sw_lathe_work_diameter (const SwLatheWork *self, double height)
{
  return sw_format_length (2 * fabs (height), self->input->options->units);
}

/* NULL for a shoulder, which the length before it fixes, and for all chords of an arc but the last. */
static char *
describe_edge (const SwLatheWork *self, SwTrace path, guint32 index)
{
  const SwTracePoint *a = &path.points[index - 1], *b = &path.points[index];
  SwUnits units = self->input->options->units;
  double run = b->z - a->z, rise = b->height - a->height;
  SwLand land;

  if (b->radius != 0)
    return index + 1 < path.count && b[1].radius == b->radius
               ? NULL
               : g_strdup_printf (_ ("R%s to Ø%s at %s"), sw_format_length (fabs (b->radius), units).text,
                                  sw_lathe_work_diameter (self, b->height).text,
                                  sw_lathe_work_length (self, b->z).text);
  if (sw_trace_get_land (path, index, &land))
    return g_strdup_printf (_ ("Ø%s up to %s"), sw_lathe_work_diameter (self, land.height).text,
                            sw_lathe_work_length (self, land.to).text);
  if (sw_same_length (run, 0))
    return path.count == 2 ? g_strdup_printf (_ ("the flat at %s"), sw_lathe_work_length (self, b->z).text)
                           : NULL;
  if (MAX (run, rise) <= LARGEST_CHAMFER + SW_TOLERANCE_LENGTH)
    return g_strdup_printf (
        _ ("a chamfer of %s × %s to Ø%s"), sw_format_length (run, units).text,
        sw_format_angle (round (10 * sw_degrees (atan2 (rise, run))) * sw_radians (0.1)).text,
        sw_lathe_work_diameter (self, b->height).text);
  return g_strdup_printf (_ ("a taper from Ø%s to Ø%s at %s"), sw_lathe_work_diameter (self, a->height).text,
                          sw_lathe_work_diameter (self, b->height).text,
                          sw_lathe_work_length (self, b->z).text);
}

const char *
sw_lathe_work_describe (const SwLatheWork *self, SwTrace path)
{
  g_autoptr (GString) text = g_string_new (NULL);
  guint n_described = 0;

  for (guint32 i = 1; !self->is_trial && i < path.count && n_described <= MOST_DESCRIBED; i++)
    {
      g_autofree char *edge = describe_edge (self, path, i);

      if (edge != NULL)
        g_string_append_printf (text, "%s%s", text->len > 0 ? ", " : "",
                                n_described++ < MOST_DESCRIBED ? edge : _ ("and so on"));
    }
  return sw_arena_strdup (self->arena, text->str);
}
