#include "find/views/sw-dash-links.h"

#include <string.h>

#define LONGEST_DASH 64.0
/* A gap is no wider than this, or than the dash before it. */
#define WIDEST_DASH_GAP 5.0
/* It takes this many ends of chords to show a circle. */
#define FEWEST_CHORD_ENDS 6

typedef enum
{
  CONTACT_UNKNOWN,
  CONTACT_FREE,
  CONTACT_CONTINUED, /* by a stroke on its own line */
  CONTACT_ANCHORED,
} Contact;

/* Where dashed lines lie over each other, the nearest dash may be another line's. */
typedef enum
{
  RANK_NEXT_IN_FILE,
  RANK_EQUALLY_LONG,
  RANK_NEAR,
} Rank;

typedef struct
{
  double keys[3]; /* the rank, the gap, and the first end */
  guint32 ends[2];
} Link;

gboolean
sw_may_be_dash (const SwSurvey *survey, guint32 mark)
{
  const SwSegment *segment = &survey->marks[mark].segment;

  return !survey->marks[mark].aside && survey->drawing->strokes[mark].dashes == NULL
         && !sw_segment_is_circle (segment) && sw_segment_get_length (segment) <= LONGEST_DASH;
}

SwVec2
sw_get_mark_end (const SwSurvey *survey, guint32 end)
{
  return end % 2 == 0 ? survey->marks[end / 2].segment.start : survey->marks[end / 2].segment.end;
}

/* The mark, running towards @end. */
static SwSegment
get_run_up (const SwSurvey *survey, guint32 end)
{
  return end % 2 == 0 ? sw_segment_reverse (&survey->marks[end / 2].segment) : survey->marks[end / 2].segment;
}

double
sw_measure_beyond (const SwSurvey *survey, guint32 end, SwVec2 point)
{
  SwSegment dash = get_run_up (survey, end);
  double turn;

  if (!sw_segment_is_arc (&dash))
    return sw_vec2_dot (sw_vec2_sub (point, dash.end), sw_segment_get_tangent (&dash, 1));

  turn =
      sw_vec2_angle (sw_vec2_sub (point, dash.centre)) - sw_vec2_angle (sw_vec2_sub (dash.end, dash.centre));
  return sw_near_point (point, dash.end) ? 0 : dash.radius * sw_angle_wrap (dash.sweep < 0 ? -turn : turn);
}

gboolean
sw_segments_run_together (const SwSegment *a, const SwSegment *b)
{
  const SwSegment *longer, *shorter;
  SwVec2 along;

  if (sw_segment_is_arc (a) || sw_segment_is_arc (b))
    return sw_segment_is_arc (a) && sw_segment_is_arc (b) && sw_near_point (a->centre, b->centre)
           && sw_near (a->radius, b->radius);

  longer = sw_segment_get_length (a) > sw_segment_get_length (b) ? a : b;
  shorter = longer == a ? b : a;
  along = sw_segment_get_tangent (longer, 0);
  return sw_near (sw_vec2_cross (along, sw_vec2_sub (shorter->start, longer->start)), 0)
         && sw_near (sw_vec2_cross (along, sw_vec2_sub (shorter->end, longer->start)), 0);
}

static gboolean
face_each_other (const SwSurvey *survey, guint32 end, guint32 other)
{
  SwSegment a = get_run_up (survey, end), b = get_run_up (survey, other);

  return sw_segment_is_arc (&a)
             ? a.sweep * b.sweep < 0
             : sw_vec2_dot (sw_vec2_sub (a.end, a.start), sw_vec2_sub (b.end, b.start)) < 0;
}

static Contact
get_contact (SwDashLinks *self, guint32 end)
{
  const SwMark *marks = self->survey->marks;
  SwVec2 point = sw_get_mark_end (self->survey, end);
  Contact contact = CONTACT_FREE;

  if (self->contact[end] != CONTACT_UNKNOWN)
    return self->contact[end];

  sw_mark_index_find (&self->index, self->survey, sw_box_between (point, point), SW_TOLERANCE_SHEET_GAP,
                      self->found);
  for (guint i = 0; i < self->found->len && contact != CONTACT_ANCHORED; i++)
    {
      guint32 other = g_array_index (self->found, guint32, i);

      if (other == end / 2 || marks[other].style == SW_LINE_CENTRE
          || sw_segment_get_distance (&marks[other].segment, point) > SW_TOLERANCE_SHEET_GAP)
        continue;
      if (!sw_segments_run_together (&marks[end / 2].segment, &marks[other].segment))
        contact = CONTACT_ANCHORED;
      for (guint32 facing = 2 * other; facing < 2 * other + 2 && contact == CONTACT_FREE; facing++)
        if (sw_near_point (point, sw_get_mark_end (self->survey, facing))
            && face_each_other (self->survey, end, facing))
          contact = CONTACT_CONTINUED;
    }
  return self->contact[end] = contact;
}

