#include "find/views/sw-scale.h"

#include <string.h>

#define SCALE_SLACK 0.005
#define MOST_VOTERS 64
#define LONGEST_BARE_FIGURE 12

/* A dimension's figure allows any scale within a range, because it is rounded. */
typedef struct
{
  SwRange allowed;
  double likeliest;
} Vote;

static gboolean
is_same_scale (double a, double b)
{
  return fabs (a - b) <= SCALE_SLACK * b;
}

static gboolean
is_usual_scale (double scale)
{
  static const double usual[] = { 1, 1.5, 2, 2.5, 3, 4, 5, 8, 10, 20, 50, 100 };

  for (gsize i = 0; i < G_N_ELEMENTS (usual); i++)
    if (is_same_scale (scale, usual[i]) || is_same_scale (scale, 1 / usual[i]))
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
sw_read_sheet_notes (SwSurvey *survey, SwNoteReader *reader, SwBox frame)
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
      if (text->role == SW_STROKE_ANNOTATION && g_ascii_isdigit (text->text[0]))
        continue;

      /* A scale in paper space is that of the viewport; the model is at full size. */
      scale = text->role != SW_STROKE_PAPER ? sw_note_read_scale (reader, text->text, FALSE) : NAN;
      agree (&notes.scale, scale);
      if (!isnan (scale) && sw_vec2_distance (text->position, corner) < nearest)
        {
          nearest = sw_vec2_distance (text->position, corner);
          in_title_block = scale;
        }
      if (text->role != SW_STROKE_PAPER && !sw_box_is_empty (&frame))
        agree (&ratio, sw_note_read_scale (reader, text->text, TRUE));
      agree (&notes.thickness, sw_note_read_thickness (reader, text->text, drawing->unit));
      if (notes.projection == SW_PROJECTION_UNKNOWN)
        notes.projection = sw_note_read_projection (reader, text->text);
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

static Vote
make_vote (SwNoteReader *reader, const SwDimension *dimension, double unit, double noted)
{
  double rounding = 0, figure = sw_note_read_figure (reader, dimension->text, &rounding);
  double stated = 1 / dimension->factor, drawn = dimension->drawn / unit,
         slack = SW_TOLERANCE_SHEET_GAP / unit;
  Vote vote = { { stated * (1 - SW_TOLERANCE_POINT), stated * (1 + SW_TOLERANCE_POINT) }, stated };

  if (!(figure > rounding))
    return vote;

  vote.allowed = (SwRange){ (drawn - slack) / (figure + rounding), (drawn + slack) / (figure - rounding) };
  vote.likeliest = allows (&vote, stated)  ? stated
                   : allows (&vote, 1)     ? 1
                   : allows (&vote, noted) ? noted
                                           : drawn / figure;
  return vote;
}

/* The scale that most dimensions allow, or NAN. A lone figure that the file does not vouch for is more
 * likely to have been typed over than to tell of an odd scale. */
static double
poll_dimensions (SwSurvey *survey, SwNoteReader *reader, const SwLayout *layout, double noted,
                 guint32 *n_at_odds)
{
  g_autoptr (GArray) votes = sw_array_of (Vote);
  double best = NAN, stated = NAN;
  guint32 most = 0;

  for (guint32 i = 0; i < layout->n_views; i++)
    for (guint32 k = 0; k < layout->views[i].figure->dimensions->len && sw_survey_spend (survey, 64); k++)
      {
        const SwDimension *dimension = sw_array_at (layout->views[i].figure->dimensions, SwDimension, k);
        Vote vote = make_vote (reader, dimension, survey->drawing->unit, noted);

        /* The note on a hole may begin with the size of another circle than the one that it points at. */
        if (dimension->drawn > SW_TOLERANCE_SHEET_GAP
            && (dimension->kind == SW_DIMENSION_LENGTH || strlen (dimension->text) <= LONGEST_BARE_FIGURE))
          g_array_append_val (votes, vote);
        stated = 1 / dimension->factor;
      }

  for (guint32 i = 0; i <= MIN (votes->len, MOST_VOTERS); i++)
    {
      double scale = i == 0 ? stated : sw_array_at (votes, Vote, i - 1)->likeliest;
      guint32 count = 0;

      for (guint32 k = 0; k < votes->len; k++)
        count += allows (sw_array_at (votes, Vote, k), scale);
      if (i == 0 || (count > most && (count > 1 || (votes->len == 1 && is_usual_scale (scale)))))
        {
          best = scale;
          most = count;
        }
    }
  *n_at_odds = votes->len - most;
  return best;
}

SwScale
sw_find_scale (SwSurvey *survey, SwNoteReader *reader, const SwSheetNotes *notes, const SwLayout *layout)
{
  double unit = survey->drawing->unit;
  /* What a scale seems to be when the figures are in inches and the file is in millimetres, or the reverse.
   */
  double other_system = unit == SW_INCH ? 1 / SW_INCH : SW_INCH / unit;
  SwScale result = { .origin = SW_SETTING_READ, .figure_unit = unit };

  result.scale = poll_dimensions (survey, reader, layout, notes->scale, &result.n_at_odds);
  if (!is_usual_scale (result.scale) && !is_same_scale (result.scale, notes->scale)
      && (is_usual_scale (result.scale / other_system)
          || is_same_scale (result.scale / other_system, notes->scale)))
    {
      result.scale /= other_system;
      result.figure_unit *= other_system;
    }

  /* A frame that is paper-sized only at the noted scale was enlarged to go round a full-size part. */
  if (isnan (result.scale) && !isnan (notes->scale) && !layout->views[0].figure->off_sheet)
    result.scale = !sw_box_fits_paper (&notes->frame, 1) && sw_box_fits_paper (&notes->frame, notes->scale)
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
