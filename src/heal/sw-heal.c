#include "heal/sw-heal.h"

#include "base/sw-number.h"
#include "heal/sw-heal-steps.h"
#include "model/sw-flat-wires.h"

#include <glib/gi18n-lib.h>

/* The fewest triangles that are taken for a mesh though the file does not call them one: those of a box. */
#define LEAST_TRIANGLES 12

typedef struct
{
  SwHealer healer;
  GArray *bodies;
  double unit;
  SwWarnings *warnings;
  gboolean changed;
  guint32 n_free_edges, n_rounds;
  double widest_gap; /* of those that are wider than the file allows */
  SwVec3 first_free_edge;
} Healing;

static gboolean
is_mesh (const SwSolid *solid)
{
  if (!solid->faceted && (solid->n_faces < LEAST_TRIANGLES || solid->n_coedges != 3 * solid->n_faces))
    return FALSE;

  for (guint32 i = 0; i < solid->n_faces; i++)
    if (solid->faces[i].surface->kind != SW_SURFACE_PLANE)
      return FALSE;
  for (guint32 i = 0; i < solid->n_edges; i++)
    if (solid->edges[i].arc.curve->kind != SW_CURVE_LINE)
      return FALSE;
  return TRUE;
}

/* A solid with a few flaws is still a solid. */
static gboolean
is_loose (const SwSolid *solid)
{
  guint32 n_free = 0;

  for (guint32 i = 0; i < solid->n_edges; i++)
    n_free += sw_edge_is_free (&solid->edges[i]);
  return 2 * n_free > solid->n_edges;
}

static void
count_free_edges (Healing *self, const SwBody *body)
{
  const SwSolid *solid = body->solid;

  for (const SwEdge *edge = solid->edges; !solid->closed && edge < solid->edges + solid->n_edges; edge++)
    if (sw_edge_is_free (edge) && self->n_free_edges++ == 0)
      self->first_free_edge = sw_frame_to_world (body->placements, solid->vertices[edge->start]);
}

static void
heal_solid (Healing *self, const SwBody *body)
{
  SwHealer *healer = &self->healer;
  g_autoptr (GPtrArray) solids = g_ptr_array_new ();
  const SwSolid *solid = sw_heal_recover_solid (healer, body->solid);
  gboolean mesh = is_mesh (solid), loose = !solid->closed && is_loose (solid);
  double gap = 0;

  if (!solid->closed)
    {
      guint32 n_edges = solid->n_edges;

      solid = sw_heal_sew (healer, solid, &gap);
      /* Sewing may have cut a spline into pieces that are plain. */
      if (2 * solid->n_edges > n_edges)
        solid = sw_heal_recover_solid (healer, solid);
    }
  if (gap > MAX (body->solid->tolerance, SW_TOLERANCE_RECOVER))
    self->widest_gap = MAX (self->widest_gap, gap);

  if (!body->solid->closed || mesh)
    sw_heal_sort_shells (healer, solid, solids);
  if (solids->len == 0)
    g_ptr_array_add (solids, sw_arena_dup (healer->arena, solid->n_faces > 0 ? solid : body->solid, 1));

  self->changed |= solid != body->solid || mesh || !solid->closed;
  for (guint32 i = 0; i < solids->len && healer->error == NULL; i++)
    {
      SwBody healed = *body;

      healed.solid =
          mesh ? sw_heal_merge_facets (healer, solids->pdata[i], &self->n_rounds) : solids->pdata[i];
      healed.sewn = loose;
      if (body->specs != NULL)
        healed.specs = sw_heal_carry_specs (healer, body, healed.solid, solids->len == 1);
      if (solids->len > 1 && body->name != NULL)
        healed.name = sw_arena_printf (healer->arena, "%s (%u)", body->name, i + 1);
      count_free_edges (self, &healed);
      g_array_append_val (self->bodies, healed);
    }
}

static void
heal_body (Healing *self, const SwBody *body)
{
  SwBody healed = *body;

  if (body->kind == SW_BODY_SOLID)
    {
      heal_solid (self, body);
      return;
    }

  if (body->kind == SW_BODY_WIREFRAME)
    {
      healed.wireframe = sw_heal_recover_wireframe (&self->healer, body->wireframe);
      self->changed |= healed.wireframe != body->wireframe;
      self->changed |= sw_body_make_drawing_if_flat (&healed, self->unit, self->warnings, self->healer.arena);
    }
  g_array_append_val (self->bodies, healed);
}

static void
add_warnings (const Healing *self, SwDocument *document)
{
  SwVec3 place = self->first_free_edge;

  if (self->n_free_edges > 0)
    sw_warnings_add (&document->warnings, document->arena, SW_WARNING_GENERAL,
                     g_dngettext (GETTEXT_PACKAGE,
                                  "The faces do not close: %u edge has a face on one side only, at (%s, %s, "
                                  "%s) mm. Features beside it may be missed.",
                                  "The faces do not close: %u edges have a face on one side only, the first "
                                  "at (%s, %s, %s) mm. Features beside them may be missed.",
                                  self->n_free_edges),
                     self->n_free_edges, sw_number_format (place.x, 3).text,
                     sw_number_format (place.y, 3).text, sw_number_format (place.z, 3).text);
  if (self->widest_gap > 0)
    sw_warnings_add (
        &document->warnings, document->arena, SW_WARNING_GENERAL,
        _ ("Gaps of up to %s mm between faces were closed, which is more than the file's own tolerance."),
        sw_number_format (self->widest_gap, 3).text);
  if (self->n_rounds > 0)
    sw_warnings_add (&document->warnings, document->arena, SW_WARNING_GENERAL,
                     g_dngettext (GETTEXT_PACKAGE,
                                  "The file holds flat facets. %u run of them was assumed to stand for the "
                                  "cylinder or cone through its corners.",
                                  "The file holds flat facets. %u runs of them were assumed to stand for the "
                                  "cylinders and cones through their corners.",
                                  self->n_rounds),
                     self->n_rounds);
}

SwDocument *
sw_heal_document (SwDocument *document, const SwProgress *progress, GError **error)
{
  g_autoptr (SwDocument) healed = sw_document_derive (document);
  g_autoptr (GArray) bodies = g_array_new (FALSE, FALSE, sizeof (SwBody));
  Healing healing = { .healer = { .arena = healed->arena, .progress = progress },
                      .bodies = bodies,
                      .unit = document->unit,
                      .warnings = &healed->warnings };

  for (guint32 i = 0; i < document->n_bodies && healing.healer.error == NULL; i++)
    {
      healing.healer.fraction = (double) i / document->n_bodies;
      if (sw_progress_step (progress, healing.healer.fraction, &healing.healer.error))
        heal_body (&healing, &document->bodies[i]);
    }

  if (healing.healer.error != NULL)
    {
      g_propagate_error (error, healing.healer.error);
      return NULL;
    }
  if (!healing.changed)
    return sw_document_ref (document);

  healed->bodies = sw_arena_copy_array (healed->arena, bodies);
  healed->n_bodies = bodies->len;
  add_warnings (&healing, healed);
  return g_steal_pointer (&healed);
}
