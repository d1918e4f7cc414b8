#include "draw/sw-label-row.h"

/* In text heights. */
#define PITCH 1.7
#define STRAIGHT 0.6
/* The least slope of a jog. */
#define JOG_SLOPE 0.3

/* Figures that stand side by side. */
typedef struct
{
  guint count;
  double start;
} Cluster;

static void
clear_label (gpointer data)
{
  g_free (((SwLabel *) data)->text);
}

GArray *
sw_label_row_new (void)
{
  GArray *row = g_array_new (FALSE, FALSE, sizeof (SwLabel));

  g_array_set_clear_func (row, clear_label);
  return row;
}

double
sw_label_row_get_pitch (const SwSketch *sketch)
{
  return PITCH * sw_sketch_get_text_height (sketch);
}

static int
compare_labels (gconstpointer a, gconstpointer b)
{
  return sw_compare_doubles (&((const SwLabel *) a)->place.x, &((const SwLabel *) b)->place.x);
}

/* Clusters that run into each other are joined about their mean, which moves the figures least. */
static double *
spread (const GArray *row, double pitch)
{
  g_autofree Cluster *clusters = g_new0 (Cluster, row->len + 1);
  double *places = g_new0 (double, row->len + 1);
  guint n_clusters = 0, next = 0;

  for (guint i = 0; i < row->len; i++)
    {
      Cluster last = { 1, g_array_index (row, SwLabel, i).place.x };

      while (n_clusters > 0
             && clusters[n_clusters - 1].start + clusters[n_clusters - 1].count * pitch > last.start)
        {
          Cluster before = clusters[--n_clusters];
          guint count = before.count + last.count;

          last = (Cluster){
            count, (before.count * before.start + last.count * (last.start - before.count * pitch)) / count
          };
        }
      clusters[n_clusters++] = last;
    }
  for (guint i = 0; i < n_clusters; i++)
    for (guint k = 0; k < clusters[i].count; k++)
      places[next++] = clusters[i].start + k * pitch;
  return places;
}

static SwVec2
orient (SwVec2 point, gboolean is_column)
{
  return is_column ? sw_vec2 (point.y, point.x) : point;
}

static void
draw (GArray *row, SwSketch *sketch, double level, gboolean is_column)
{
  double way = level > 0 ? 1 : -1, straight = way * STRAIGHT * sw_sketch_get_text_height (sketch),
         widest_jog = 0;
  g_autofree double *places = NULL;
  double jog_end;

  g_array_sort (row, compare_labels);
  places = spread (row, sw_label_row_get_pitch (sketch));
  for (guint i = 0; i < row->len; i++)
    widest_jog = fmax (widest_jog, fabs (places[i] - g_array_index (row, SwLabel, i).place.x));
  jog_end = level + straight + way * JOG_SLOPE * widest_jog;

  for (guint i = 0; i < row->len; i++)
    {
      const SwLabel *label = &g_array_index (row, SwLabel, i);
      const SwVec2 corners[] = {
        label->place, { label->place.x, level }, { places[i], jog_end }, { places[i], jog_end + straight }
      };

      for (gsize k = 1; k < G_N_ELEMENTS (corners); k++)
        sw_sketch_add_thin_line (sketch, orient (corners[k - 1], is_column), orient (corners[k], is_column),
                                 label->id);
      sw_sketch_add_text (sketch, label->text,
                          orient (sw_vec2 (places[i], jog_end + 1.5 * straight), is_column),
                          sw_vec2 (way < 0, 0.5), is_column ? 0 : G_PI / 2, label->id);
    }
}

void
sw_label_row_draw (GArray *row, SwSketch *sketch, double level)
{
  draw (row, sketch, level, FALSE);
}

void
sw_label_column_draw (GArray *column, SwSketch *sketch, double level)
{
  draw (column, sketch, level, TRUE);
}
