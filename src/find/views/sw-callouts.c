#include "find/views/sw-callouts.h"

#include "base/sw-number.h"
#include "notes/sw-note.h"

#include <glib/gi18n-lib.h>

/* How far a leader's tip may lie from its circle, and its tail from its text, in heights of that text. */
#define TIP_REACH 0.5
#define TAIL_REACH 3.0
/* A figure in a note is rounded by at most this many millimetres. */
#define SIZE_SLACK 0.06
/* A thread is called out on anything from its core to a clearance hole; these are shares of its diameter. */
#define NARROWEST_THREADED_BORE 0.68
#define WIDEST_THREADED_BORE 1.2
/* Reading a note takes about as long as comparing this many lines. */
#define NOTE_COST 128

typedef struct
{
  SwNote callout;
  const char *text;
  SwSweep *bore;
} Note;

typedef struct
{
  SwReading *reading;
  double unit;
  SwArena *arena;
  SwWarnings *warnings;
  GPtrArray *bores; /* the narrowest stage of each hole */
  const SwBoxTree *tree;
  GArray *notes;
} Attacher;

static double
get_diameter (const Attacher *self, const SwSweep *sweep)
{
  return 2 * sweep->radius / self->reading->scale;
}

static const SwSweep *
get_widest_stage (const SwReading *reading, const SwSweep *sweep)
{
  const SwSweep *stage = sw_reading_get_stage (reading, sweep, 0);

  return stage != NULL ? get_widest_stage (reading, stage) : sweep;
}

static void
index_bores (Attacher *self)
{
  g_autoptr (GArray) boxes = sw_array_of (SwBox);

  for (guint32 i = 0; i < self->reading->sweeps->len; i++)
    {
      SwSweep *sweep = sw_reading_get_sweep (self->reading, i);

      if (sw_sweep_is_bore (sweep) && !sweep->holds_more && sweep->sight->view != NULL
          && !sweep->sight->view->figure->imagined)
        {
          g_ptr_array_add (self->bores, sweep);
          g_array_append_val (boxes, get_widest_stage (self->reading, sweep)->contour->ring.box);
        }
    }
  self->tree =
      sw_box_tree_new (self->reading->survey->arena, (const SwBox *) (gconstpointer) boxes->data, boxes->len);
}

/* A leader may point at a hole in the view of its other end, too. */
static SwSweep *
find_bore_at (Attacher *self, SwVec2 point)
{
  const SwReading *reading = self->reading;
  SwSweep *nearest = NULL;
  double least = INFINITY;

  for (guint32 i = 0; i <= reading->layout->n_views && nearest == NULL; i++)
    {
      const SwSight *sight = i > 0 ? reading->sights[i - 1] : NULL;
      SwVec2 place = point;

      if (sight != NULL)
        {
          if (sight->opposite == NULL
              || !sw_box_holds (&sight->opposite->figure->box, sw_vec3 (point.x, point.y, 0), 0))
            continue;
          place = sw_frame_flatten (&sight->plane, sw_frame_lift (&sight->opposite_frame, point, 0));
        }

      sw_survey_find (reading->survey, self->tree, sw_box_between (place, place), TIP_REACH, reading->found);
      for (guint32 k = 0; k < reading->found->len; k++)
        {
          SwSweep *bore = self->bores->pdata[g_array_index (reading->found, guint32, k)];

          if (sw_vec2_distance (bore->contour->centre, place) < least)
            {
              nearest = bore;
              least = sw_vec2_distance (bore->contour->centre, place);
            }
        }
    }
  return nearest;
}

static gboolean
fits_thread (const Attacher *self, const SwSweep *bore, const SwThread *thread, double widest)
{
  double share = get_diameter (self, bore) / thread->diameter;

  return share >= NARROWEST_THREADED_BORE && share <= widest;
}

/* A note that points at no circle must name the bore's size, or a thread that is drawn, or the right count.
 */
