/* What lies round a curve. Each carrier through it leaves it in two sheets, which part the space round it
 * into wedges. The steps are worked through for all wedges at once, as bits; a sheet with metal on one side
 * only is a face. No point has to be found inside a wedge, which may be as thin as the horn under a fillet.
 */
#include "csg/sw-boundary.h"

#define N_WITNESSES 5

/* Bit i stands for sheet i, or for the wedge after it, anticlockwise about the curve. */
typedef guint32 Bits;

/* A carrier through the curve. Turning past its first sheet leads to the side that its normal points to. */
typedef struct
{
  guint32 carrier;
  SwVec3 normal;
  SwVec2 way; /* of the first sheet */
  double curvature;
  guint32 sheets[2];
} Blade;

typedef struct
{
  double angle; /* the same for sheets that start out together */
  guint32 blade, which;
} Sheet;

/* A lid or a segment of a volume that lies on a blade. */
typedef struct
{
  guint32 blade;
  gboolean is_lid;
  gboolean sheets[2]; /* those that a segment covers; for a lid, that after which the volume starts */
} Contact;

typedef struct
{
  guint32 volume;
  SwSpan contacts;
  SwVec2 point;     /* in the plane of its outline, and on that if they touch */
  double clearance; /* from the segments and corners that it does not touch */
} Neighbour;

struct SwStar
{
  const SwBoundary *boundary;
  const SwMeeting *meeting;
  SwVec3 witnesses[N_WITNESSES]; /* a carrier that holds them all holds the curve */
  gboolean has_witnesses;

  SwFrame frame;    /* at the point in hand, with z along the curve */
  double clearance; /* from there to the nearest carrier that does not hold the curve */
  Blade blades[SW_STAR_MOST_CARRIERS];
  Sheet sheets[2 * SW_STAR_MOST_CARRIERS];
  guint32 n_blades;
  GArray *neighbours, *contacts, *volumes, *segments;
};

SwStar *
sw_star_new (const SwBoundary *boundary)
{
  SwStar *self = g_new0 (SwStar, 1);

  self->boundary = boundary;
  self->neighbours = g_array_new (FALSE, FALSE, sizeof (Neighbour));
  self->contacts = g_array_new (FALSE, FALSE, sizeof (Contact));
  self->volumes = g_array_new (FALSE, FALSE, sizeof (guint32));
  self->segments = g_array_new (FALSE, FALSE, sizeof (guint32));
  return self;
}

void
sw_star_free (SwStar *self)
{
  g_array_unref (self->neighbours);
  g_array_unref (self->contacts);
  g_array_unref (self->volumes);
  g_array_unref (self->segments);
  g_free (self);
}

static const SwVec3 *
get_witnesses (SwStar *self)
{
  const SwArc *arc = &self->meeting->arc;
  SwRange range = arc->curve->kind == SW_CURVE_CIRCLE ? (SwRange){ 0, SW_TURN } : arc->range;

  for (int i = 0; i < N_WITNESSES && !self->has_witnesses; i++)
    self->witnesses[i] =
        sw_curve_get_point (arc->curve, sw_range_lerp (range, (i + SW_ODD_SHARE) / N_WITNESSES));
  self->has_witnesses = TRUE;
  return self->witnesses;
}

/* @distance is that of the point in hand. */
static gboolean
holds_curve (SwStar *self, guint32 carrier, double distance)
{
  double tolerance = self->boundary->tolerance;
  gboolean own = carrier == self->meeting->carriers[0] || carrier == self->meeting->carriers[1];
  gboolean holds = fabs (distance) <= (own ? self->boundary->weld : tolerance);

  for (int i = 0; i < N_WITNESSES && holds && !own; i++)
    holds = sw_carrier_extends_to (sw_boundary_get_carrier (self->boundary, carrier), get_witnesses (self)[i],
                                   tolerance);
  return holds;
}

