#include "find/reconstruct/sw-misfit.h"

/* Further false lines between two rays cost no more. */
#define MOST_UNMATCHED 6

void
sw_misfit_init (SwMisfit *self, const SwSightlines *sightlines, const SwCandidates *candidates)
{
  *self = (SwMisfit){ sightlines, candidates, SW_CONTACT_CROSSING };
}

static SwContact
get_contact (SwMisfit *self, guint32 a, guint32 b)
{
  SwKnownContact *entry = &self->known[(a * 2654435761U + b * 40503U) / 16 % G_N_ELEMENTS (self->known)];

  if (a == b)
    return SW_CONTACT_SAME;
  if (entry->a != a || entry->b != b)
    *entry =
        (SwKnownContact){ a, b,
                          sw_find_contact (&g_array_index (self->candidates->patches, SwCandidatePatch, a),
                                           &g_array_index (self->candidates->patches, SwCandidatePatch, b)) };
  return entry->contact;
}

static SwContact
get_first_contact (SwMisfit *self, SwMetal a, SwMetal b)
{
  if (a.count == 0 || b.count == 0)
    return a.count == b.count ? SW_CONTACT_SAME : SW_CONTACT_SHARP;
  return get_contact (self, a.items[0].patch, b.items[0].patch);
}

/* Whether two crossing bores run together here, so that the wall between them ends. */
static gboolean
is_between_bores (SwMisfit *self, SwMetal metal, guint32 index, SwContact closest)
{
  return closest == SW_CONTACT_CROSSING && index % 2 == 0 && index + 1 < metal.count
         && get_contact (self, metal.items[index].patch, metal.items[index + 1].patch) == SW_CONTACT_CROSSING;
}

/* How many crossings, up to @most, have no partner on the other ray that is as close as @closest. Their
 * distances are appended to @depths, which may be NULL. */
static guint32
count_unmatched (SwMisfit *self, SwMetal a, SwMetal b, SwContact closest, guint32 most, GArray *depths)
{
  guint32 count = 0, i = 0, k = 0;

  while ((i < a.count || k < b.count) && count < most)
    if (i < a.count && k < b.count && (i - k) % 2 == 0
        && get_contact (self, a.items[i].patch, b.items[k].patch)
               <= (a.count - i == b.count - k ? closest : MIN (closest, SW_CONTACT_TANGENT)))
      {
        i++;
        k++;
      }
    else if (a.count - i > b.count - k && is_between_bores (self, a, i, closest))
      i += 2;
    else if (b.count - k > a.count - i && is_between_bores (self, b, k, closest))
      k += 2;
    else
      {
        double t =
            k == b.count || (i < a.count && a.items[i].t < b.items[k].t) ? a.items[i++].t : b.items[k++].t;

        if (depths != NULL)
          g_array_append_val (depths, t);
        count++;
      }
  return count;
}

static guint32
measure_lines (SwMisfit *self, const SwSightline *ray, SwMetal a, SwMetal b)
{
  switch (ray->between)
    {
    case SW_BETWEEN_NO_LINE:
      return count_unmatched (self, a, b, self->undrawn, MOST_UNMATCHED, NULL);
    case SW_BETWEEN_NO_VISIBLE_LINE:
      return get_first_contact (self, a, b) > self->undrawn ? SW_LINE_COST : 0;
    case SW_BETWEEN_SOME_LINE:
      return count_unmatched (self, a, b, SW_CONTACT_SAME, 1, NULL) ? 0 : SW_LINE_COST;
    case SW_BETWEEN_HIDDEN_LINE:
      return get_first_contact (self, a, b) > self->undrawn           ? SW_LINE_COST / 2
             : count_unmatched (self, a, b, SW_CONTACT_SAME, 1, NULL) ? 0
                                                                      : SW_LINE_COST;
    case SW_BETWEEN_VISIBLE_LINE:
      return get_first_contact (self, a, b) != SW_CONTACT_SAME ? 0
             : self->sightlines->views->views[ray->view].shows_hidden
                     && count_unmatched (self, a, b, SW_CONTACT_SAME, 1, NULL)
                 ? SW_LINE_COST / 2
                 : SW_LINE_COST;
    default:
      return 0;
    }
}

/* Some systems draw the seam along which a round face closes. It lies in one plane with the axis. */
static gboolean
is_seam (const SwMisfit *self, const SwSightline *ray, SwMetal metal)
{
  const SwPartView *view = &self->sightlines->views->views[ray->view];
  const SwSegment *line = &view->lines[self->sightlines->crossed[ray->lines.first]].segment;

  for (guint32 i = 0;
       i < (ray->sees_through ? metal.count : MIN (metal.count, 1)) && !sw_segment_is_arc (line); i++)
    if (sw_has_seam_along (&g_array_index (self->candidates->patches, SwCandidatePatch, metal.items[i].patch),
                           &view->frame, line))
      return TRUE;
  return FALSE;
}

guint32
sw_misfit_measure (SwMisfit *self, guint32 index, SwMetal own, SwMetal next)
{
  const SwSightline *ray = &self->sightlines->rays[index];
  guint32 cost = measure_lines (self, ray, own, next);

  if (cost > 0 && ray->between >= SW_BETWEEN_SOME_LINE && is_seam (self, ray, own))
    cost = 0;
  if (ray->cut_face != SW_CUT_FACE_UNKNOWN
      && (own.count > 0 && own.items[0].patch == SW_CUT_PATCH) != (ray->cut_face == SW_CUT_FACE_METAL))
    cost += SW_LINE_COST / 2;
  return cost;
}

void
sw_misfit_find_edges (SwMisfit *self, SwMetal own, SwMetal next, GArray *depths)
{
  count_unmatched (self, own, next, SW_CONTACT_SAME, G_MAXUINT32, depths);
}
