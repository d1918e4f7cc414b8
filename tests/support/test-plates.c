#include "support/test-plates.h"

#include "recognize/sw-recognize.h"

#include <string.h>

static SwCut *
add_cut (TestPlate *self, SwCutForm form, SwFrame frame, const SwSegment *segments, guint32 n_segments)
{
  SwArena *arena = self->analysis->arena;
  SwCut *cut = &self->cuts[self->n_cuts];

  g_assert_cmpuint (self->n_cuts, <, G_N_ELEMENTS (self->cuts));
  *cut = sw_cut_new (form, SW_CUT_REMOVED, &frame);
  cut->outline = (SwOutline){ sw_arena_dup (arena, segments, n_segments), n_segments };
  cut->elements = (SwIndices){ sw_arena_dup (arena, &self->n_cuts, 1), 1 };
  self->n_cuts++;
  return cut;
}

TestPlate *
test_plate_new (void)
{
  g_autoptr (SwDocument) document = sw_document_new ("STEP");
  TestPlate *self = g_new0 (TestPlate, 1);

  document->path = "plate.step";
  self->analysis = sw_analysis_new (document);
  self->name = "plate";
  test_plate_add_pocket (self, sw_vec3 (50, 30, 0), TEST_DOWN, sw_vec2 (100, 60), 0, 20)->role = SW_CUT_BASE;
  return self;
}

void
test_plate_free (TestPlate *self)
{
  g_clear_pointer (&self->job, sw_job_unref);
  g_clear_pointer (&self->options.tools, sw_tool_library_unref);
  sw_analysis_unref (self->analysis);
  g_free (self);
}

SwCut *
test_plate_add_turned (TestPlate *self, SwVec3 mouth, SwVec3 axis, const SwVec2 *section, guint32 n_points)
{
  g_autofree SwSegment *chain = g_new (SwSegment, n_points);
  SwCut *cut;

  for (guint32 i = 1; i < n_points; i++)
    chain[i - 1] = sw_segment_line (section[i - 1], section[i]);
  cut = add_cut (self, SW_CUT_TURNED, sw_frame_new (mouth, axis, sw_vec3_axis (0)), chain, n_points - 1);
  cut->through = section[n_points - 1].x > 0;
  return cut;
}

SwCut *
test_plate_add_hole (TestPlate *self, SwVec3 mouth, SwVec3 axis, double diameter, double depth,
                     gboolean through)
{
  SwVec2 section[] = { { diameter / 2, 0 },
                       { diameter / 2, depth },
                       { 0, depth + diameter / 2 / tan (sw_radians (59)) } };

  return test_plate_add_turned (self, mouth, axis, section, through ? 2 : 3);
}

SwCut *
test_plate_add_pocket (TestPlate *self, SwVec3 middle, SwVec3 axis, SwVec2 size, double radius, double depth)
{
  const SwVec2 signs[] = { { 1, 1 }, { -1, 1 }, { -1, -1 }, { 1, -1 } };
  SwSegment corners[4], sides[8];
  guint32 n_sides = 0;
  SwCut *cut;

  for (int i = 0; i < 4; i++)
    corners[i] =
        sw_segment_arc (sw_vec2 (signs[i].x * (size.x / 2 - radius), signs[i].y * (size.y / 2 - radius)),
                        radius, i * G_PI / 2, G_PI / 2);
  for (int i = 0; i < 4; i++)
    {
      if (radius > 0)
        sides[n_sides++] = corners[i];
      sides[n_sides++] = sw_segment_line (corners[i].end, corners[(i + 1) % 4].start);
    }
  cut = add_cut (self, SW_CUT_SWEPT, sw_frame_new (middle, axis, sw_vec3_axis (0)), sides, n_sides);
  cut->depth = depth;
  return cut;
}

SwCut *
test_plate_add_channel (TestPlate *self, const SwVec2 *section, guint32 n_points)
{
  g_autofree SwSegment *sides = g_new (SwSegment, n_points);
  SwCut *cut;

  for (guint32 i = 0; i < n_points; i++)
    {
      sides[i] = sw_segment_line (section[i], section[(i + 1) % n_points]);
      sides[i].open = i == n_points - 1;
    }
  cut = add_cut (self, SW_CUT_SWEPT,
                 sw_frame_new (sw_vec3 (0, 60, 0), sw_vec3_negate (TEST_BACK), sw_vec3_axis (0)), sides,
                 n_points);
  cut->depth = 60;
  cut->through = TRUE;
  return cut;
}

void
test_plate_set_parent (TestPlate *self, SwCut *cut, const SwCut *parent)
{
  cut->parent = parent - self->cuts;
}

