/* Values that no tie has joined are independent, so the covariance is kept group by group. */
#include "read/pdf/sw-pdf-estimate.h"

#include "geometry/sw-flat.h"

#include <string.h>

/* A tie that would make a larger group is passed over: its cost grows with the square. */
#define LARGEST_GROUP 1200
/* So is one that would take a value more than this many standard deviations from where it was measured. */
#define FURTHEST_MOVE 3.3

typedef struct
{
  guint32 count;
  guint32 *members;
  double *covariance;
} Group;

typedef struct
{
  double value;
  double lowest, highest; /* that its measurement allows */
  Group *group;
  guint32 row;
} Entry;

struct SwPdfEstimate
{
  GArray *entries;
};

static Entry *
get_entry (const SwPdfEstimate *self, guint32 value)
{
  return sw_array_at (self->entries, Entry, value);
}

static Group *
group_new (guint32 count)
{
  Group *self = g_new (Group, 1);

  *self = (Group){ count, g_new (guint32, count), g_new0 (double, (gsize) count *count) };
  return self;
}

static void
group_free (Group *self)
{
  g_free (self->members);
  g_free (self->covariance);
  g_free (self);
}

SwPdfEstimate *
sw_pdf_estimate_new (void)
{
  SwPdfEstimate *self = g_new (SwPdfEstimate, 1);

  self->entries = sw_array_of (Entry);
  return self;
}

void
sw_pdf_estimate_free (SwPdfEstimate *self)
{
  for (guint32 i = 0; i < self->entries->len; i++)
    if (get_entry (self, i)->row == 0)
      group_free (get_entry (self, i)->group);
  g_array_unref (self->entries);
  g_free (self);
}

guint32
sw_pdf_estimate_add (SwPdfEstimate *self, guint32 count, const double *values, const double *covariance)
{
  Group *group = group_new (count);

  memcpy (group->covariance, covariance, sizeof (double) * count * count);
  for (guint32 i = 0; i < count; i++)
    {
      double play = FURTHEST_MOVE * sqrt (covariance[i * count + i]);

      group->members[i] = self->entries->len;
      g_array_append_vals (self->entries, &(Entry){ values[i], values[i] - play, values[i] + play, group, i },
                           1);
    }
  return self->entries->len - count;
}

double
sw_pdf_estimate_get (const SwPdfEstimate *self, guint32 value)
{
  return get_entry (self, value)->value;
}

double
sw_pdf_estimate_get_sum (const SwPdfEstimate *self, const SwPdfSum *sum)
{
  double total = 0;

  for (guint32 i = 0; i < sum->n_terms; i++)
    total += sum->terms[i].weight * get_entry (self, sum->terms[i].value)->value;
  return total;
}

double
sw_pdf_estimate_get_error (const SwPdfEstimate *self, const SwPdfSum *sum)
{
  double variance = 0;

  for (guint32 i = 0; i < sum->n_terms; i++)
    for (guint32 k = 0; k < sum->n_terms; k++)
      {
        const Entry *a = get_entry (self, sum->terms[i].value), *b = get_entry (self, sum->terms[k].value);

        if (a->group == b->group)
          variance += sum->terms[i].weight * sum->terms[k].weight
                      * a->group->covariance[a->row * a->group->count + b->row];
      }
  return variance > SW_TOLERANCE_POINT * SW_TOLERANCE_POINT ? sqrt (variance) : 0;
}

static Group *
join_groups (SwPdfEstimate *self, Group *first, Group *second)
{
  Group *both = group_new (first->count + second->count), *parts[] = { first, second };
  guint32 row = 0;

  for (int p = 0; p < 2; p++)
    {
      for (guint32 i = 0, start = row; i < parts[p]->count; i++, row++)
        {
          Entry *entry = get_entry (self, both->members[row] = parts[p]->members[i]);

          entry->group = both;
          entry->row = row;
          memcpy (&both->covariance[row * both->count + start],
                  &parts[p]->covariance[(gsize) i * parts[p]->count], sizeof (double) * parts[p]->count);
        }
      group_free (parts[p]);
    }
  return both;
}

guint64
sw_pdf_estimate_tie (SwPdfEstimate *self, const SwPdfSum *sum, double target)
{
  double error = sw_pdf_estimate_get_error (self, sum), miss = target - sw_pdf_estimate_get_sum (self, sum);
  Group *group = get_entry (self, sum->terms[0].value)->group;
  g_autofree double *gains = NULL;

  for (guint32 i = 1; i < sum->n_terms && error > 0; i++)
    {
      Group *other = get_entry (self, sum->terms[i].value)->group;

      if (other != group && group->count + other->count > LARGEST_GROUP)
        return 1;
      group = other != group ? join_groups (self, group, other) : group;
    }
  if (error == 0)
    return 1;

  gains = g_new0 (double, group->count);
  for (guint32 i = 0; i < sum->n_terms; i++)
    for (guint32 k = 0; k < group->count; k++)
      gains[k] += sum->terms[i].weight / error
                  * group->covariance[get_entry (self, sum->terms[i].value)->row * group->count + k];

  for (guint32 i = 0; i < group->count; i++)
    {
      const Entry *entry = get_entry (self, group->members[i]);
      double moved = entry->value + gains[i] * miss / error;

      if (!(moved >= entry->lowest && moved <= entry->highest))
        return group->count;
    }

  for (guint32 i = 0; i < group->count; i++)
    {
      double *row = &group->covariance[(gsize) i * group->count], gain = gains[i];

      get_entry (self, group->members[i])->value += gain * miss / error;
      for (guint32 k = 0; k < group->count && gain != 0; k++)
        row[k] -= gain * gains[k];
    }
  return (guint64) group->count * group->count;
}

SwPdfSum
sw_pdf_sum_add (SwPdfSum self, double weight, SwPdfSum other)
{
  g_assert (self.n_terms + other.n_terms <= SW_PDF_MOST_TERMS);

  for (guint32 i = 0; i < other.n_terms; i++, self.n_terms++)
    {
      self.terms[self.n_terms] = other.terms[i];
      self.terms[self.n_terms].weight *= weight;
    }
  return self;
}
