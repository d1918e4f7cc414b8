#include "attach/sw-landing.h"

#include "attach/sw-aiming.h"
#include "model/sw-spec-text.h"
#include "notes/sw-note.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MOST_DISAGREEMENTS 200
#define LEAST_COMPLETENESS 0.85
#define MOST_OVERRIDDEN                                                                                      \
  0.25                /* a figure that is farther from what it spans, as a share, belongs elsewhere          \
                       */
#define MOST_NAMED 12 /* in one warning */

typedef struct
{
  SwAimer aimer;
  const SwPlacing *placing;
  const guint32 *patterns; /* by a feature's index */
  gboolean *is_called_out; /* by a round's index: a thread or a diameter has landed on it */
  const SwRound **rounds;  /* by a tolerance's index: the one that it points at, or NULL */
  GPtrArray *disagreements, *unchecked;
  SwWarnings *warnings;
} Lander;

static const char *
keep_title (const Lander *self, const SwSpec *spec)
{
  g_autofree char *title = sw_spec_get_title (spec, SW_UNITS_MM);

  return sw_arena_strdup (self->aimer.arena, g_strdelimit (title, "\n", ' '));
}

static void
warn (const Lander *self, const char *format, const SwSpec *spec)
{
  sw_warnings_add (self->warnings, self->aimer.arena, SW_WARNING_GENERAL, format, keep_title (self, spec));
}

static void
add_disagreement (const Lander *self, const char *text)
{
  if (g_ptr_array_find_with_equal_func (self->disagreements, text, g_str_equal, NULL))
    return;
  if (self->disagreements->len < MOST_DISAGREEMENTS)
    g_ptr_array_add (self->disagreements, g_strdup (text));
  sw_warnings_add (self->warnings, self->aimer.arena, SW_WARNING_GENERAL, "%s", text);
}

static void
disagree (const Lander *self, const char *format, const SwSpec *spec, double modelled)
{
  g_autofree char *text =
      g_strdup_printf (format, keep_title (self, spec), sw_format_length (modelled, SW_UNITS_MM).text);

  add_disagreement (self, text);
}

static SwNote
read_wording (const Lander *self, const SwSpec *spec)
{
  return sw_note_read (spec->text != NULL ? spec->text : "", 1, self->aimer.arena);
}

/* Pointing */

static double
measure_from_box (const SwBox *box, SwVec2 point)
{
  return hypot (fmax (fmax (box->min.x - point.x, point.x - box->max.x), 0),
                fmax (fmax (box->min.y - point.y, point.y - box->max.y), 0));
}

/* An extension line may start some way from its figure, but a leader ends in it. */
static const SwPlacedFigure *
find_figure (const Lander *self, const SwSpec *spec)
{
  const SwPlacedFigure *best = NULL;
  double least = spec->n_anchors == 2 ? SW_TOLERANCE_EXTENSION_GAP : SW_TOLERANCE_POINTED + spec->reach;

  for (guint i = 0; i < self->placing->figures->len; i++)
    {
      const SwPlacedFigure *placed = sw_array_at (self->placing->figures, SwPlacedFigure, i);
      double distance = fmin (measure_from_box (&placed->figure->box, spec->anchors[0]),
                              measure_from_box (&placed->figure->box, spec->anchors[spec->n_anchors - 1]));

      if (distance < least)
        {
          best = placed;
          least = distance;
        }
    }
  return best;
}

static gboolean
is_same_target (const SwTarget *a, const SwTarget *b)
{
  return a->faces.count == b->faces.count
         && memcmp (a->faces.items, b->faces.items, a->faces.count * sizeof (guint32)) == 0;
}

