/* Plans of turned bodies. Each edge of a section is a feature, numbered from 1. */
#include "model/sw-spec.h"
#include "plan/sw-bar-stock.h"

#include <string.h>

#define MOST_FEATURES 64
#define SHAFT "0,0 0,12 20,12 20,20 40,20 40,0"

typedef struct
{
  SwAnalysis *analysis;
  SwPart part;
  SwFeature features[MOST_FEATURES];
  SwPlanOptions options;
  SwJob *job;
  const SwPlan *plan;
} Lathe;

static void
lathe_free (Lathe *self)
{
  g_clear_pointer (&self->job, sw_job_unref);
  g_clear_pointer (&self->options.tools, sw_tool_library_unref);
  sw_analysis_unref (self->analysis);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Lathe, lathe_free)

static SwFeature *
add_feature (Lathe *self, SwFeatureType type, const SwSegment *edge)
{
  SwFeature *feature = &self->features[self->part.n_features++];

  g_assert_cmpuint (self->part.n_features, <=, MOST_FEATURES);
  *feature = (SwFeature){ self->part.n_features,
                          .type = type,
                          .axis = { 0, 0, 1 },
                          .position = { 0, 0, edge->start.y },
                          .depth = edge->end.y - edge->start.y,
                          .cut = sw_cut_new (SW_CUT_TURNED, SW_CUT_REMOVED, &SW_FRAME_WORLD) };
  feature->cut.outline = (SwOutline){ sw_arena_dup (self->analysis->arena, edge, 1), 1 };
  return feature;
}

static SwSegment
make_edge (SwVec2 start, SwVec2 end, double degrees)
{
  SwVec2 chord = sw_vec2_sub (end, start);
  double sweep = sw_radians (degrees);
  SwVec2 centre;

  if (degrees == 0)
    return sw_segment_line (start, end);
  centre = sw_vec2_add (sw_vec2_lerp (start, end, 0.5),
                        sw_vec2_scale (sw_vec2_left (chord), 0.5 / tan (sweep / 2)));
  return sw_segment_arc (centre, sw_vec2_distance (start, centre),
                         sw_vec2_angle (sw_vec2_sub (start, centre)), sweep);
}

/* @section lists "z,diameter" along the outside and back through the bore. A third number makes the edge up
 * to that point an arc of so many degrees, negative if hollow. */
static Lathe *
lathe_new (const char *section)
{
  g_autoptr (SwDocument) document = sw_document_new ("STEP");
  g_auto (GStrv) words = g_strsplit (section, " ", 0);
  guint count = g_strv_length (words);
  Lathe *self = g_new0 (Lathe, 1);
  SwVec2 points[MOST_FEATURES];
  SwSegment edges[MOST_FEATURES];
  double degrees[MOST_FEATURES];
  SwArena *arena;

  self->analysis = sw_analysis_new (document);
  arena = self->analysis->arena;
  for (guint i = 0; i < count; i++)
    {
      char *rest;

      points[i].y = g_ascii_strtod (words[i], &rest);
      points[i].x = g_ascii_strtod (rest + 1, &rest) / 2;
      degrees[i] = *rest == ',' ? g_ascii_strtod (rest + 1, NULL) : 0;
    }
  for (guint i = 0; i < count; i++)
    {
      edges[i] = make_edge (points[i], points[(i + 1) % count], degrees[(i + 1) % count]);
      if (points[i].x + points[(i + 1) % count].x > 0 || sw_segment_is_arc (&edges[i]))
        add_feature (self, SW_FEATURE_BOSS, &edges[i])->cut.turned = TRUE;
    }
  self->part.body = sw_arena_new0 (arena, SwBody, 1);
  self->part.features = self->features;
  self->part.process = SW_PROCESS_TURNED;
  self->part.stock = sw_vec3 (100, 100, 100);
  self->part.turning = sw_arena_dup (
      arena, (&(SwPiece){ SW_FRAME_WORLD, { sw_arena_dup (arena, edges, count), count }, .turned = TRUE }),
      1);
  self->analysis->parts = &self->part;
  self->analysis->n_parts = 1;
  return self;
}