static SwSweep *
find_bore_by_size (Attacher *self, const SwNote *callout)
{
  SwSweep *first = NULL;
  guint32 count = 0;

  for (guint32 i = 0; i < self->bores->len && sw_survey_spend (self->reading->survey, 1); i++)
    {
      SwSweep *bore = self->bores->pdata[i];

      if (callout->diameter.value > 0
              ? fabs (get_diameter (self, bore) - callout->diameter.value) <= SIZE_SLACK
          : bore->thread.diameter > 0
              ? fabs (bore->thread.diameter - callout->thread.diameter) <= SIZE_SLACK
              : callout->count > 0 && callout->thread.diameter > 0
                    && fits_thread (self, bore, &callout->thread, 1 + SW_TOLERANCE_LENGTH))
        {
          first = first != NULL ? first : bore;
          count++;
        }
    }
  return first != NULL && (first->thread.diameter > 0 || count == MAX (callout->count, 1)) ? first : NULL;
}

static gboolean
read_callout (const char *text, double unit, SwArena *arena, SwNote *note)
{
  *note = sw_note_read (text, unit, arena);
  return sw_note_is_callout (note);
}

static void
add_note (Attacher *self, const char *text, SwSweep *bore)
{
  Note note = { .text = text, .bore = bore };

  if (!sw_survey_spend (self->reading->survey, NOTE_COST)
      || !read_callout (text, self->unit, self->arena, &note.callout))
    return;

  note.bore = bore != NULL ? bore : find_bore_by_size (self, &note.callout);
  if (note.bore != NULL)
    g_array_append_val (self->notes, note);
}

static guint32
find_text_at_tail (SwSurvey *survey, const SwBoxTree *texts, SwVec2 tail, GArray *found)
{
  guint32 nearest = SW_NONE;
  double least = INFINITY;

  sw_survey_find (survey, texts, sw_box_between (tail, tail), 0, found);
  for (guint32 k = 0; k < found->len; k++)
    {
      guint32 index = g_array_index (found, guint32, k);
      SwBox box = sw_text_get_box (&survey->drawing->texts[index]);
      double distance = sw_vec2_distance (
          tail, sw_vec2 (CLAMP (tail.x, box.min.x, box.max.x), CLAMP (tail.y, box.min.y, box.max.y)));

      nearest = distance < least ? index : nearest;
      least = MIN (least, distance);
    }
  return nearest;
}

static const SwBoxTree *
index_texts (SwSurvey *survey)
{
  const SwDrawing *drawing = survey->drawing;
  g_autofree SwBox *boxes = g_new0 (SwBox, drawing->n_texts + 1);

  for (guint32 i = 0; i < drawing->n_texts; i++)
    {
      SwBox box = sw_text_get_box (&drawing->texts[i]);

      boxes[i] = drawing->texts[i].role == SW_STROKE_ANNOTATION
                     ? SW_BOX_EMPTY
                     : sw_box_shrink (&box, -TAIL_REACH * drawing->texts[i].height);
    }
  return sw_box_tree_new (survey->arena, boxes, drawing->n_texts);
}

SwCallouts
sw_find_callouts (SwSurvey *survey)
{
  const SwDrawing *drawing = survey->drawing;
  const SwBoxTree *texts = index_texts (survey);
  SwLeader *leaders = sw_arena_dup (survey->arena, drawing->leaders, drawing->n_leaders);
  g_autofree SwBox *tips = g_new0 (SwBox, drawing->n_leaders + 1);
  g_autofree guint8 *led = g_new0 (guint8, drawing->n_texts + 1);
  g_autoptr (GArray) found = sw_array_of (guint32);
  SwCallouts self = { .leaders = leaders,
                      .loose = sw_arena_new0 (survey->arena, const char *, drawing->n_texts) };
  SwNote callout;

  for (guint32 i = 0; i < drawing->n_leaders; i++)
    {
      guint32 text = find_text_at_tail (survey, texts, leaders[i].tail, found);

      if (text != SW_NONE)
        {
          led[text] = TRUE;
          leaders[i].text = leaders[i].text != NULL ? leaders[i].text : drawing->texts[text].text;
        }
      tips[i] = leaders[i].text != NULL ? sw_box_between (leaders[i].tip, leaders[i].tip) : SW_BOX_EMPTY;
    }
  self.tips = sw_box_tree_new (survey->arena, tips, drawing->n_leaders);

  for (guint32 i = 0; i < drawing->n_texts && sw_survey_spend (survey, NOTE_COST); i++)
    if (!led[i] && drawing->texts[i].role != SW_STROKE_ANNOTATION
        && read_callout (drawing->texts[i].text, 1, survey->arena, &callout))
      self.loose[self.n_loose++] = drawing->texts[i].text;
  return self;
}

