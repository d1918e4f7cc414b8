#include "app/views/sw-legend.h"

#include "app/views/sw-swatch.h"
#include "draw/sw-colour-kinds.h"
#include "report/sw-verdict.h"

static void
add_entry (GtkBox *box, int key, const char *label)
{
  GtkWidget *entry = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);

  gtk_box_append (GTK_BOX (entry), sw_swatch_new (key));
  gtk_box_append (GTK_BOX (entry), gtk_label_new (label));
  gtk_box_append (box, entry);
}

void
sw_legend_fill (GtkBox *box, const SwAssembly *assembly, gboolean by_kind)
{
  const SwAnalysis *analysis = assembly->catalog != NULL ? sw_catalog_get_analysis (assembly->catalog) : NULL;
  g_autoptr (GArray) kinds = g_array_new (FALSE, FALSE, sizeof (SwColourKind));
  gboolean occurs[SW_N_COLOUR_KEYS] = { FALSE };

  sw_unparent_children (GTK_WIDGET (box));
  for (guint32 i = 0; analysis != NULL && i < analysis->n_parts; i++)
    {
      const SwPart *part = &analysis->parts[i];

      if (assembly->part_frames[i] == NULL)
        continue;
      occurs[SW_COLOUR_UNEXPLAINED] |= part->unexplained.count > 0 && part->body->kind != SW_BODY_DRAWING;
      if (by_kind)
        sw_part_list_colour_kinds (part, kinds);
      for (guint32 k = 0; k < part->proof.n_places; k++)
        if (part->proof.places[k].kind != SW_PLACE_UNKNOWN)
          occurs[sw_place_kind_get_colour_key (part->proof.places[k].kind)] = TRUE;
    }

  for (SwPlaceKind kind = SW_PLACE_MISSING; kind <= SW_PLACE_EXTRA; kind++)
    if (occurs[sw_place_kind_get_colour_key (kind)])
      add_entry (box, sw_place_kind_get_colour_key (kind), _ (sw_place_kind_get_word (kind)->label));
  for (guint i = 0; i < kinds->len; i++)
    add_entry (box, (int) g_array_index (kinds, SwColourKind, i).colour,
               g_array_index (kinds, SwColourKind, i).name);
  if (occurs[SW_COLOUR_UNEXPLAINED])
    add_entry (box, SW_COLOUR_UNEXPLAINED, _ ("Unexplained"));
  gtk_widget_set_visible (GTK_WIDGET (box), gtk_widget_get_first_child (GTK_WIDGET (box)) != NULL);
}