static void
add_thread (Lathe *self, guint32 id, const char *name, double diameter, double pitch)
{
  SwFeature *feature = &self->features[id - 1];

  if (feature->depth < 0)
    feature->position.z += feature->depth;
  feature->depth = fabs (feature->depth);
  feature->cut.thread = (SwThread){ name, diameter, pitch, feature->depth };
}

static void
set_tools (Lathe *self, const char *text)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (GError) error = NULL;

  self->options.tools = sw_tool_library_new_from_bytes (bytes, "shop.csv", &error);
  g_assert_no_error (error);
}

/* Such as "face turn part | face", with "?" after an operation that has no tool. */
static const char *
plan (Lathe *self)
{
  g_autoptr (GString) text = g_string_new (NULL);

  g_clear_pointer (&self->job, sw_job_unref);
  self->job = sw_job_new (self->analysis, &self->options, NULL, NULL);
  self->plan = self->job->plans;
  for (const SwSetup *setup = self->plan->setups; setup < self->plan->setups + self->plan->n_setups; setup++)
    {
      g_string_append (text, text->len > 0 ? " |" : "");
      g_test_message ("%s", setup->chucking != NULL ? setup->chucking->text : "Mill");
      for (const SwOperation *operation = setup->operations;
           operation < setup->operations + setup->n_operations; operation++)
        {
          g_string_append_printf (text, "%s%s%s", text->len > 0 ? " " : "",
                                  sw_operation_kind_get_key (operation->kind),
                                  operation->tool == NULL ? "?" : "");
          g_test_message ("  %s", operation->what != NULL ? operation->what : operation->reason);
        }
    }
  for (guint32 i = 0; i < self->plan->n_findings; i++)
    g_test_message ("! %s", self->plan->findings[i].text);
  return sw_arena_strdup (self->analysis->arena, text->str);
}

static const SwOperation *
get_operation (const Lathe *self, guint32 number)
{
  for (const SwSetup *setup = self->plan->setups; setup < self->plan->setups + self->plan->n_setups; setup++)
    for (guint32 i = 0; i < setup->n_operations; i++)
      if (setup->operations[i].number == number)
        return &setup->operations[i];
  g_error ("there is no operation %u", number);
}

static const SwFinding *
find_finding (const Lathe *self, SwFindingKind kind)
{
  for (guint32 i = 0; i < self->plan->n_findings; i++)
    if (self->plan->findings[i].kind == kind)
      return &self->plan->findings[i];
  return NULL;
}

