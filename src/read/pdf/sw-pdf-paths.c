/* Builds paths as chords, clips them, and puts them on the page. */
#include "read/pdf/sw-pdf-painter.h"

#include <string.h>

#define FEWEST_CHORDS 4
#define MOST_CHORDS 128
/* A cubic that stands for a quarter circle strays from it by this share of the radius, or a little less. */
#define CUBIC_ERROR 4e-4
/* Print drivers fill a long rectangle no wider than this in place of a line. */
#define WIDEST_RULE 0.8
#define RULE_SLENDERNESS 8
#define LARGEST_BLOT 9.0

struct SwPdfClip
{
  const SwPdfClip *outer;
  const SwVec2 *sides; /* two points each */
  guint32 n_sides;
  gboolean even_odd;
};

static SwPdfPath *
get_subpath (SwPdfPainter *self)
{
  return &g_array_index (self->subpaths, SwPdfPath, self->subpaths->len - 1);
}

static SwVec2 *
get_points (SwPdfPainter *self, const SwPdfPath *subpath)
{
  return &g_array_index (self->points, SwVec2, subpath->first);
}

void
sw_pdf_path_move (SwPdfPainter *self, SwVec2 to)
{
  SwPdfPath subpath = { .first = self->points->len };

  g_array_append_val (self->subpaths, subpath);
  sw_pdf_path_line (self, to);
}

void
sw_pdf_path_line (SwPdfPainter *self, SwVec2 to)
{
  if (self->subpaths->len == 0)
    g_array_set_size (self->subpaths, 1);

  /* What lies further off than any paper is wide is clipped anyway. */
  to = sw_vec2_length (to) < SW_PDF_FURTHEST ? to : sw_vec2 (-SW_PDF_FURTHEST, -SW_PDF_FURTHEST);
  g_array_append_val (self->points, to);
  get_subpath (self)->n_points++;
  sw_pdf_painter_keep (self, 1);
}

static SwVec2
evaluate_cubic (const SwVec2 p[4], double t)
{
  SwVec2 middle = sw_vec2_lerp (p[1], p[2], t);

  return sw_vec2_lerp (sw_vec2_lerp (sw_vec2_lerp (p[0], p[1], t), middle, t),
                       sw_vec2_lerp (middle, sw_vec2_lerp (p[2], p[3], t), t), t);
}

/* PDF has no arcs. The cubic that stands for one meets it at its ends and in its middle. */
static gboolean
find_circle (const SwVec2 p[4], SwVec2 *centre, double *radius)
{
  SwVec2 a = sw_vec2_sub (evaluate_cubic (p, 0.5), p[0]), b = sw_vec2_sub (p[3], p[0]);
  SwVec2 across = sw_vec2_sub (sw_vec2_scale (a, sw_vec2_dot (b, b)), sw_vec2_scale (b, sw_vec2_dot (a, a)));

  if (fabs (sw_vec2_cross (a, b)) < SW_TOLERANCE_POINT)
    return FALSE;

  *centre = sw_vec2_step (p[0], sw_vec2_left (across), 0.5 / sw_vec2_cross (a, b));
  *radius = sw_vec2_distance (*centre, p[0]);
  for (int i = 1; i < 5; i++)
    if (fabs (sw_vec2_distance (evaluate_cubic (p, i / 5.0), *centre) - *radius)
        > CUBIC_ERROR * MIN (*radius, sw_vec2_length (b)))
      return FALSE;
  return TRUE;
}