static void
collect_notes (Attacher *self, const SwCallouts *callouts)
{
  const SwReading *reading = self->reading;
  g_autoptr (GArray) found = sw_array_of (guint32);

  for (const SwViewLines *view = reading->views; view < reading->views + reading->layout->n_views; view++)
    {
      sw_survey_find (reading->survey, callouts->tips, view->figure->box, TIP_REACH, found);
      for (guint32 i = 0; i < found->len && !view->figure->imagined; i++)
        {
          const SwLeader *leader = &callouts->leaders[g_array_index (found, guint32, i)];

          add_note (self, leader->text, find_bore_at (self, leader->tip));
        }

      for (guint32 i = 0; i < view->figure->dimensions->len; i++)
        {
          const SwDimension *dimension = sw_array_at (view->figure->dimensions, SwDimension, i);
          SwSweep *bore =
              dimension->kind == SW_DIMENSION_DIAMETER
                  ? find_bore_at (self, sw_vec2_lerp (dimension->points[0], dimension->points[1], 0.5))
                  : NULL;

          if (bore != NULL)
            add_note (self, dimension->text, bore);
        }
    }

  for (guint32 i = 0; i < callouts->n_loose; i++)
    add_note (self, callouts->loose[i], NULL);
}

static gboolean
lacks_depth (const SwSweep *sweep)
{
  return sweep->proof >= SW_PROOF_BOTH_FACES;
}

static void
apply_to_stages (const Attacher *self, const SwNote *callout, SwSweep *bore)
{
  double scale = self->reading->scale;

  for (SwSweep *inner = bore, *stage; (stage = sw_reading_get_stage (self->reading, inner, 0)) != NULL;
       inner = stage)
    {
      double diameter = get_diameter (self, stage), inset = stage->radius - inner->radius;

      if (!lacks_depth (stage))
        continue;
      if (fabs (diameter - callout->counterbore.value) <= SIZE_SLACK && callout->counterbore_depth.value > 0)
        stage->depths.to = stage->depths.from + callout->counterbore_depth.value * scale;
      else if (fabs (diameter - callout->countersink.value) <= SIZE_SLACK
               && callout->countersink_angle.value > 0 && callout->countersink_angle.value < G_PI)
        stage->depths.slope =
            (SwSlope){ .inset = inset, .drop = inset / tan (callout->countersink_angle.value / 2) };
      else
        continue;
      stage->proof = SW_PROOF_CALLOUT;
    }
}

static void
apply_callout (const Attacher *self, const SwNote *callout, SwSweep *bore)
{
  gboolean names_bore = !(fabs (get_diameter (self, bore) - callout->diameter.value) > SIZE_SLACK);
  double mouth = get_widest_stage (self->reading, bore)->depths.from;

  apply_to_stages (self, callout, bore);
  if (lacks_depth (bore) && names_bore
      && (callout->through || callout->depth.value > 0 || callout->thread.depth > 0))
    {
      /* A thread's depth says that the hole is blind, but not how deep it was drilled. */
      bore->depths.through = callout->through;
      bore->proof = callout->through || callout->depth.value > 0 ? SW_PROOF_CALLOUT : SW_PROOF_NONE;
      bore->depths.to = callout->through           ? sw_reading_get_far_depth (self->reading, bore->sight)
                        : callout->depth.value > 0 ? mouth + callout->depth.value * self->reading->scale
                                                   : bore->depths.from;
    }

  if (callout->thread.diameter > 0 && fits_thread (self, bore, &callout->thread, WIDEST_THREADED_BORE))
    {
      double drawn_depth = bore->thread.diameter > 0 ? bore->thread.depth : NAN;

      bore->thread = callout->thread;
      if (callout->thread.depth > 0)
        bore->thread.depth -= (bore->depths.from - mouth) / self->reading->scale;
      else
        bore->thread.depth = drawn_depth;
    }
}