#define assert_plan(lathe, expected) g_assert_cmpstr (plan (lathe), ==, expected)
#define assert_finding(lathe, kind, level)                                                                   \
  g_assert_cmpint (find_finding (lathe, SW_FINDING_##kind)->severity, ==, SW_SEVERITY_##level)
#define assert_no_finding(lathe, kind) g_assert_null (find_finding (lathe, SW_FINDING_##kind))
#define assert_says(text, words) g_assert_nonnull (strstr (text, words))

static void
test_stock_has_a_standard_size (void)
{
  static const double cases[][4] = {
    { 19, 0, 20, 0 },   { 20, 0, 22, 0 },    { 20, 16, 22, 0 },
    { 60, 44, 63, 40 }, { 100, 20, 110, 0 }, { 400, 0, 425, 0 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      SwBar bar = sw_bar_choose (cases[i][0], cases[i][1], SW_UNITS_MM);

      g_assert_cmpfloat (bar.diameter, ==, cases[i][2]);
      g_assert_cmpfloat (bar.bore, ==, cases[i][3]);
    }
  g_assert_cmpfloat_with_epsilon (sw_bar_choose (25.4, 0, SW_UNITS_INCH).diameter, 1.125 * 25.4, 1e-9);
}

static void
test_the_small_end_comes_first (void)
{
  g_autoptr (Lathe) shaft = lathe_new (SHAFT);
  g_autoptr (Lathe) reversed = lathe_new ("0,0 0,20 20,20 20,12 40,12 40,0");

  assert_plan (shaft, "face turn turn part");
  assert_plan (reversed, "face turn turn part");
  g_assert_cmpfloat (shaft->plan->setups->axis.z, ==, 1);
  g_assert_cmpfloat (reversed->plan->setups->axis.z, ==, -1);
  g_assert_cmpfloat (shaft->plan->bar->diameter, ==, 22);
  g_assert_cmpfloat (shaft->plan->bar->length, ==, 0.5 + 40 + get_operation (shaft, 40)->tool->width);
  g_assert_cmpfloat (shaft->plan->setups->chucking->stick_out, >, shaft->plan->bar->length);
  assert_says (get_operation (reversed, 30)->what, "Ø12 up to 20 mm");
}

static void
test_times_follow_the_passes (void)
{
  g_autoptr (Lathe) shaft = lathe_new (SHAFT);
  const SwOperation *facing, *roughing;
  double minutes = 0, knee = 162000 / (2 * G_PI * 4000);

  plan (shaft);
  facing = get_operation (shaft, 10);
  roughing = get_operation (shaft, 20);
  /* One pass of 42 mm to Ø20.6, and two of 20 mm to Ø12.6, at 162 m/min and 0.25 mm a turn. Each has 1 mm of
   * approach. */
  for (int pass = 1; pass <= 2; pass++)
    minutes += 0.02 + 21 / 0.25 / MIN (162000 / (G_PI * (20.6 - 4 * pass)), 4000);
  g_assert_cmpfloat (roughing->surface_speed, ==, 162);
  g_assert_cmpuint (roughing->passes, ==, 3);
  g_assert_cmpfloat_with_epsilon (roughing->minutes, minutes + 0.02 + 43 / 0.25 / (162000 / (G_PI * 20.6)),
                                  0.005);

  /* Facing meets the spindle's limit at the radius @knee, and goes on at that speed. */
  minutes = G_PI * (11 * 11 - knee * knee) / (162000 * 0.15) + knee / (4000 * 0.15);
  g_assert_cmpfloat (facing->speed, ==, 4000);
  g_assert_cmpfloat_with_epsilon (facing->minutes, 0.02 + minutes * 12 / 11, 1e-6);

  shaft->options.material = sw_material_find ("stainless");
  plan (shaft);
  g_assert_cmpfloat (get_operation (shaft, 20)->surface_speed, ==, 90);
}

static void
test_a_collar_takes_two_chuckings (void)
{
  g_autoptr (Lathe) shaft = lathe_new ("0,0 0,16 30,16 30,30 36,30 36,12 46,12 46,0");
  const SwChucking *second;

  assert_plan (shaft, "face turn turn part | face turn turn");
  second = shaft->plan->setups[1].chucking;
  g_assert_cmpfloat (shaft->plan->setups[0].axis.z, ==, -shaft->plan->setups[1].axis.z);
  g_assert_cmpfloat (second->grip_diameter, ==, 30);
  g_assert_cmpfloat (second->grip_length, <=, 5);
  assert_says (get_operation (shaft, 50)->what, "46 mm");
}

static void
test_a_wide_ring_is_sawn_from_tube (void)
{
  g_autoptr (Lathe) ring = lathe_new ("0,90 0,100 15,100 15,120 25,120 25,90");

  plan (ring);
  g_assert_cmpfloat (ring->plan->bar->diameter, ==, 125);
  g_assert_cmpfloat (ring->plan->bar->bore, ==, 80);
  g_assert_cmpfloat (ring->plan->setups->chucking->spindle_limit, ==, 1600);
  g_assert_cmpuint (ring->plan->n_setups, ==, 2);
  g_assert_null (strstr (plan (ring), "drill"));
  g_assert_null (strstr (plan (ring), "part"));
  g_assert_cmpfloat_with_epsilon (ring->plan->setups[0].operations->depth + 25
                                      + ring->plan->setups[1].operations->depth,
                                  ring->plan->bar->length, 1e-9);
}

static void
test_holes_are_drilled_bored_and_tapped (void)
{
  g_autoptr (Lathe) spacer = lathe_new ("0,5 0,12 10,12 10,5");
  g_autoptr (Lathe) bush = lathe_new ("0,20 0,34 20,34 20,20");
  g_autoptr (Lathe) nut = lathe_new ("0,8 0,18 10,18 10,8");
  g_autoptr (Lathe) cup = lathe_new ("0,20 0,34 20,34 20,0 12,0 12,20");

  assert_plan (spacer, "face turn spot drill turn part");
  g_assert_cmpfloat (get_operation (spacer, 40)->tool->diameter, ==, 5);
  assert_plan (bush, "face spot drill bore turn part");
  g_assert_cmpfloat (get_operation (bush, 30)->tool->diameter, ==, 19);
  g_assert_cmpfloat (get_operation (bush, 40)->tool->least_diameter, <=, 19);

  add_thread (nut, 4, "M8", 8, 1.25);
  assert_plan (nut, "face turn spot drill tap turn part");
  g_assert_cmpfloat (get_operation (nut, 40)->tool->diameter, ==, 6.8);
  g_assert_cmpfloat (get_operation (nut, 50)->feed_per_rev, ==, 1.25);

  /* The drill's point stops at the floor, and the bar that flattens it must get to the centre. */
  assert_plan (cup, "face spot drill bore bore turn part");
  g_assert_cmpfloat (get_operation (cup, 30)->depth, <=, 12);
  g_assert_cmpfloat (get_operation (cup, 50)->tool->least_diameter, <=, 10);
}

static void
test_grooves_get_a_blade_that_fits (void)
{
  g_autoptr (Lathe) circlip = lathe_new ("0,0 0,19 5,19 5,17 6.3,17 6.3,19 30,19 30,0");
  g_autoptr (Lathe) narrow = lathe_new ("0,0 0,19 5,19 5,17 5.8,17 5.8,19 30,19 30,0");
  g_autoptr (Lathe) slit = lathe_new ("0,0 0,19 5,19 5,9 5.3,9 5.3,19 30,19 30,0");
  g_autoptr (Lathe) seal = lathe_new ("0,0 0,20 2,20 2,26 0,26 0,39 10,39 10,0");

  assert_plan (circlip, "face turn groove part");
  g_assert_cmpfloat (get_operation (circlip, 30)->tool->width, ==, 1);
  assert_no_finding (circlip, NARROW_GROOVE);
  assert_plan (narrow, "face turn groove part");
  assert_finding (narrow, NARROW_GROOVE, CAUTION);
  assert_plan (slit, "face turn groove? part");
  assert_finding (slit, NARROW_GROOVE, PROBLEM);
  assert_plan (seal, "face turn groove part");
  g_assert_cmpint (get_operation (seal, 30)->tool->kind, ==, SW_TOOL_FACE_GROOVING_TOOL);
}

static void
test_round_shapes (void)
{
  g_autoptr (Lathe) pulley = lathe_new ("0,0 0,39 4,39 10,39,-180 14,39 14,0");
  g_autoptr (Lathe) ball = lathe_new ("0,0 10,20,90 20,0,90");
  g_autoptr (Lathe) filleted = lathe_new ("0,0 0,12 19.9,12 20,12.2,-90 20,20 40,20 40,0");

  assert_plan (pulley, "face turn groove part");
  g_assert_cmpfloat (get_operation (pulley, 30)->tool->width, ==,
                     2 * get_operation (pulley, 30)->tool->radius);
  g_assert_null (strchr (plan (ball), '?'));
  assert_no_finding (ball, NOT_PLANNED);
  plan (filleted);
  assert_finding (filleted, SMALL_CORNER, CAUTION);
}

static void
test_a_centre_hole_takes_one_drill (void)
{
  g_autoptr (Lathe) pin = lathe_new ("0,4.309 0,12 60,12 60,19 65,19 65,0 4.6,0 4,2 2,2");

  assert_plan (pin, "face spot turn turn part");
  g_assert_cmpfloat (get_operation (pin, 20)->tool->diameter, ==, 2);
  g_assert_null (strstr (find_finding (pin, SW_FINDING_SLENDER)->text, "does not show"));
}

static void
test_each_end_cuts_its_own_thread (void)
{
  g_autoptr (Lathe) stud = lathe_new ("0,0 0,12 15,12 15,19 30,19 30,10 45,10 45,0");

  add_thread (stud, 2, "M12", 12, 1.75);
  add_thread (stud, 6, "M10", 10, 1.5);
  assert_plan (stud, "face turn turn thread part | face turn turn thread");
  g_assert_cmpfloat (stud->plan->setups[1].chucking->grip_diameter, ==, 19);
}

static void
test_a_thread_needs_a_relief (void)
{
  g_autoptr (Lathe) bare = lathe_new (SHAFT);
  g_autoptr (Lathe) relieved = lathe_new ("0,0 0,12 17,12 17,9 20,9 20,20 40,20 40,0");

  add_thread (bare, 2, "M12", 12, 1.75);
  add_thread (relieved, 2, "M12", 12, 1.75);
  assert_plan (bare, "face turn turn thread part");
  assert_finding (bare, NO_THREAD_RELIEF, CAUTION);
  assert_plan (relieved, "face turn turn groove thread part");
  assert_no_finding (relieved, NO_THREAD_RELIEF);
  g_assert_cmpfloat (get_operation (relieved, 50)->feed_per_rev, ==, 1.75);
}

static void
test_slender_work_gets_the_tailstock (void)
{
  g_autoptr (Lathe) pin = lathe_new ("0,0 0,8 60,8 60,19 65,19 65,0");

  assert_plan (pin, "face spot turn turn part");
  g_assert_true (pin->plan->setups->chucking->tailstock);
  g_assert_cmpfloat (find_finding (pin, SW_FINDING_SLENDER)->value, ==, 7.5);
  assert_says (find_finding (pin, SW_FINDING_SLENDER)->text, "centre hole");
  assert_says (pin->plan->setups->chucking->text, "before parting");

  pin->options.thresholds[SW_THRESHOLD_SLENDER] = 8;
  assert_plan (pin, "face turn turn part");
  assert_no_finding (pin, SLENDER);
}

static void
test_a_long_shaft_spins_slower (void)
{
  g_autoptr (Lathe) shaft = lathe_new ("0,0 0,40 100,40 100,58 500,58 500,40 600,40 600,0");

  plan (shaft);
  g_assert_cmpfloat (shaft->plan->setups[1].chucking->spindle_limit, ==, 1300);
  assert_says (shaft->plan->setups[1].chucking->text, "liner");
}

static void
test_a_bore_may_be_too_deep (void)
{
  g_autoptr (Lathe) deep = lathe_new ("0,40.3 0,60 130,60 130,0 120,0 120,40.3");
  g_autoptr (Lathe) shallow = lathe_new ("0,40.3 0,60 50,60 50,0 40,0 40,40.3");

  plan (deep);
  plan (shallow);
  g_assert_nonnull (find_finding (deep, SW_FINDING_DEEP_BORE));
  assert_no_finding (shallow, DEEP_BORE);
}

static void
test_what_jaws_cannot_hold (void)
{
  g_autoptr (Lathe) thin = lathe_new ("0,96 0,100 40,100 40,96");
  g_autoptr (Lathe) cone = lathe_new ("0,0 0,60 20,100 40,60 40,0");

  plan (thin);
  g_assert_cmpfloat_with_epsilon (find_finding (thin, SW_FINDING_THIN_IN_CHUCK)->value, 0.02, 1e-9);
  assert_no_finding (thin, NOTHING_TO_GRIP);
  plan (cone);
  assert_finding (cone, NOTHING_TO_GRIP, PROBLEM);
}

static void
test_metal_that_is_left_is_mentioned (void)
{
  g_autoptr (Lathe) hooked = lathe_new ("0,0 0,29 10,29 8,23 16,23 14,29 30,29 30,0");
  g_autoptr (Lathe) shaft = lathe_new (SHAFT);
  const guint32 face = 7;

  plan (hooked);
  assert_finding (hooked, UNDERCUT, PROBLEM);
  plan (shaft);
  assert_says (find_finding (shaft, SW_FINDING_SHARP_CORNER)->text, "R0.4");
  assert_no_finding (shaft, NOT_PLANNED);
  shaft->part.unexplained = (SwIndices){ &face, 1 };
  plan (shaft);
  assert_finding (shaft, NOT_PLANNED, PROBLEM);
}

static void
test_a_library_for_the_mill_borrows_lathe_tools (void)
{
  g_autoptr (Lathe) borrower = lathe_new (SHAFT);
  g_autoptr (Lathe) owner = lathe_new (SHAFT);

  set_tools (borrower, "kind,diameter,reach,width\ndrill,5,40,ask Ann");
  assert_plan (borrower, "face turn turn part");
  assert_finding (borrower, ASSUMED, NOTE);

  /* Without a blade, the blank is sawn. */
  set_tools (owner, "kind,diameter,reach,radius\nturning tool,,,0.4");
  assert_plan (owner, "face turn turn | face");
  assert_no_finding (owner, ASSUMED);
}

static void
add_cross_hole (Lathe *self)
{
  SwSegment wall = sw_segment_line (sw_vec2 (2, 0), sw_vec2 (2, 20));
  SwFeature *hole = add_feature (self, SW_FEATURE_HOLE, &wall);

  hole->position = sw_vec3 (10, 0, 30);
  hole->axis = sw_vec3 (-1, 0, 0);
  hole->diameter = 4;
  hole->through = TRUE;
  hole->cut.frame = sw_frame_new (hole->position, hole->axis, sw_vec3_axis (1));
  hole->cut.parent = 4;
}

static void
test_the_mill_starts_from_the_turned_body (void)
{
  g_autoptr (Lathe) shaft = lathe_new (SHAFT);
  const SwDatum datum = { 0, 2 };

  add_cross_hole (shaft);
  shaft->part.process = SW_PROCESS_MILL_TURN;
  shaft->options.datums = &datum;
  shaft->options.n_datums = 1;
  assert_plan (shaft, "face turn turn part | spot drill");
  g_assert_cmpint (shaft->plan->setups[1].machine, ==, SW_MACHINE_MILL);
  g_assert_cmpuint (get_operation (shaft, 60)->features.items[0], ==, 6);
  g_assert_cmpuint (shaft->plan->n_tool_changes, ==, 5);
  g_assert_cmpfloat (shaft->plan->minutes, ==,
                     shaft->plan->setups[0].minutes + shaft->plan->setups[1].minutes);
}

static void
test_flats_from_end_to_end_leave_no_grip (void)
{
  for (int length = 30; length <= 40; length += 10)
    {
      g_autoptr (Lathe) shaft = lathe_new (SHAFT);

      for (int side = -1; side <= 1; side += 2)
        {
          SwSegment rim = sw_segment_arc (sw_vec2 (0, 0), 5, 0, SW_TURN);
          SwFeature *flat = add_feature (shaft, SW_FEATURE_STEP, &rim);

          flat->axis = sw_vec3 (side, 0, 0);
          flat->box = (SwBox){ { -5 * side, -8, 0 }, { -5 * side, 8, length } };
          flat->cut.form = SW_CUT_SWEPT;
          flat->cut.frame = sw_frame_new (flat->box.min, flat->axis, sw_vec3_axis (1));
          flat->cut.depth = flat->depth = 5;
        }
      plan (shaft);
      g_assert_cmpuint (shaft->plan->n_setups, ==, 3);
      g_assert_cmpint (find_finding (shaft, SW_FINDING_NOTHING_TO_GRIP) != NULL, ==, length == 40);
    }
}

static void
test_a_casting_gets_only_its_holes (void)
{
  g_autoptr (Lathe) casting = lathe_new (SHAFT);

  add_cross_hole (casting);
  casting->part.process = SW_PROCESS_OTHER;
  casting->part.turning = NULL;
  assert_plan (casting, "spot drill");
  g_assert_null (casting->plan->bar);
  g_assert_cmpuint (find_finding (casting, SW_FINDING_NOT_PLANNED)->features.count, ==, 5);
}

/* Steps, tapers and grooves at random, from @low to @high in diameter. */
static void
add_random_side (GPtrArray *points, GRand *random, int length, int low, int high, double scale)
{
  int diameter = g_rand_int_range (random, low, high);

  for (int z = 0; z < length; z += g_rand_int_range (random, 3, 15))
    {
      int next = g_rand_int_range (random, low, high);

      if (g_rand_int_range (random, 0, 4) > 0 && z > 0 && next != diameter)
        g_ptr_array_add (points, g_strdup_printf ("%g,%g", z * scale, diameter * scale));
      diameter = next;
      g_ptr_array_add (points, g_strdup_printf ("%g,%g", z * scale, diameter * scale));
    }
  g_ptr_array_add (points, g_strdup_printf ("%g,%g", length * scale, diameter * scale));
}

static char *
make_random_section (GRand *random)
{
  g_autoptr (GPtrArray) outside = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) inside = g_ptr_array_new_with_free_func (g_free);
  int length = g_rand_int_range (random, 4, 40);
  double scale = 0.25 * (1 << g_rand_int_range (random, 0, 5));

  add_random_side (outside, random, length, 22, 34, scale);
  if (g_rand_boolean (random))
    add_random_side (inside, random, length, 12, 21, scale);
  else
    add_random_side (inside, random, length, 0, 1, scale);
  while (inside->len > 0)
    g_ptr_array_add (outside, g_ptr_array_steal_index (inside, inside->len - 1));
  g_ptr_array_add (outside, NULL);
  return g_strjoinv (" ", (char **) outside->pdata);
}

static void
test_any_section_is_cut_or_flagged (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (int round = 0; round < 400; round++)
    {
      g_autofree char *section = make_random_section (random);
      g_autoptr (Lathe) lathe = lathe_new (section);
      gboolean lacks_tool;

      g_test_message ("%s", section);
      lacks_tool = strchr (plan (lathe), '?') != NULL;
      assert_no_finding (lathe, NOT_PLANNED);
      g_assert_true (!lacks_tool || lathe->plan->findings->severity == SW_SEVERITY_PROBLEM);
      for (const SwSetup *setup = lathe->plan->setups; setup < lathe->plan->setups + lathe->plan->n_setups;
           setup++)
        for (const SwOperation *operation = setup->operations;
             operation < setup->operations + setup->n_operations; operation++)
          if (operation->tool != NULL)
            {
              g_assert_cmpfloat (operation->speed, <=, setup->chucking->spindle_limit);
              g_assert_true (operation->minutes > 0 && isfinite (operation->minutes));
              if (operation->tool->kind == SW_TOOL_TURNING_TOOL && operation->kind == SW_OPERATION_TURN
                  && !setup->chucking->grips_inside)
                g_assert_cmpfloat (operation->depth, <, setup->chucking->stick_out);
            }
    }
}

static void
set_specs (Lathe *self, SwSpec *specs, const guint32 *ids, guint32 count)
{
  SwArena *arena = self->analysis->arena;

  for (guint32 i = 0; i < count; i++)
    specs[i].features = (SwIndices){ sw_arena_dup (arena, &ids[i], 1), 1 };
  self->part.specs = sw_arena_dup (arena, (&(SwSpecs){ sw_arena_dup (arena, specs, count), count }), 1);
}

static gboolean
has_finding_of (const Lathe *self, SwFindingKind kind)
{
  for (guint32 i = 0; i < self->plan->n_findings; i++)
    if (self->plan->findings[i].kind == kind)
      return TRUE;
  return FALSE;
}

static void
test_a_fit_is_reamed_or_bored (void)
{
  g_autoptr (Lathe) lathe = lathe_new ("0,8 0,20 15,20 15,8");
  SwSpec size = sw_spec_new (SW_SPEC_DIMENSION);

  g_assert_nonnull (strstr (plan (lathe), "drill turn"));
  size.measure = SW_MEASURE_DIAMETER;
  size.nominal = 8;
  sw_spec_set_fit (&size, "H7", lathe->analysis->arena);
  set_specs (lathe, &size, &(guint32){ 4 }, 1);
  g_assert_nonnull (strstr (plan (lathe), "drill ream"));

  size.lower = 0.005;
  size.upper = 0.014;
  set_specs (lathe, &size, &(guint32){ 4 }, 1);
  g_assert_nonnull (strstr (plan (lathe), "drill bore"));
  g_assert_false (has_finding_of (lathe, SW_FINDING_TOLERANCE_NOT_HELD));

  size.upper = 0.008;
  set_specs (lathe, &size, &(guint32){ 4 }, 1);
  plan (lathe);
  g_assert_true (has_finding_of (lathe, SW_FINDING_TOLERANCE_NOT_HELD));
}

/* The collar, which is feature 4, can be turned with either journal; those, 2 and 6, never together. */
static void
test_a_tight_runout_keeps_one_chucking (void)
{
  static const guint32 pairs[][2] = { { 4, 2 }, { 4, 6 }, { 2, 6 } };

  for (gsize i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      g_autoptr (Lathe) lathe = lathe_new ("0,0 0,20 30,20 30,40 45,40 45,24 75,24 75,0");
      SwSpec specs[] = { sw_spec_new (SW_SPEC_CIRCULAR_RUNOUT), sw_spec_new (SW_SPEC_DATUM) };

      specs[0].value = 0.02;
      specs[0].datums[specs[0].n_datums++].label = specs[1].label = "A";
      set_specs (lathe, specs, pairs[i], 2);
      plan (lathe);
      g_assert_cmpint (has_finding_of (lathe, SW_FINDING_TOLERANCE_ACROSS_SETUPS), ==, pairs[i][0] == 2);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/lathe/stock-has-a-standard-size", test_stock_has_a_standard_size);
  g_test_add_func ("/lathe/the-small-end-comes-first", test_the_small_end_comes_first);
  g_test_add_func ("/lathe/times-follow-the-passes", test_times_follow_the_passes);
  g_test_add_func ("/lathe/a-collar-takes-two-chuckings", test_a_collar_takes_two_chuckings);
  g_test_add_func ("/lathe/a-wide-ring-is-sawn-from-tube", test_a_wide_ring_is_sawn_from_tube);
  g_test_add_func ("/lathe/holes-are-drilled-bored-and-tapped", test_holes_are_drilled_bored_and_tapped);
  g_test_add_func ("/lathe/grooves-get-a-blade-that-fits", test_grooves_get_a_blade_that_fits);
  g_test_add_func ("/lathe/a-thread-needs-a-relief", test_a_thread_needs_a_relief);
  g_test_add_func ("/lathe/slender-work-gets-the-tailstock", test_slender_work_gets_the_tailstock);
  g_test_add_func ("/lathe/a-long-shaft-spins-slower", test_a_long_shaft_spins_slower);
  g_test_add_func ("/lathe/a-bore-may-be-too-deep", test_a_bore_may_be_too_deep);
  g_test_add_func ("/lathe/what-jaws-cannot-hold", test_what_jaws_cannot_hold);
  g_test_add_func ("/lathe/metal-that-is-left-is-mentioned", test_metal_that_is_left_is_mentioned);
  g_test_add_func ("/lathe/a-library-for-the-mill-borrows-lathe-tools",
                   test_a_library_for_the_mill_borrows_lathe_tools);
  g_test_add_func ("/lathe/the-mill-starts-from-the-turned-body", test_the_mill_starts_from_the_turned_body);
  g_test_add_func ("/lathe/round-shapes", test_round_shapes);
  g_test_add_func ("/lathe/a-centre-hole-takes-one-drill", test_a_centre_hole_takes_one_drill);
  g_test_add_func ("/lathe/each-end-cuts-its-own-thread", test_each_end_cuts_its_own_thread);
  g_test_add_func ("/lathe/flats-from-end-to-end-leave-no-grip", test_flats_from_end_to_end_leave_no_grip);
  g_test_add_func ("/lathe/a-casting-gets-only-its-holes", test_a_casting_gets_only_its_holes);
  g_test_add_func ("/lathe/any-section-is-cut-or-flagged", test_any_section_is_cut_or_flagged);
  g_test_add_func ("/lathe/a-fit-is-reamed-or-bored", test_a_fit_is_reamed_or_bored);
  g_test_add_func ("/lathe/a-tight-runout-keeps-one-chucking", test_a_tight_runout_keeps_one_chucking);
  return g_test_run ();
}
