#include "find/views/sw-scale.h"

#include "notes/sw-note.h"
#include "notes/sw-sheet-note.h"

#define SCALE_SLACK 0.005
#define MOST_VOTERS 64
/* A scale that is no usual one needs this many dimensions of different sizes, and this share of them all. */
#define FEWEST_FOR_ODD_SCALE 3
#define SHARE_FOR_ODD_SCALE 0.6

/* A dimension's figure allows any scale within a range, because it is rounded. */
typedef struct
{
  SwRange allowed;
  double likeliest;
  double drawn;
  gboolean odd; /* neither the file, nor a note, nor custom vouches for the likeliest */
  gboolean has_unit;
} Vote;

static gboolean
is_same_scale (double a, double b)
{
  return fabs (a - b) <= SCALE_SLACK * b;
}

static const double usual_scales[] = { 1, 2, 5, 10, 4, 2.5, 20, 3, 1.5, 8, 50, 100 };

static gboolean
is_usual_scale (double scale)
{
  for (gsize i = 0; i < G_N_ELEMENTS (usual_scales); i++)
    if (is_same_scale (scale, usual_scales[i]) || is_same_scale (scale, 1 / usual_scales[i]))
      return TRUE;
  return FALSE;
}

/* Keeps the value that all notes agree on; two that differ leave infinity. */
static void
agree (double *agreed, double value)
{
  if (!isnan (value))
    *agreed = isnan (*agreed) || is_same_scale (value, *agreed) ? value : INFINITY;
}

SwSheetNotes
sw_read_sheet_notes (SwSurvey *survey, SwBox frame)
{
  const SwDrawing *drawing = survey->drawing;
  SwSheetNotes notes = { .scale = NAN, .thickness = NAN, .frame = frame };
  /* Details have scales of their own. The sheet's is in the title block, at the bottom right. */
  SwVec2 corner = { frame.max.x, frame.min.y };
  double ratio = NAN, in_title_block = NAN,
         nearest = sw_box_is_empty (&frame) ? 0 : sw_box_get_extent (&frame, 0) / 2, scale;

  for (const SwText *text = drawing->texts;
       text < drawing->texts + drawing->n_texts && sw_survey_spend (survey, 64); text++)
    {
      SwSheetNote note;

      if (text->role == SW_STROKE_ANNOTATION && g_ascii_isdigit (text->text[0]))
        continue;

      note = sw_sheet_note_read (text->text, drawing->unit);
      /* A scale in paper space is that of the viewport; the model is at full size. */
      scale = text->role != SW_STROKE_PAPER ? note.scale : NAN;
      agree (&notes.scale, scale);
      if (!isnan (scale) && sw_vec2_distance (text->position, corner) < nearest)
        {
          nearest = sw_vec2_distance (text->position, corner);
          in_title_block = scale;
        }
      if (text->role != SW_STROKE_PAPER && !sw_box_is_empty (&frame) && note.is_bare)
        agree (&ratio, note.ratio);
      agree (&notes.thickness, note.thickness);
      if (notes.projection == SW_PROJECTION_UNKNOWN)
        notes.projection = note.projection;
    }

  notes.scale = isfinite (notes.scale)      ? notes.scale
                : isfinite (in_title_block) ? in_title_block
                : isfinite (ratio)          ? ratio
                                            : NAN;
  notes.thickness = isfinite (notes.thickness) ? notes.thickness : NAN;
  return notes;
}

static gboolean
allows (const Vote *vote, double scale)
{
  return scale >= vote->allowed.from && scale <= vote->allowed.to;
}

/* What a scale seems to be when the figures are in inches and the file is in millimetres, or the reverse. */
static double
get_other_system (double unit)
{
  return unit == SW_INCH ? 1 / SW_INCH : SW_INCH / unit;
}

/* Lines may be drawn anywhere within a tolerance, or at the nominal size outside it. */
static Vote
vote_for_figure (const SwSurvey *survey, const SwDimension *dimension, const SwSize *size, double figure,
                 double noted)
{
  double slack = SW_TOLERANCE_SHEET_GAP + survey->noise,
         other_system = get_other_system (survey->drawing->unit);
  double rounding = size->limits ? 0 : size->rounding;
  Vote vote = { .allowed = { (dimension->drawn - slack) / (figure + fmax (size->upper, rounding)),
                             (dimension->drawn + slack)
                                 / MAX (figure + fmin (size->lower, -rounding), figure / 2) },
                .drawn = dimension->drawn,
                .has_unit = size->has_unit };
  double vouched[3 + 4 * G_N_ELEMENTS (usual_scales)] = { 1 / dimension->factor, noted,
                                                          noted * other_system };

  for (gsize i = 0; i < 4 * G_N_ELEMENTS (usual_scales); i++)
    vouched[3 + i] = pow (usual_scales[i / 2 % G_N_ELEMENTS (usual_scales)], i % 2 == 0 ? 1 : -1)
                     * (i < 2 * G_N_ELEMENTS (usual_scales) ? 1 : other_system);
  for (gsize i = 0; i < G_N_ELEMENTS (vouched); i++)
    if (allows (&vote, vouched[i]))
      {
        vote.likeliest = vouched[i];
        return vote;
      }
  vote.likeliest = dimension->drawn / figure;
  vote.odd = TRUE;
  return vote;
}

/* The note on a hole may begin with the size of another circle than the one that it points at, and a thread's
 * lines need not be at its size. */