static guint32
get_blade (SwStar *self, guint32 carrier)
{
  Blade *blade;

  for (guint32 i = 0; i < self->n_blades; i++)
    if (self->blades[i].carrier == carrier)
      return i;
  if (self->n_blades == SW_STAR_MOST_CARRIERS)
    return 0;

  blade = &self->blades[self->n_blades];
  *blade = (Blade){ carrier, .curvature = NAN };
  sw_carrier_get_distance (sw_boundary_get_carrier (self->boundary, carrier), self->frame.origin,
                           &blade->normal);
  blade->way = sw_vec2_unit (
      sw_vec2 (sw_vec3_dot (blade->normal, self->frame.y), -sw_vec3_dot (blade->normal, self->frame.x)));
  return self->n_blades++;
}

static SwVec3
get_direction (const SwStar *self, SwVec2 way)
{
  return sw_frame_direction_to_world (&self->frame, sw_vec3 (way.x, way.y, 0));
}

/* Whether the curve is the one that @corner of the outline sweeps out. */
static gboolean
is_corner (SwStar *self, const SwVolume *volume, SwVec2 point, SwVec2 corner)
{
  gboolean is = sw_vec2_is_near (point, corner, self->boundary->weld)
                && (!volume->piece.turned || corner.x > self->boundary->weld);

  for (int i = 0; i < N_WITNESSES && is; i++)
    is = sw_vec2_is_near (sw_volume_flatten (volume, get_witnesses (self)[i]), corner, self->boundary->weld);
  return is;
}

/* Whether @point, which is near the line or the circle of @segment, lies between its ends. */
static gboolean
is_abreast (const SwSegment *segment, SwVec2 point)
{
  SwVec2 run = sw_vec2_sub (segment->end, segment->start), spoke = sw_vec2_sub (point, segment->centre);
  gboolean after, before;

  if (!sw_segment_is_arc (segment))
    return sw_vec2_dot (sw_vec2_sub (point, segment->start), run) >= 0
           && sw_vec2_dot (sw_vec2_sub (point, segment->end), run) < 0;

  after = sw_vec2_cross (sw_vec2_sub (segment->start, segment->centre), spoke) * segment->sweep >= 0;
  before = sw_vec2_cross (sw_vec2_sub (segment->end, segment->centre), spoke) * segment->sweep < 0;
  return fabs (segment->sweep) > G_PI ? after || before : after && before;
}

static void
touch_segment (SwStar *self, Neighbour *neighbour, guint32 index, SwVec2 point)
{
  const SwVolume *volume = &self->boundary->volumes[neighbour->volume];
  const SwSegment *segment = &volume->segments[index];
  guint32 carrier = volume->carriers[index];
  double distance =
      sw_carrier_get_distance (sw_boundary_get_carrier (self->boundary, carrier), self->frame.origin, NULL);
  Contact contact = { .sheets = { TRUE, TRUE } };
  gboolean at_start, at_end;

  if (fabs (distance) > SW_TOLERANCE_CELL + self->boundary->weld)
    return;
  at_start = is_corner (self, volume, point, segment->start);
  at_end = is_corner (self, volume, point, segment->end);
  if (!at_start && !at_end)
    neighbour->clearance = MIN (neighbour->clearance, MIN (sw_vec2_distance (point, segment->start),
                                                           sw_vec2_distance (point, segment->end)));
  if (!at_start && !at_end && !is_abreast (segment, point))
    return;
  if (!at_start && !at_end && !holds_curve (self, carrier, distance))
    {
      neighbour->clearance = MIN (neighbour->clearance, fabs (distance));
      return;
    }

  neighbour->point = sw_segment_get_nearest (segment, point);

  contact.blade = get_blade (self, carrier);
  if (at_start != at_end)
    {
      SwVec3 onwards =
          sw_volume_lift_direction (volume, self->frame.origin, sw_segment_get_tangent (segment, at_end));

      contact.sheets[(sw_vec3_dot (onwards, get_direction (self, self->blades[contact.blade].way)) > 0)
                     == at_start] = FALSE;
    }
  g_array_append_val (self->contacts, contact);
}