static gboolean
speaks_of_recess (const Attacher *self, const Note *note)
{
  return note->callout.counterbore.value > 0 || note->callout.countersink.value > 0
         || fabs (get_diameter (self, note->bore) - note->callout.diameter.value) > SIZE_SLACK;
}

static gboolean
is_like (const Attacher *self, const Note *note, const SwSweep *other)
{
  return sw_near (note->bore->radius, other->radius)
         && sw_vec3_is_parallel (note->bore->sight->inward, other->sight->inward)
         && (!speaks_of_recess (self, note)
             || sw_near (get_widest_stage (self->reading, note->bore)->radius,
                         get_widest_stage (self->reading, other)->radius));
}

/* With a count, a note speaks of all like holes, provided that the notes on them count them all. */
static void
spread_note (Attacher *self, const Note *note)
{
  const SwNote *callout = &note->callout;
  guint32 n_like = 0, n_counted = 0;

  if (!sw_survey_spend (self->reading->survey, self->bores->len + self->notes->len))
    return;

  for (guint32 i = 0; i < self->bores->len; i++)
    n_like += is_like (self, note, self->bores->pdata[i]);
  for (const Note *other = sw_array_at (self->notes, Note, 0);
       other < sw_array_at (self->notes, Note, self->notes->len); other++)
    if (is_like (self, note, other->bore) && other->callout.thread.diameter == callout->thread.diameter
        && speaks_of_recess (self, other) == speaks_of_recess (self, note)
        && (other == note || !g_str_equal (other->text, note->text)))
      n_counted += other->callout.count;

  for (guint32 i = 0; i < self->bores->len && n_counted >= n_like; i++)
    if (self->bores->pdata[i] != note->bore && is_like (self, note, self->bores->pdata[i]))
      apply_callout (self, callout, self->bores->pdata[i]);

  if (n_counted != n_like)
    sw_warnings_add (self->warnings, self->arena, SW_WARNING_GENERAL,
                     _ ("The notes on the holes of Ø%s mm count %u, but the drawing shows %u; check which "
                        "holes they mean."),
                     sw_number_format (get_diameter (self, note->bore), 3).text, n_counted, n_like);
}

void
sw_apply_callouts (SwReading *reading, const SwCallouts *callouts, double unit, SwArena *arena,
                   SwWarnings *warnings)
{
  g_autoptr (GPtrArray) bores = g_ptr_array_new ();
  g_autoptr (GArray) notes = sw_array_of (Note);
  Attacher self = { reading, unit, arena, warnings, bores, NULL, notes };

  if (reading->survey->drawing->n_texts == 0)
    return;

  index_bores (&self);
  if (bores->len > 0)
    collect_notes (&self, callouts);

  for (guint32 i = 0; i < notes->len; i++)
    {
      const Note *note = sw_array_at (notes, Note, i);
      const SwThread *thread = &note->callout.thread;
      double diameter = get_diameter (&self, note->bore);

      apply_callout (&self, &note->callout, note->bore);
      if (note->callout.count > 1)
        spread_note (&self, note);
      if (thread->diameter > 0 && !fits_thread (&self, note->bore, thread, 1 - SW_TOLERANCE_LENGTH))
        sw_warnings_add (warnings, arena, SW_WARNING_GENERAL,
                         _ ("A thread of Ø%s mm is called out on a hole that is drawn at Ø%s mm, which is "
                            "not its core; the hole is reported as drawn."),
                         sw_number_format (thread->diameter, 3).text, sw_number_format (diameter, 3).text);
    }
}