void
sw_pdf_path_curve (SwPdfPainter *self, const SwVec2 *first, SwVec2 second, SwVec2 to)
{
  SwVec2 from = self->points->len > 0 ? g_array_index (self->points, SwVec2, self->points->len - 1) : to;
  SwVec2 p[4] = { from, first != NULL ? *first : from, second, to }, centre = { 0 };
  double radius = 0, bend = MAX (sw_vec2_distance (p[1], sw_vec2_lerp (p[0], p[2], 0.5)),
                                 sw_vec2_distance (p[2], sw_vec2_lerp (p[1], p[3], 0.5)));
  double needed = sqrt (1.5 * bend / SW_TOLERANCE_SHEET_FIT);
  int n_chords = needed < MOST_CHORDS ? MAX (FEWEST_CHORDS, (int) needed + 1) : MOST_CHORDS;
  gboolean round = find_circle (p, &centre, &radius);

  for (int i = 1; i <= n_chords; i++)
    {
      SwVec2 point = evaluate_cubic (p, (double) i / n_chords);

      sw_pdf_path_line (
          self, round ? sw_vec2_step (centre, sw_vec2_unit (sw_vec2_sub (point, centre)), radius) : point);
    }
  get_subpath (self)->curved = TRUE;
}

void
sw_pdf_path_close (SwPdfPainter *self)
{
  if (self->subpaths->len > 0)
    sw_pdf_path_line (self, *get_points (self, get_subpath (self)));
}

void
sw_pdf_path_rectangle (SwPdfPainter *self, double x, double y, double width, double height)
{
  const SwPdfMatrix *matrix = &self->state.matrix;

  sw_pdf_path_move (self, sw_pdf_matrix_apply (matrix, x, y));
  sw_pdf_path_line (self, sw_pdf_matrix_apply (matrix, x + width, y));
  sw_pdf_path_line (self, sw_pdf_matrix_apply (matrix, x + width, y + height));
  sw_pdf_path_line (self, sw_pdf_matrix_apply (matrix, x, y + height));
  sw_pdf_path_close (self);
}

/* A point on the rim is inside. */
static gboolean
clip_holds (const SwPdfClip *clip, SwVec2 point)
{
  int winding = 0;

  for (const SwVec2 *side = clip->sides; side < clip->sides + 2 * (gsize) clip->n_sides; side += 2)
    if ((side[0].y <= point.y) != (side[1].y <= point.y)
        && (sw_vec2_cross (sw_vec2_sub (side[1], side[0]), sw_vec2_sub (point, side[0])) > 0)
               == (side[1].y > side[0].y))
      winding += side[1].y > side[0].y ? 1 : -1;
  if (clip->even_odd ? winding % 2 != 0 : winding != 0)
    return TRUE;

  for (const SwVec2 *side = clip->sides; side < clip->sides + 2 * (gsize) clip->n_sides; side += 2)
    if (sw_segment_get_distance (&(SwSegment){ side[0], side[1] }, point) <= SW_TOLERANCE_SHEET_GAP)
      return TRUE;
  return FALSE;
}

gboolean
sw_pdf_is_unclipped (SwPdfPainter *self, SwVec2 point)
{
  for (const SwPdfClip *clip = self->state.clip; clip != NULL; clip = clip->outer)
    if (!sw_pdf_painter_spend (self, 1 + clip->n_sides / 8) || !clip_holds (clip, point))
      return FALSE;
  return TRUE;
}

/* Fills @shares with where the rims of the clips cross a chord, in order, and then 1. */
static void
cross_clips (SwPdfPainter *self, SwVec2 from, SwVec2 to, GArray *shares)
{
  SwVec2 chord = sw_vec2_sub (to, from);
  double end = 1;

  g_array_set_size (shares, 0);
  for (const SwPdfClip *clip = self->state.clip; clip != NULL && self->error == NULL; clip = clip->outer)
    for (const SwVec2 *side = clip->sides; side < clip->sides + 2 * (gsize) clip->n_sides; side += 2)
      {
        SwVec2 rim = sw_vec2_sub (side[1], side[0]), offset = sw_vec2_sub (side[0], from);
        double area = sw_vec2_cross (chord, rim), t = sw_vec2_cross (offset, rim) / area;
        double on_rim = sw_vec2_cross (offset, chord) / area;

        if (t > 0 && t < 1 && on_rim >= 0 && on_rim <= 1)
          g_array_append_val (shares, t);
      }
  g_array_sort (shares, sw_compare_doubles);
  g_array_append_val (shares, end);
}