static void
touch_volume (SwStar *self, guint32 index)
{
  const SwVolume *volume = &self->boundary->volumes[index];
  SwVec2 point = sw_volume_flatten (volume, self->frame.origin);
  Neighbour neighbour = { index, { self->contacts->len, 0 }, point, INFINITY };
  const SwLid *touched[SW_N_PLANE_PATCHES];
  guint32 n_touched = 0;

  for (const SwLid *lid = volume->lids; lid < volume->lids + volume->n_lids; lid++)
    {
      double distance = sw_carrier_get_distance (sw_boundary_get_carrier (self->boundary, lid->carrier),
                                                 self->frame.origin, NULL);

      if (holds_curve (self, lid->carrier, distance))
        {
          touched[n_touched++] = lid;
          continue;
        }
      self->clearance = MIN (self->clearance, fabs (distance));
      if (distance * lid->outwards > 0)
        return;
    }
  for (guint32 i = 0; i < n_touched; i++)
    {
      Contact contact = { get_blade (self, touched[i]->carrier),
                          TRUE,
                          { touched[i]->outwards == -1, touched[i]->outwards == 1 } };

      g_array_append_val (self->contacts, contact);
    }

  sw_volume_find_segments (volume, point, point, self->segments);
  for (guint32 i = 0; i < self->segments->len; i++)
    if (volume->carriers[g_array_index (self->segments, guint32, i)] != SW_NONE)
      touch_segment (self, &neighbour, g_array_index (self->segments, guint32, i), point);
  neighbour.contacts.count = self->contacts->len - neighbour.contacts.first;
  self->clearance = MIN (self->clearance, neighbour.clearance);
  g_array_append_val (self->neighbours, neighbour);
}

/* Finds what passes through the point at @t. FALSE where the curve is not needed. */
static gboolean
survey (SwStar *self, double t)
{
  SwVec3 tangent, point = sw_curve_evaluate (self->meeting->arc.curve, t, &tangent);

  if (!sw_box_holds (&self->meeting->box, point, 0))
    return FALSE;

  if (self->meeting->arc.curve->kind == SW_CURVE_SPLINE)
    {
      SwCarrier across = sw_carrier_plane (point, tangent);

      point = sw_boundary_get_crossing (self->boundary, self->meeting, &across, t);
    }
  self->frame = sw_frame_new (point, tangent, sw_vec3 (1, G_PI, G_E));
  self->clearance = INFINITY;
  self->n_blades = 0;
  g_array_set_size (self->neighbours, 0);
  g_array_set_size (self->contacts, 0);
  sw_box_tree_find (self->boundary->volume_index, &(SwBox){ point, point }, 0, self->volumes);
  for (guint32 i = 0; i < self->volumes->len; i++)
    touch_volume (self, g_array_index (self->volumes, guint32, i));
  return TRUE;
}

/* The curve may graze other carriers, so the point that is clearest of them speaks for the stretch. */
static gboolean
survey_clear_point (SwStar *self, SwRange range)
{
  static const double shares[] = { SW_ODD_SHARE, 0.71, 0.19, 0.93, 0.06 };
  double best = 0, clearest = -1;

  for (gsize i = 0; i < G_N_ELEMENTS (shares); i++)
    {
      if (!survey (self, sw_range_lerp (range, shares[i])))
        return FALSE;
      if (self->clearance > self->boundary->weld)
        return TRUE;
      if (self->clearance > clearest)
        {
          clearest = self->clearance;
          best = shares[i];
        }
    }
  return survey (self, sw_range_lerp (range, best));
}

static double
get_curvature (SwStar *self, Blade *blade)
{
  if (isnan (blade->curvature))
    blade->curvature = sw_carrier_get_curvature (sw_boundary_get_carrier (self->boundary, blade->carrier),
                                                 self->frame.origin, get_direction (self, blade->way));
  return blade->curvature;
}