static void
add_crossing (TestPlate *self, SwCut *cut, const SwCut *other)
{
  g_autoptr (GArray) crosses = g_array_new (FALSE, FALSE, sizeof (guint32));

  g_array_append_vals (crosses, cut->crosses.items, cut->crosses.count);
  g_array_append_vals (crosses, other->elements.items, 1);
  cut->crosses = sw_indices_from_array (crosses, self->analysis->arena);
}

void
test_plate_cross (TestPlate *self, SwCut *a, SwCut *b)
{
  add_crossing (self, a, b);
  add_crossing (self, b, a);
}

void
test_plate_set_tools (TestPlate *self, const char *rows)
{
  g_autofree char *text = g_strconcat ("kind,diameter,reach,pitch,least_diameter\n", rows, NULL);
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (GError) error = NULL;

  g_clear_pointer (&self->options.tools, sw_tool_library_unref);
  self->options.tools = sw_tool_library_new_from_bytes (bytes, "shop.csv", &error);
  g_assert_no_error (error);
}

/* Each cut has one face, whose number in the file is 100 more than its index. */
static const SwBody *
make_body (const TestPlate *self)
{
  SwArena *arena = self->analysis->arena;
  SwFace *faces = sw_arena_new0 (arena, SwFace, self->n_cuts);
  SwSolid solid = { .faces = faces, .n_faces = self->n_cuts };
  SwBody body = { SW_BODY_SOLID, .solid = sw_arena_dup (arena, &solid, 1),
                  .placements = sw_arena_dup (arena, &SW_FRAME_WORLD, 1), .n_placements = 1 };

  for (guint32 i = 0; i < self->n_cuts; i++)
    faces[i].source_id = 100 + i;
  return sw_arena_dup (arena, &body, 1);
}

static void
recognize (TestPlate *self)
{
  SwCutSet cuts = { .axes = SW_FRAME_WORLD,
                    .stock = { { 0, 0, -20 }, { 100, 60, 0 } },
                    .cuts = self->cuts,
                    .n_cuts = self->n_cuts };
  SwPart *part = sw_arena_new0 (self->analysis->arena, SwPart, 1);

  *part = (SwPart){ .name = self->name, .quantity = 1, .body = make_body (self) };
  g_assert_true (sw_recognize (&cuts, &(SwOptions){ 0 }, self->analysis, part, NULL, NULL));
  part->proof = self->proof;
  self->analysis->parts = self->part = part;
  self->analysis->n_parts = 1;
}

void
test_plate_plan (TestPlate *self)
{
  g_autoptr (GError) error = NULL;

  if (self->part == NULL)
    recognize (self);
  g_clear_pointer (&self->job, sw_job_unref);
  self->job = sw_job_new (self->analysis, &self->options, NULL, &error);
  g_assert_no_error (error);
  self->plan = self->job->plans;
}

gboolean
test_ids_hold (SwIndices ids, guint32 id)
{
  for (guint32 i = 0; i < ids.count; i++)
    if (ids.items[i] == id)
      return TRUE;
  return FALSE;
}

guint32
test_plate_get_id (const TestPlate *self, const SwCut *cut)
{
  for (guint32 i = 0; i < self->part->n_features; i++)
    if (test_ids_hold (self->part->features[i].cut.elements, cut->elements.items[0]))
      return i + 1;
  g_assert_not_reached ();
}

const char *
test_plate_list_work (const TestPlate *self, const SwCut *cut)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (const SwSetup *setup = self->plan->setups; setup < self->plan->setups + self->plan->n_setups; setup++)
    for (const SwOperation *operation = setup->operations;
         operation < setup->operations + setup->n_operations; operation++)
      if (test_ids_hold (operation->features, test_plate_get_id (self, cut)))
        g_string_append_printf (
            text, "%s%s %s", text->len > 0 ? ", " : "", sw_operation_kind_get_key (operation->kind),
            operation->tool != NULL ? sw_number_format (operation->tool->diameter, 3).text : "-");
  return sw_arena_strdup (self->analysis->arena, text->str);
}

const SwOperation *
test_plate_find_operation (const TestPlate *self, const SwCut *cut, SwOperationKind kind)
{
  for (const SwSetup *setup = self->plan->setups; setup < self->plan->setups + self->plan->n_setups; setup++)
    for (const SwOperation *operation = setup->operations;
         operation < setup->operations + setup->n_operations; operation++)
      if (operation->kind == kind && test_ids_hold (operation->features, test_plate_get_id (self, cut)))
        return operation;
  g_assert_not_reached ();
}

const SwFinding *
test_plate_find_finding (const TestPlate *self, const SwCut *cut, SwFindingKind kind)
{
  for (guint32 i = 0; i < self->plan->n_findings; i++)
    if (self->plan->findings[i].kind == kind
        && test_ids_hold (self->plan->findings[i].features, test_plate_get_id (self, cut)))
      return &self->plan->findings[i];
  return NULL;
}