static void
add_vote (SwSurvey *survey, const SwDimension *dimension, double noted, GArray *votes)
{
  SwNote note = sw_note_read (dimension->text, survey->drawing->unit, survey->arena);
  const SwSize *size = sw_note_get_figure (&note);
  double stated = 1 / dimension->factor;
  Vote vote = { { stated * (1 - SW_TOLERANCE_POINT), stated * (1 + SW_TOLERANCE_POINT) },
                stated,
                dimension->drawn };

  if (dimension->drawn <= SW_TOLERANCE_SHEET_GAP || note.thread.diameter > 0 || note.counterbore.value > 0
      || note.countersink.value > 0 || note.chamfer.value > 0 || note.incomplete)
    return;

  if (size != NULL && size->value > size->rounding)
    vote = vote_for_figure (survey, dimension, size, size->value, noted);
  if (size != NULL && size->thousands > 0 && vote.likeliest != stated)
    {
      SwSize whole = { .rounding = 1000 * size->rounding,
                       .lower = size->lower,
                       .upper = size->upper,
                       .has_unit = size->has_unit };
      Vote other = vote_for_figure (survey, dimension, &whole, size->thousands, noted);

      vote = other.likeliest == stated || fabs (log (other.likeliest)) < fabs (log (vote.likeliest)) ? other
                                                                                                     : vote;
    }
  g_array_append_val (votes, vote);
}

/* The longest dimension fixes a scale best. */
static int
compare_votes (gconstpointer first, gconstpointer second)
{
  const Vote *a = first, *b = second;

  return a->odd != b->odd ? a->odd - b->odd : sw_compare_doubles (&b->drawn, &a->drawn);
}

/* How many of @votes allow @scale, and of how many sizes those are. */
static guint32
count_support (GArray *votes, double scale, guint32 *n_sizes)
{
  guint32 count = 0;
  double last = NAN;

  *n_sizes = 0;
  for (const Vote *vote = sw_array_at (votes, Vote, 0); vote < sw_array_at (votes, Vote, votes->len); vote++)
    if (allows (vote, scale))
      {
        count++;
        *n_sizes += !sw_near (vote->drawn, last);
        last = vote->drawn;
      }
  return count;
}

/* The vote for the scale that most dimensions allow; that scale is NAN if there are none. A lone figure that
 * the file does not vouch for is more likely to have been typed over than to tell of another scale. */
static Vote
poll_dimensions (SwSurvey *survey, const SwLayout *layout, double noted, guint32 *n_at_odds)
{
  g_autoptr (GArray) votes = g_array_sized_new (FALSE, FALSE, sizeof (Vote), 1);
  Vote best = { .likeliest = NAN };
  guint32 most, n_sizes;

  for (guint32 i = 0; i < layout->n_views; i++)
    for (guint32 k = 0; k < layout->views[i].figure->dimensions->len && sw_survey_spend (survey, 64); k++)
      {
        const SwDimension *dimension = sw_array_at (layout->views[i].figure->dimensions, SwDimension, k);

        add_vote (survey, dimension, noted, votes);
        best.likeliest = 1 / dimension->factor;
      }

  g_array_sort (votes, compare_votes);
  most = count_support (votes, best.likeliest, &n_sizes);
  for (guint32 i = 0; i < MIN (votes->len, MOST_VOTERS); i++)
    {
      const Vote *vote = sw_array_at (votes, Vote, i);
      guint32 count = count_support (votes, vote->likeliest, &n_sizes);
      gboolean convinces = vote->odd
                               ? n_sizes >= FEWEST_FOR_ODD_SCALE && count >= SHARE_FOR_ODD_SCALE * votes->len
                               : count > 1 || votes->len == 1 || vote->likeliest == noted;

      if (count > most && convinces)
        {
          best = *vote;
          most = count;
        }
    }
  *n_at_odds = votes->len - most;
  return best;
}

SwScale
sw_find_scale (SwSurvey *survey, const SwSheetNotes *notes, const SwLayout *layout)
{
  double unit = survey->drawing->unit, other_system = get_other_system (unit);
  SwScale result = { .origin = SW_SETTING_READ, .figure_unit = unit };
  Vote vote = poll_dimensions (survey, layout, notes->scale, &result.n_at_odds);

  result.scale = vote.likeliest;
  if (!vote.has_unit && !is_usual_scale (result.scale) && !is_same_scale (result.scale, notes->scale)
      && (is_usual_scale (result.scale / other_system)
          || is_same_scale (result.scale / other_system, notes->scale)))
    {
      result.scale /= other_system;
      result.figure_unit *= other_system;
    }

  /* A frame that is paper-sized only at the noted scale was enlarged to go round a full-size part. */
  if (isnan (result.scale) && !isnan (notes->scale) && !layout->views[0].figure->off_sheet)
    result.scale = survey->drawing->grain == 0 && !sw_box_fits_paper (&notes->frame, 1)
                           && sw_box_fits_paper (&notes->frame, notes->scale)
                       ? 1
                       : notes->scale;

  if (survey->options->scale > 0)
    {
      result.scale = survey->options->scale;
      result.origin = SW_SETTING_GIVEN;
    }
  else if (!(result.scale > SW_TOLERANCE_POINT && result.scale < 1 / SW_TOLERANCE_POINT))
    {
      result.scale = 1;
      result.origin = SW_SETTING_ASSUMED;
    }
  return result;
}