/* Carriers are tangent if they part by less than the tolerance before they cross again. */
static gboolean
are_tangent (SwStar *self, Blade *a, Blade *b)
{
  const guint32 *own = self->meeting->carriers;
  double sine = sw_vec2_cross (a->way, b->way), sense = copysign (1, sw_vec2_dot (a->way, b->way));

  if (fabs (sine) > SW_STEEP
      || (self->meeting->crosses && MIN (a->carrier, b->carrier) == own[0]
          && MAX (a->carrier, b->carrier) == own[1]))
    return FALSE;
  return sine * sine
         <= 2 * self->boundary->tolerance * fabs (get_curvature (self, a) - sense * get_curvature (self, b));
}

/* Of sheets that start out together, those that are tangent go by how they bend. Two that are both tangent to
 * a third need not be so to each other. */
static gboolean
comes_after (SwStar *self, const Sheet *a, const Sheet *b)
{
  Blade *first = &self->blades[a->blade], *second = &self->blades[b->blade];
  double own = a->which ? -1 : 1, other = b->which ? -1 : 1;

  if (a->angle != b->angle)
    return a->angle > b->angle;
  if (are_tangent (self, first, second))
    return own * get_curvature (self, first) < other * get_curvature (self, second);
  return own * other * sw_vec2_cross (second->way, first->way) > 0;
}

static void
sort_sheets (SwStar *self)
{
  SwVec2 ways[SW_STAR_MOST_CARRIERS] = { 0 };

  for (guint32 i = 0; i < self->n_blades; i++)
    {
      guint32 k = 0;

      while (k < i && !are_tangent (self, &self->blades[k], &self->blades[i]))
        k++;
      ways[i] = k < i ? sw_vec2_scale (ways[k], copysign (1, sw_vec2_dot (self->blades[i].way, ways[k])))
                      : self->blades[i].way;
    }

  for (guint32 i = 0; i < 2 * self->n_blades; i++)
    {
      Sheet sheet = { sw_vec2_angle (sw_vec2_scale (ways[i / 2], i % 2 ? -1 : 1)), i / 2, i % 2 };
      guint32 k = i;

      for (; k > 0 && comes_after (self, &self->sheets[k - 1], &sheet); k--)
        self->sheets[k] = self->sheets[k - 1];
      self->sheets[k] = sheet;
    }
  for (guint32 i = 0; i < 2 * self->n_blades; i++)
    self->blades[self->sheets[i].blade].sheets[self->sheets[i].which] = i;
}

/* The wedges that follow an odd number of @sheets. */
static Bits
fill_between (Bits sheets)
{
  for (int shift = 1; shift < 32; shift *= 2)
    sheets ^= sheets << shift;
  return sheets;
}

static gboolean
has_bit (Bits bits, guint32 index)
{
  return bits >> index & 1;
}

/* The sheet of @sheets after which the widest gap follows; @angle gets a direction well inside that, but not
 * straight on from a cusp, where the outline is least sure. */
static guint32
find_widest_gap (const SwStar *self, Bits sheets, double *angle)
{
  guint32 count = 2 * self->n_blades, widest = 0;
  double most = -1;

  for (guint32 i = 0; i < count; i++)
    if (has_bit (sheets, i))
      {
        guint32 k = i + 1;
        double gap;

        while (!has_bit (sheets, k % count))
          k++;
        gap = self->sheets[k % count].angle + (k >= count ? SW_TURN : 0) - self->sheets[i].angle;
        if (gap > most)
          {
            most = gap;
            widest = i;
            *angle = self->sheets[i].angle + gap / 3;
          }
      }
  return widest;
}