/* Where a figure fits in several ways, those count in which the tolerance meets something of its size. */
static SwTarget
aim_in_figure (const Lander *self, SwSpec *spec, const SwPlacedFigure *placed, gboolean *is_open)
{
  SwTarget best = { 0 };
  int best_rank = 0;

  for (const SwPose *pose = placed->poses; pose < placed->poses + placed->n_poses; pose++)
    {
      SwTarget target = sw_aim (&self->aimer, spec, pose);
      gboolean suits = spec->kind == SW_SPEC_THREAD
                           ? target.round != NULL && sw_round_suits (target.round, spec)
                           : sw_spec_agrees (spec, target.size);
      int rank = target.faces.count > 0 ? 1 + suits : 0;

      if (rank > best_rank)
        {
          best = target;
          best_rank = rank;
          spec->entry = sw_vec3_negate (pose->image->frame.z);
          *is_open = FALSE;
        }
      else if (rank == best_rank && rank > 0)
        *is_open |= !is_same_target (&target, &best);
    }
  return best;
}

static gboolean
is_callout (const SwSpec *spec)
{
  return spec->kind == SW_SPEC_THREAD
         || (spec->kind == SW_SPEC_DIMENSION && spec->measure == SW_MEASURE_DIAMETER);
}

static const SwRound *
get_round (const Lander *self, guint index)
{
  return sw_array_at (self->aimer.rounds, SwRound, index);
}

/* A callout without a leader lands if just one kind of round has its size. */
static SwTarget
aim_by_size (const Lander *self, const SwSpec *spec)
{
  const SwRound *found = NULL;

  for (guint i = 0; is_callout (spec) && i < self->aimer.rounds->len; i++)
    {
      const SwRound *round = get_round (self, i);

      if (self->is_called_out[i] || !sw_round_suits (round, spec))
        continue;
      if (found != NULL && !sw_rounds_are_alike (found, round, SW_LIKENESS_SHAPE, self->patterns))
        return (SwTarget){ 0 };
      found = found != NULL ? found : round;
    }
  return found != NULL ? (SwTarget){ found, found->faces, 2 * found->radius } : (SwTarget){ 0 };
}

/* Counting */

static guint32
count_alike (const Lander *self, const SwRound *round, SwLikeness likeness)
{
  guint32 count = 0;

  for (guint i = 0; i < self->aimer.rounds->len; i++)
    count += sw_rounds_are_alike (round, get_round (self, i), likeness, self->patterns);
  return count;
}

static void
take_round (const Lander *self, SwSpec *spec, const SwRound *round, GArray *faces)
{
  g_array_append_vals (faces, round->faces.items, round->faces.count);
  self->is_called_out[round - get_round (self, 0)] |= is_callout (spec);
}

static void
take_alike (const Lander *self, SwSpec *spec, const SwRound *round, SwLikeness likeness, gboolean only_free)
{
  g_autoptr (GArray) faces = sw_array_of (guint32);

  g_array_append_vals (faces, spec->elements.items, spec->elements.count);
  for (guint i = 0; i < self->aimer.rounds->len; i++)
    if (!(only_free && self->is_called_out[i])
        && sw_rounds_are_alike (round, get_round (self, i), likeness, self->patterns))
      take_round (self, spec, get_round (self, i), faces);
  spec->elements = sw_indices_from_array (faces, self->aimer.arena);
}

/* “4×” means the four that are most like the one pointed at. */
static void
spread_by_count (const Lander *self, SwSpec *spec, const SwRound *round)
{
  static const SwLikeness likenesses[] = { SW_LIKENESS_SHAPE,         SW_LIKENESS_SHAPE_AND_AXIS,
                                           SW_LIKENESS_SAME_SIDE,     SW_LIKENESS_PATTERN,
                                           SW_LIKENESS_SIZE_AND_AXIS, SW_LIKENESS_SIZE };
  guint32 n_alike = count_alike (self, round, SW_LIKENESS_SHAPE);

  for (gsize i = 0; i < G_N_ELEMENTS (likenesses); i++)
    if (count_alike (self, round, likenesses[i]) == spec->count)
      {
        take_alike (self, spec, round, likenesses[i], FALSE);
        return;
      }
  if (n_alike < spec->count)
    take_alike (self, spec, round, SW_LIKENESS_SHAPE, FALSE);
  disagree (self,
            n_alike < spec->count ? _ ("The drawing has “%s”, but the model has only %s of them.")
                                  : _ ("The drawing has “%s”, but the model has %s of them."),
            spec, n_alike);
}