static void
add_point (SwPdfPage *page, SwVec2 point)
{
  g_array_append_val (page->points, point);
  g_array_index (page->paths, SwPdfPath, page->paths->len - 1).n_points++;
}

static void
begin_path (SwPdfPainter *self, SwPdfPath like, SwVec2 start)
{
  like.first = self->page->points->len;
  like.n_points = 0;
  like.order = self->n_painted;
  g_array_append_val (self->page->paths, like);
  add_point (self->page, start);
}

static void
add_clipped (SwPdfPainter *self, SwPdfPath like, const SwVec2 *points, guint32 n_points)
{
  g_autoptr (GArray) shares = g_array_new (FALSE, FALSE, sizeof (double));
  gboolean drawing = FALSE;

  for (guint32 i = 1; i < n_points && self->error == NULL; i++)
    {
      SwVec2 from = points[i - 1];

      cross_clips (self, from, points[i], shares);
      sw_pdf_painter_keep (self, shares->len - 1);
      for (guint32 k = 0; k < shares->len; k++)
        {
          SwVec2 to = sw_vec2_lerp (points[i - 1], points[i], g_array_index (shares, double, k));
          gboolean seen = sw_pdf_is_unclipped (self, sw_vec2_lerp (from, to, 0.5));

          if (seen && !drawing)
            begin_path (self, like, from);
          if (seen)
            add_point (self->page, to);
          drawing = seen;
          from = to;
        }
    }
}

/* The pen with the state's colour and dashes; widths that differ only by rounding share one. */
static guint32
find_pen (SwPdfPainter *self, double width, gboolean stroke)
{
  const SwPdfState *state = &self->state;
  double zoom = sqrt (fabs (sw_vec2_cross (state->matrix.x, state->matrix.y)));
  double lengths[G_N_ELEMENTS (state->dashes) * 2], total = 0;
  /* An odd pattern comes round again with dashes for gaps. */
  guint32 n_lengths = stroke ? state->n_dashes * (1 + state->n_dashes % 2) : 0;
  SwPdfPen pen = { stroke ? width * zoom : width, state->colours[stroke], NULL, self->scope.layer };
  g_autoptr (GString) key = g_string_new (NULL);
  gpointer index;

  pen.width = pen.width > 0 && pen.width < SW_PDF_FURTHEST ? pen.width : 0;
  g_string_append_printf (key, "%p/%ld/%x", (gconstpointer) pen.layer, lround (pen.width * 100), pen.colour);
  for (guint32 i = 0; i < n_lengths; i++)
    {
      lengths[i] = fmin (fabs (state->dashes[i % state->n_dashes] * zoom), SW_PDF_FURTHEST);
      total += i % 2 == 1 ? lengths[i] : 0;
      g_string_append_printf (key, "/%ld", lround (lengths[i] * 10));
    }
  if (g_hash_table_lookup_extended (self->pen_indices, key->str, NULL, &index))
    return GPOINTER_TO_UINT (index);

  if (total > SW_TOLERANCE_SHEET_GAP)
    pen.dashes = sw_arena_dup (self->arena,
                               (&(SwDashes){ sw_arena_dup (self->arena, lengths, n_lengths), n_lengths }), 1);
  g_hash_table_insert (self->pen_indices, g_strdup (key->str), GUINT_TO_POINTER (self->page->pens->len));
  g_array_append_val (self->page->pens, pen);
  return self->page->pens->len - 1;
}