gboolean
sw_dash_links_is_anchored (SwDashLinks *self, guint32 end)
{
  return get_contact (self, end) == CONTACT_ANCHORED;
}

static double
get_reach (const SwSurvey *survey, guint32 mark)
{
  return MAX (WIDEST_DASH_GAP, sw_segment_get_length (&survey->marks[mark].segment));
}

/* The link from @end to the mark @other; its gap is infinite if that is no dash beyond it. */
static Link
try_link (const SwSurvey *survey, guint32 end, guint32 other)
{
  const SwMark *dash = &survey->marks[end / 2], *next = &survey->marks[other];
  Link link = { { RANK_NEAR, INFINITY, end }, { end } };
  double gap;

  if (other == end / 2 || dash->style != next->style
      || !sw_segments_run_together (&dash->segment, &next->segment) || !sw_may_be_dash (survey, other))
    return link;

  link.ends[1] = 2 * other + !face_each_other (survey, end, 2 * other);
  gap = sw_measure_beyond (survey, end, sw_get_mark_end (survey, link.ends[1]));
  if (gap > 2 * SW_TOLERANCE_SHEET_GAP && gap <= MAX (get_reach (survey, end / 2), get_reach (survey, other)))
    link.keys[1] = gap;
  if (sw_near (sw_segment_get_length (&dash->segment), sw_segment_get_length (&next->segment)))
    link.keys[0] = RANK_EQUALLY_LONG;
  return link;
}

/* No link leaps a whole stroke. */
static void
propose_near (SwDashLinks *self, guint32 end, GArray *links)
{
  SwSurvey *survey = self->survey;
  SwSegment dash = get_run_up (survey, end);
  double reach = get_reach (survey, end / 2), limit = INFINITY;
  SwVec2 ahead =
      sw_vec2_step (dash.end, sw_segment_get_tangent (&dash, 1), sw_segment_is_arc (&dash) ? 0 : reach);
  guint first = links->len;

  sw_mark_index_find (&self->index, survey, sw_box_between (dash.end, ahead),
                      sw_segment_is_arc (&dash) ? reach : SW_TOLERANCE_SHEET_GAP, self->found);
  for (guint i = 0; i < self->found->len; i++)
    {
      Link link = try_link (survey, end, g_array_index (self->found, guint32, i));

      if (link.keys[1] >= limit)
        continue;
      limit = MIN (limit, link.keys[1] + sw_segment_get_length (&survey->marks[link.ends[1] / 2].segment));
      g_array_append_val (links, link);
    }
  for (guint i = links->len; i-- > first;)
    if (g_array_index (links, Link, i).keys[1] >= limit)
      g_array_remove_index_fast (links, i);
}

static void
propose (SwDashLinks *self, guint32 end, GArray *links)
{
  if (end / 2 + 1 < self->survey->drawing->n_strokes)
    {
      Link link = try_link (self->survey, end, end / 2 + 1);

      link.keys[0] = RANK_NEXT_IN_FILE;
      /* Dashes that are written in turn also run the same way. */
      g_array_append_vals (links, &link, isfinite (link.keys[1]) && link.ends[1] % 2 != end % 2);
    }
  if (get_contact (self, end) == CONTACT_FREE)
    propose_near (self, end, links);
}

static int
compare_links (gconstpointer first, gconstpointer second)
{
  return sw_compare_keys (((const Link *) first)->keys, ((const Link *) second)->keys, 3);
}

/* Chords */

static gboolean
is_chord (const SwSurvey *survey, guint32 mark)
{
  return mark < survey->drawing->n_strokes && sw_may_be_dash (survey, mark)
         && !sw_segment_is_arc (&survey->marks[mark].segment);
}

/* Makes arcs of the lines from @first on that lie along @arc, one for each dash. Returns the mark after them.
 */
static guint32
bend_chords (SwSurvey *survey, guint32 first, guint32 end, const SwSegment *arc)
{
  SwMark *marks = survey->marks;
  guint32 last = first, n_gaps = 0, dash = first;

  while (last + 1 < end && !sw_near_point (marks[last].segment.end, arc->end)
         && !sw_near_point (marks[last + 1].segment.start, arc->end))
    {
      n_gaps += !sw_near_point (marks[last].segment.end, marks[last + 1].segment.start);
      last++;
    }

  for (guint32 i = first; i <= last && sw_segment_is_arc (arc) && 2 * (n_gaps + 1) >= FEWEST_CHORD_ENDS; i++)
    {
      SwSegment chord = marks[i].segment;
      SwVec2 from = sw_vec2_sub (chord.start, arc->centre), to = sw_vec2_sub (chord.end, arc->centre);
      double sweep = atan2 (sw_vec2_cross (from, to), sw_vec2_dot (from, to));

      if (i > first && sw_near_point (marks[dash].segment.end, chord.start))
        {
          marks[i].aside = TRUE;
          marks[i - 1].next_dash = i;
          marks[dash].segment.sweep += sweep;
          marks[dash].segment.end = chord.end;
        }
      else
        marks[dash = i].segment = (SwSegment){ chord.start, chord.end, arc->centre, arc->radius, sweep };
      marks[dash].box = sw_segment_get_flat_box (&marks[dash].segment);
    }
  return last + 1;
}