/* Like holes often share one callout without a count. That is safe to assume where their size is a tap
 * drill's rather than the thread's own. */
static void
spread_to_the_rest (const Lander *self, SwSpec *spec, const SwRound *round)
{
  SwNote note = read_wording (self, spec);
  gboolean is_said = note.typical || note.both_sides || spec->n_anchors == 0;
  gboolean is_core =
      spec->kind == SW_SPEC_THREAD && 2 * round->radius < spec->thread.diameter - SW_TOLERANCE_FIGURE;
  guint n_left = 0;

  for (guint i = 0; i < self->aimer.rounds->len; i++)
    n_left += !self->is_called_out[i]
              && sw_rounds_are_alike (round, get_round (self, i), SW_LIKENESS_SHAPE, self->patterns);
  if (n_left == 0)
    return;

  if (is_said || (is_core && spec->count == 0))
    take_alike (self, spec, round, SW_LIKENESS_SHAPE, TRUE);
  if (!is_said)
    sw_warnings_add (
        self->warnings, self->aimer.arena, SW_WARNING_GENERAL,
        is_core && spec->count == 0
            ? g_dngettext (
                GETTEXT_PACKAGE,
                "“%s” was assumed to hold for %u more feature of the same shape, which has no callout.",
                "“%s” was assumed to hold for %u more features of the same shape, which have no callout.",
                n_left)
            : g_dngettext (GETTEXT_PACKAGE,
                           "“%s” was not put on %u more feature of the same shape, which has no callout.",
                           "“%s” was not put on %u more features of the same shape, which have no callout.",
                           n_left),
        keep_title (self, spec), n_left);
}

/* Checking */

static gboolean
has_depth (const SwFeature *feature, const SwSpec *spec)
{
  gboolean found = sw_spec_agrees (spec, feature->depth) || sw_spec_agrees (spec, feature->hole.tip_depth)
                   || sw_spec_agrees (spec, feature->hole.back_counterbore.depth);

  for (guint32 i = 0; i < feature->hole.n_stages; i++)
    found |= sw_spec_agrees (spec, feature->hole.stages[i].depth);
  return found;
}

/* A drawing may give a thread's depth from a surface above its hole; the tap goes no farther than the bore.
 */
static void
check_thread_depth (const Lander *self, const SwSpec *spec, const SwRound *round)
{
  if (round->is_bore && !round->feature->through
      && spec->thread.depth > round->feature->depth + SW_TOLERANCE_FIGURE)
    disagree (self,
              _ ("The drawing has “%s” where the model’s hole is %s mm deep. The thread ends with the hole."),
              spec, round->feature->depth);
}

/* FALSE if the tolerance cannot be put there. */
static gboolean
check_target (const Lander *self, const SwSpec *spec, const SwTarget *target)
{
  if (spec->kind == SW_SPEC_THREAD && !sw_round_suits (target->round, spec))
    {
      disagree (self,
                _ ("The drawing has “%s” where the model has Ø%s, which does not suit that thread. It was "
                   "left out."),
                spec, target->size);
      return FALSE;
    }
  if (spec->kind == SW_SPEC_THREAD)
    check_thread_depth (self, spec, target->round);
  if (spec->kind != SW_SPEC_DIMENSION)
    return TRUE;
  if (spec->measure == SW_MEASURE_DEPTH ? target->round != NULL && !has_depth (target->round->feature, spec)
                                        : !isnan (target->size) && !sw_spec_agrees (spec, target->size))
    disagree (self, _ ("The drawing has “%s” where the model measures %s mm."), spec,
              spec->measure == SW_MEASURE_DEPTH ? target->round->feature->depth : target->size);
  return TRUE;
}