static gboolean
add_rule (SwPdfPainter *self, const SwPdfPath *subpath)
{
  const SwVec2 *p = get_points (self, subpath);
  double width;
  int end;

  if (subpath->n_points != 5
      || !sw_vec2_is_near (sw_vec2_add (p[0], p[2]), sw_vec2_add (p[1], p[3]), SW_TOLERANCE_SHEET_GAP))
    return FALSE;

  end = sw_vec2_distance (p[0], p[1]) < sw_vec2_distance (p[1], p[2]) ? 0 : 1;
  width = sw_vec2_distance (p[end], p[end + 1]);
  if (width > WIDEST_RULE
      || sw_vec2_distance (p[end + 1], p[end + 2]) < RULE_SLENDERNESS * MAX (width, WIDEST_RULE))
    return FALSE;

  add_clipped (
      self, (SwPdfPath){ .pen = find_pen (self, width, FALSE) },
      (SwVec2[]){ sw_vec2_lerp (p[end], p[end + 1], 0.5), sw_vec2_lerp (p[end + 2], p[end + 3], 0.5) }, 2);
  return TRUE;
}

static void
add_filled (SwPdfPainter *self, SwPdfPath subpath)
{
  const SwVec2 *points = get_points (self, &subpath);

  if (subpath.n_points < 3 || !sw_pdf_is_unclipped (self, points[0]) || add_rule (self, &subpath))
    return;

  subpath.filled = TRUE;
  subpath.pen = find_pen (self, 0, FALSE);
  begin_path (self, subpath, points[0]);
  for (guint32 i = 1; i < subpath.n_points; i++)
    add_point (self->page, points[i]);
}

static void
add_clip (SwPdfPainter *self)
{
  SwVec2 *sides = sw_arena_new0 (self->scratch, SwVec2, 2 * (gsize) self->points->len);
  SwPdfClip clip = { self->state.clip, sides, self->points->len, self->clips_even_odd };

  for (guint32 i = 0; i < self->subpaths->len; i++)
    {
      const SwPdfPath *subpath = &g_array_index (self->subpaths, SwPdfPath, i);

      for (guint32 k = 0; k < subpath->n_points; k++)
        {
          *sides++ = get_points (self, subpath)[k];
          *sides++ = get_points (self, subpath)[(k + 1) % subpath->n_points];
        }
    }
  self->state.clip = sw_arena_dup (self->scratch, &clip, 1);
}

static gboolean
leaves_ink (const SwPdfPainter *self, gboolean stroke)
{
  return !self->scope.off && !self->state.is_clear[stroke] && self->state.colours[stroke] != SW_PDF_WHITE;
}

/* The line round a small area of the same ink only makes it bolder. */
static gboolean
is_blot (SwPdfPainter *self, const SwPdfPath *subpath)
{
  const SwVec2 *points = get_points (self, subpath);

  for (guint32 i = 1; i < subpath->n_points; i++)
    if (!sw_vec2_is_near (points[i], points[0], LARGEST_BLOT))
      return FALSE;
  return leaves_ink (self, FALSE) && self->state.colours[0] == self->state.colours[1];
}

void
sw_pdf_path_paint (SwPdfPainter *self, gboolean fill, gboolean stroke)
{
  guint32 pen = stroke && leaves_ink (self, TRUE) ? find_pen (self, self->state.line_width, TRUE) : SW_NONE;

  for (guint32 i = 0; i < self->subpaths->len; i++)
    {
      SwPdfPath subpath = g_array_index (self->subpaths, SwPdfPath, i);

      subpath.pen = pen;
      if (fill && leaves_ink (self, FALSE))
        add_filled (self, subpath);
      if (pen != SW_NONE && !(fill && is_blot (self, &subpath)))
        add_clipped (self, subpath, get_points (self, &subpath), subpath.n_points);
    }

  if (self->clips && self->points->len > 0)
    add_clip (self);
  if (self->scope.layer != NULL && (fill || stroke))
    {
      self->scope.layer->n_entities++;
      self->n_left_out += self->scope.off && self->scope.layer->use == SW_LAYER_USE_PART;
    }
  self->n_painted += fill || stroke;
  self->clips = FALSE;
  g_array_set_size (self->points, 0);
  g_array_set_size (self->subpaths, 0);
}