/* The wedges inside @neighbour. Its outline changes sides at each of its sheets, so one probe is enough. */
static Bits
get_wedges (SwStar *self, const Neighbour *neighbour)
{
  const SwVolume *volume = &self->boundary->volumes[neighbour->volume];
  Bits within_lids = ~0U, outline = 0, touched = 0;
  SwVec2 probe = neighbour->point;
  guint32 probed = 0;

  for (guint32 i = 0; i < neighbour->contacts.count; i++)
    {
      const Contact *contact = &g_array_index (self->contacts, Contact, neighbour->contacts.first + i);
      const guint32 *sheets = self->blades[contact->blade].sheets;
      Bits covered = (Bits) contact->sheets[0] << sheets[0] | (Bits) contact->sheets[1] << sheets[1];
      Bits half = fill_between (1U << sheets[0] | 1U << sheets[1]);

      if (contact->is_lid)
        within_lids &= half & covered ? half : ~half;
      else
        {
          outline ^= covered;
          touched |= covered;
        }
    }

  if (touched != 0)
    {
      double angle = 0, reach = MIN (1.5 * self->boundary->weld, neighbour->clearance / 2);
      SwVec3 aside;

      probed = find_widest_gap (self, touched, &angle);
      aside = sw_frame_lift (&self->frame, sw_vec2_polar (reach, angle), 0);
      probe = sw_vec2_add (probe, sw_vec2_sub (sw_volume_flatten (volume, aside),
                                               sw_volume_flatten (volume, self->frame.origin)));
    }
  outline = fill_between (outline);
  if (sw_volume_encloses (volume, probe, self->segments) != has_bit (outline, probed))
    outline = ~outline;
  return outline & within_lids;
}

/* The sheets with metal on one side only. */
static Bits
get_faces (const SwStar *self, Bits metal)
{
  guint32 last = (2 * self->n_blades - 1) % 32;

  return (metal ^ (metal << 1 | has_bit (metal, last))) & ~0U >> (31 - last);
}

/* @makers gets the step that made each face. */
static Bits
find_metal (SwStar *self, guint32 *makers)
{
  Bits metal = 0;

  for (guint32 i = 0; i < self->neighbours->len; i++)
    {
      const Neighbour *neighbour = &g_array_index (self->neighbours, Neighbour, i);
      Bits before = get_faces (self, metal), wedges = get_wedges (self, neighbour), made;

      metal = self->boundary->volumes[neighbour->volume].adds ? metal | wedges : metal & ~wedges;
      made = get_faces (self, metal) & ~before;
      for (guint32 k = 0; made != 0; k++, made >>= 1)
        if (made & 1)
          makers[k] = neighbour->volume;
    }
  return metal;
}

static SwFlank
get_flank (const SwStar *self, Bits metal, const guint32 *makers, guint32 index)
{
  const Sheet *sheet = &self->sheets[index];

  return (SwFlank){ self->blades[sheet->blade].carrier, has_bit (metal, index) == (sheet->which == 0),
                    makers[index] };
}

guint32
sw_star_find_flanks (SwStar *self, const SwMeeting *meeting, SwRange range,
                     SwFlank flanks[SW_STAR_MOST_CARRIERS][2])
{
  guint32 makers[2 * SW_STAR_MOST_CARRIERS] = { 0 }, count = 0;
  Bits metal, faces;

  self->has_witnesses = self->has_witnesses && self->meeting == meeting;
  self->meeting = meeting;
  if (!survey_clear_point (self, range) || self->n_blades < 2)
    return 0;

  sort_sheets (self);
  metal = find_metal (self, makers);
  faces = get_faces (self, metal);

  /* A face that runs straight on has no edge here, whatever touches it. */
  for (const Blade *blade = self->blades; blade < self->blades + self->n_blades; blade++)
    if (has_bit (faces, blade->sheets[0]) && has_bit (faces, blade->sheets[1])
        && has_bit (metal, blade->sheets[0]) != has_bit (metal, blade->sheets[1]))
      faces &= ~(1U << blade->sheets[0] | 1U << blade->sheets[1]);

  /* The two faces of an edge have metal between them. */
  for (guint32 i = 0; i < 2 * self->n_blades; i++)
    for (guint32 k = 1; k < 2 * self->n_blades && has_bit (faces & metal, i); k++)
      {
        guint32 other = (i + k) % (2 * self->n_blades);

        if (!has_bit (faces & ~metal, other))
          continue;
        flanks[count][0] = get_flank (self, metal, makers, other);
        flanks[count++][1] = get_flank (self, metal, makers, i);
        faces &= ~(1U << i | 1U << other);
      }
  return count;
}