static void
check_figures (const Lander *self)
{
  for (guint i = 0; i < self->placing->figures->len; i++)
    {
      const SwPlacedFigure *placed = sw_array_at (self->placing->figures, SwPlacedFigure, i);
      SwVec3 centre = sw_box_get_centre (&placed->figure->box);
      g_autofree char *text = NULL;

      if (placed->poses->completeness >= LEAST_COMPLETENESS)
        continue;
      text = g_strdup_printf (_ ("The view at (%s, %s) mm on the sheet lacks %s %% of the edges that the "
                                 "model shows from there. One of the two may be out of date."),
                              sw_number_format (centre.x, 0).text, sw_number_format (centre.y, 0).text,
                              sw_number_format (100 * (1 - placed->poses->completeness), 0).text);
      add_disagreement (self, text);
    }
}

/* Landing */

static gboolean
is_plain_size (const SwSpec *spec)
{
  return spec->kind == SW_SPEC_DIMENSION && isnan (spec->lower) && isnan (spec->upper) && spec->fit == NULL
         && !(spec->modifiers & SW_MODIFIER_REAMED);
}

static void
report_lost (const Lander *self, const SwSpec *spec, gboolean is_in_a_view)
{
  if (is_plain_size (spec))
    g_ptr_array_add (self->unchecked, g_strdup (keep_title (self, spec)));
  else if (spec->n_anchors == 0 && spec->kind != SW_SPEC_NOTE)
    warn (self, _ ("“%s” on the drawing points at nothing, so it is on no feature."), spec);
  else if (spec->n_anchors > 0)
    warn (self,
          is_in_a_view ? _ ("“%s” on the drawing meets nothing in the model, so it is on no feature.")
                       : _ ("“%s” on the drawing is in a figure that was not placed on the model, so it is "
                            "on no feature."),
          spec);
}

/* A callout's depth, and its words, go with the thread or the diameter before them. */
static gboolean
follows_callout (const SwSpec *spec, const SwSpec *before)
{
  return (spec->kind == SW_SPEC_NOTE
          || (spec->kind == SW_SPEC_DIMENSION && spec->measure == SW_MEASURE_DEPTH))
         && spec->n_anchors == before->n_anchors && sw_near_point (spec->anchors[0], before->anchors[0]);
}

/* A figure beside a sign that could not be read may be a tolerance. */
static gboolean
is_callout_in_words (const Lander *self, const SwSpec *spec)
{
  SwNote note = read_wording (self, spec);

  return (note.about_holes && (spec->n_anchors > 0 || spec->thread.diameter == 0))
         || (note.incomplete && spec->n_anchors == 2);
}

static void
land (const Lander *self, SwSpec *specs, guint32 index)
{
  SwSpec *spec = &specs[index];
  const SwPlacedFigure *placed = spec->n_anchors > 0 ? find_figure (self, spec) : NULL;
  gboolean is_open = FALSE;
  SwTarget target = spec->n_anchors == 0 ? aim_by_size (self, spec) : (SwTarget){ 0 };

  if (spec->kind == SW_SPEC_NOTE && is_callout_in_words (self, spec))
    warn (self,
          _ ("“%s” on the drawing is not fully understood. It is kept as a note; check the plan against it."),
          spec);
  if (index > 0 && follows_callout (spec, spec - 1) && self->rounds[index - 1] != NULL)
    target = (SwTarget){ self->rounds[index - 1], spec[-1].elements, NAN };
  else if (placed != NULL)
    target = aim_in_figure (self, spec, placed, &is_open);

  if (is_plain_size (spec) && spec->n_anchors == 2
      && fabs (target.size / spec->nominal - 1) > MOST_OVERRIDDEN)
    target = (SwTarget){ 0 };
  if (target.faces.count == 0)
    report_lost (self, spec, placed != NULL);
  if (target.faces.count == 0 || !check_target (self, spec, &target))
    return;
  if (is_open && !is_plain_size (spec))
    {
      warn (self,
            _ ("“%s” on the drawing is in a figure that fits the model in more than one way, so it is on no "
               "feature."),
            spec);
      return;
    }

  spec->elements = target.faces;
  self->rounds[index] = target.round;
  if (target.round == NULL || spec->kind == SW_SPEC_NOTE
      || (spec->kind == SW_SPEC_DIMENSION && spec->measure == SW_MEASURE_DEPTH))
    return;
  if (spec->kind == SW_SPEC_DIMENSION && spec->measure == SW_MEASURE_LENGTH && !isnan (target.size))
    spec->measure = SW_MEASURE_DIAMETER;
  self->is_called_out[target.round - get_round (self, 0)] |= is_callout (spec);
  if (spec->count > 1)
    spread_by_count (self, spec, target.round);
}