/* The ends of the lines from @first on, as long as each goes on from the last. Returns the mark after them.
 */
static guint32
follow_chords (SwDashLinks *self, guint32 first, GArray *points, guint32 *n_gaps)
{
  const SwMark *marks = self->survey->marks;
  guint32 end = first + 1;

  g_array_append_vals (points, ((SwVec2[]){ marks[first].segment.start, marks[first].segment.end }), 2);
  for (; is_chord (self->survey, end); end++)
    {
      const SwSegment *last = &marks[end - 1].segment, *next = &marks[end].segment;
      gboolean touches = sw_near_point (last->end, next->start);

      if (sw_vec2_distance (last->end, next->start) > WIDEST_DASH_GAP
          || sw_vec2_dot (sw_vec2_sub (last->end, last->start), sw_vec2_sub (next->end, next->start)) <= 0
          || (!touches && sw_dash_links_is_anchored (self, 2 * end - 1)
              && sw_dash_links_is_anchored (self, 2 * end)))
        break;
      *n_gaps += !touches;
      g_array_append_vals (points, &next->start, !touches);
      g_array_append_vals (points, &next->end, 1);
    }
  return end;
}

/* Some programs write the dashes of an arc as straight lines, one after another. */
static gboolean
recover_arcs (SwDashLinks *self)
{
  g_autoptr (GArray) points = sw_array_of (SwVec2), fitted = sw_array_of (SwSegment);
  gboolean changed = FALSE;

  for (guint32 first = 0, end; first < self->survey->drawing->n_strokes; first = end)
    {
      guint32 n_gaps = 0;

      end = is_chord (self->survey, first)
                ? follow_chords (self, first, g_array_set_size (points, 0), &n_gaps)
                : first + 1;
      if (2 * (n_gaps + 1) < FEWEST_CHORD_ENDS)
        continue;

      sw_segments_fit (sw_array_at (points, SwVec2, 0), points->len, SW_TOLERANCE_LENGTH,
                       g_array_set_size (fitted, 0));
      for (guint i = 0; i < fitted->len && first < end; i++)
        if (!sw_near_point (sw_array_at (fitted, SwSegment, i)->end, self->survey->marks[first].segment.start)
            || sw_segment_is_arc (sw_array_at (fitted, SwSegment, i)))
          {
            changed |= sw_segment_is_arc (sw_array_at (fitted, SwSegment, i));
            first = bend_chords (self->survey, first, end, sw_array_at (fitted, SwSegment, i));
          }
    }
  return changed;
}

void
sw_dash_links_index (SwDashLinks *self)
{
  g_autoptr (GArray) shown = sw_array_of (guint32);

  for (guint32 i = 0; i < self->survey->drawing->n_strokes; i++)
    g_array_append_vals (shown, &i, !self->survey->marks[i].aside);
  self->index = sw_mark_index_new (self->survey, shown);
  memset (self->contact, CONTACT_UNKNOWN, 2 * (gsize) self->survey->drawing->n_strokes);
}

gboolean
sw_dash_links_init (SwDashLinks *self, SwSurvey *survey)
{
  guint32 n_ends = 2 * survey->drawing->n_strokes, n_dashes = 0;
  g_autoptr (GArray) links = sw_array_of (Link);

  for (guint32 i = 0; i < n_ends / 2 && n_dashes < 2; i++)
    n_dashes += sw_may_be_dash (survey, i);
  if (n_dashes < 2)
    return FALSE;

  *self = (SwDashLinks){ survey, .found = sw_array_of (guint32), .next = g_new (guint32, n_ends),
                         .contact = g_new (guint8, n_ends) };
  sw_dash_links_index (self);
  if (recover_arcs (self))
    sw_dash_links_index (self);
  for (guint32 end = 0; end < n_ends; end++)
    {
      self->next[end] = SW_NONE;
      if (sw_may_be_dash (survey, end / 2))
        propose (self, end, links);
    }

  g_array_sort (links, compare_links);
  for (guint i = 0; i < links->len; i++)
    {
      const guint32 *ends = g_array_index (links, Link, i).ends;

      if (self->next[ends[0]] == SW_NONE && self->next[ends[1]] == SW_NONE)
        {
          self->next[ends[0]] = ends[1];
          self->next[ends[1]] = ends[0];
        }
    }
  return links->len > 0;
}

void
sw_dash_links_clear (SwDashLinks *self)
{
  g_clear_pointer (&self->found, g_array_unref);
  g_free (self->next);
  g_free (self->contact);
}