/* A thread that is only mentioned again, as in a table of revisions, is a note. */
static gboolean
only_repeats (const SwSpec *spec, const SwSpec *specs, guint32 count)
{
  for (guint32 i = 0; spec->kind == SW_SPEC_THREAD && spec->n_anchors == 0 && spec->count == 0 && i < count;
       i++)
    if (specs[i].kind == SW_SPEC_THREAD && specs[i].n_anchors > 0
        && sw_same_length (specs[i].thread.diameter, spec->thread.diameter)
        && sw_same_length (specs[i].thread.pitch, spec->thread.pitch))
      return TRUE;
  return FALSE;
}

static void
warn_of_unchecked (const Lander *self)
{
  g_autoptr (GString) list = g_string_new (NULL);

  for (guint i = 0; i < MIN (self->unchecked->len, MOST_NAMED); i++)
    g_string_append_printf (list, "%s%s", i > 0 ? ", " : "", (const char *) self->unchecked->pdata[i]);
  if (self->unchecked->len > 0)
    sw_warnings_add (self->warnings, self->aimer.arena, SW_WARNING_GENERAL,
                     _ ("These sizes of the drawing, which have no tolerance of their own, were not checked "
                        "against the model: %s%s."),
                     list->str, self->unchecked->len > MOST_NAMED ? ", …" : "");
}

/* What points at its place comes first, and what is left goes to callouts without a leader or a count. */
static void
land_all (const Lander *self, SwSpec *specs, guint32 count)
{
  check_figures (self);
  for (int is_loose = 0; is_loose < 2; is_loose++)
    for (guint32 i = 0; i < count; i++)
      if ((specs[i].n_anchors == 0) == is_loose)
        land (self, specs, i);
  for (int is_thread = 1; is_thread >= 0; is_thread--)
    for (guint32 i = 0; i < count; i++)
      if (self->rounds[i] != NULL && is_callout (&specs[i]) && !is_plain_size (&specs[i])
          && (specs[i].kind == SW_SPEC_THREAD) == is_thread)
        spread_to_the_rest (self, &specs[i], self->rounds[i]);
  warn_of_unchecked (self);
}

const SwSpecs *
sw_land_specs (const SwSpecs *sheet, const SwPlacing *placing, const SwPart *part, SwArena *arena,
               SwAttachment *attachment, SwWarnings *warnings)
{
  g_autoptr (GArray) rounds = sw_list_rounds (part, arena);
  g_autofree guint32 *patterns = sw_part_map_patterns (part);
  g_autofree gboolean *is_called_out = g_new0 (gboolean, rounds->len + 1);
  g_autofree const SwRound **pointed = g_new0 (const SwRound *, sheet->count + 1);
  g_autoptr (GPtrArray) disagreements = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) unchecked = g_ptr_array_new_with_free_func (g_free);
  Lander self = { { part, rounds, arena }, placing,   patterns, is_called_out, pointed,
                  disagreements,           unchecked, warnings };
  SwSpecs *landed = sw_arena_dup (arena, sheet, 1);
  SwSpec *specs = sw_arena_dup (arena, sheet->items, sheet->count);
  const char **texts;

  for (SwSpec *spec = specs; spec < specs + sheet->count; spec++)
    if (only_repeats (spec, sheet->items, sheet->count))
      spec->kind = SW_SPEC_NOTE;
  land_all (&self, specs, sheet->count);
  landed->items = specs;
  attachment->disagreements = texts = sw_arena_new0 (arena, const char *, disagreements->len);
  for (; attachment->n_disagreements < disagreements->len; attachment->n_disagreements++)
    texts[attachment->n_disagreements] =
        sw_arena_strdup (arena, disagreements->pdata[attachment->n_disagreements]);
  return landed;
}
