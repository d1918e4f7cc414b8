#include "read/iges/sw-iges-drawings.h"

#include "geometry/sw-clip.h"
#include "model/sw-flat-wires.h"
#include "read/iges/sw-iges-roles.h"
#include "read/iges/sw-iges-views.h"

/* The room between sheets that lie side by side, as a share of their size. */
#define SHEET_SPACING 0.25

static GArray *
new_annotations (void)
{
  return g_array_new (FALSE, FALSE, sizeof (SwIgesAnnotation));
}

/* What a sheet lists is on its paper, and no part of the model. */
static GArray *
read_sheets (const SwIgesGatherer *self)
{
  GArray *sheets = g_array_new (FALSE, FALSE, sizeof (SwIgesSheet));

  for (guint32 entry = 0; entry < self->reader->file->n_entries; entry++)
    if (self->reader->file->entries[entry].type == SW_IGES_DRAWING)
      {
        SwIgesSheet sheet = sw_iges_read_sheet (self->reader, entry, &self->world);

        for (guint32 i = 0; i < sheet.n_entries; i++)
          self->roles[sheet.entries[i]] = SW_IGES_ROLE_NONE;
        g_array_append_val (sheets, sheet);
      }
  return sheets;
}

/* The scale that is written on the paper has been undone, so there it must not count. */
static void
add_paper (const SwIgesGatherer *self, const SwIgesSheet *sheet, SwIgesTransform paper, gboolean holds_part,
           SwIgesDraft *draft)
{
  g_autoptr (GArray) annotations = new_annotations ();
  SwIgesAnnotation like = { .transform = paper,
                            .line_role = holds_part ? SW_STROKE_GEOMETRY : SW_STROKE_PAPER,
                            .text_role = sheet->scale == 1 ? SW_STROKE_GEOMETRY : SW_STROKE_PAPER };

  for (guint32 i = 0; i < sheet->n_entries && sw_iges_reader_carry_on (self->reader); i++)
    {
      like.entry = sheet->entries[i];
      self->gather_paper (self->walk, &like, annotations);
    }
  sw_iges_draft_annotate (draft, annotations, self->unread);
}

static void
add_clipped (const SwBox *box, const GArray *strokes, GArray *kept)
{
  SwVec2 corners[] = { { box->min.x, box->min.y },
                       { box->max.x, box->min.y },
                       { box->max.x, box->max.y },
                       { box->min.x, box->max.y } };
  g_autoptr (GArray) pieces = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  SwSegment sides[G_N_ELEMENTS (corners)];

  for (gsize i = 0; i < G_N_ELEMENTS (corners); i++)
    sides[i] = sw_segment_line (corners[i], corners[(i + 1) % G_N_ELEMENTS (corners)]);
  for (guint i = 0; i < strokes->len; i++)
    {
      SwStroke stroke = g_array_index (strokes, SwStroke, i);

      sw_window_clip (&(SwOutline){ sides, G_N_ELEMENTS (sides) }, &stroke.segment,
                      g_array_set_size (pieces, 0));
      for (guint k = 0; k < pieces->len; k++)
        {
          stroke.segment = g_array_index (pieces, SwSegment, k);
          g_array_append_val (kept, stroke);
        }
    }
}

static void
add_view (const SwIgesGatherer *self, const SwIgesView *view, SwIgesDraft *draft)
{
  g_autoptr (GArray) annotations = new_annotations ();
  g_autoptr (GArray) strokes = g_array_new (FALSE, FALSE, sizeof (SwStroke));
  SwBox window = { sw_frame_to_local (&draft->sheet, view->window.min),
                   sw_frame_to_local (&draft->sheet, view->window.max) };
  g_auto (SwIgesWires) wires = { 0 };
  SwWireframe wireframe;

  if (!sw_iges_reader_spend (self->reader, view->entry, self->reader->file->n_entries))
    return;

  sw_iges_wires_init (&wires, self->reader);
  self->gather_model (self->walk, view->entry, &view->to_sheet, &wires, annotations);
  wireframe = sw_iges_wires_finish (&wires);
  sw_wireframe_draw_on_sheet (&wireframe, &draft->sheet, strokes);
  add_clipped (&window, strokes, draft->strokes);
  sw_iges_draft_annotate (draft, annotations, self->unread);
}

/* Each further sheet lies beyond the last, on the slant, so that no view of it lines up with another's. */
static void
add_sheets (const SwIgesGatherer *self, const GArray *sheets, SwIgesDraft *draft)
{
  SwVec2 reach = { 0, 0 };

  for (guint i = 0; i < sheets->len && self->reader->error == NULL; i++)
    {
      const SwIgesSheet *sheet = &g_array_index (sheets, SwIgesSheet, i);
      guint first = draft->strokes->len;

      draft->sheet.origin = sw_vec3_scale (sw_vec3 (reach.x, reach.y, 0), -1 - SHEET_SPACING);
      for (guint32 k = 0; k < sheet->n_views; k++)
        add_view (self, &sheet->views[k], draft);
      if (draft->strokes->len > first)
        add_paper (self, sheet, sw_iges_sheet_get_paper (sheet, &self->world), FALSE, draft);
      else
        add_paper (self,
                   &(SwIgesSheet){ .entries = sheet->entries, .n_entries = sheet->n_entries, .scale = 1 },
                   self->world, TRUE, draft);

      for (guint k = first; k < draft->strokes->len; k++)
        {
          const SwSegment *segment = &g_array_index (draft->strokes, SwStroke, k).segment;

          reach = sw_vec2 (MAX (reach.x, sw_segment_get_reach (segment, sw_vec2 (1, 0))),
                           MAX (reach.y, sw_segment_get_reach (segment, sw_vec2 (0, 1))));
        }
    }
}

/* A model that all views share is the part itself. If instead most curves are each drawn for one of several
 * views, or there are none, only the sheets show the part. */
static gboolean
is_draughted (const SwIgesGatherer *self, const GArray *sheets)
{
  const SwIgesFile *file = self->reader->file;
  guint32 n_curves = 0, n_in_one_view = 0;
  gboolean several = FALSE;
  gint32 last = 0;

  for (guint32 i = 0; i < file->n_entries; i++)
    if (self->roles[i] == SW_IGES_ROLE_INSTANCE || self->roles[i] == SW_IGES_ROLE_COMPOUND_CURVE
        || self->roles[i] == SW_IGES_ROLE_CURVE)
      {
        gint32 view = file->entries[i].view;

        n_curves++;
        if (view <= 0 || (guint32) view / 2 >= file->n_entries
            || file->entries[view / 2].type != SW_IGES_VIEW)
          continue;
        n_in_one_view++;
        several |= last != 0 && view != last;
        last = view;
      }
  return sheets->len > 0 && (n_curves == 0 || (several && 2 * n_in_one_view > n_curves));
}

/* Leaves @body without a shape if the model has no curves, and @draft empty unless they are flat. */
static void
add_model (const SwIgesGatherer *self, const GArray *sheets, SwBody *body, SwIgesDraft *draft)
{
  SwDocument *document = self->reader->document;
  g_autoptr (GArray) annotations = new_annotations ();
  g_auto (SwIgesWires) wires = { 0 };

  sw_iges_wires_init (&wires, self->reader);
  self->gather_model (self->walk, SW_NONE, &self->world, &wires, annotations);
  if (wires.wires->len == 0 || self->reader->error != NULL)
    return;

  body->wireframe = sw_arena_dup (document->arena, (SwWireframe[]){ sw_iges_wires_finish (&wires) }, 1);
  if (!sw_body_make_drawing_if_flat (body, document->unit, &document->warnings, document->arena))
    return;

  draft->sheet = body->placements[0];
  g_array_append_vals (draft->strokes, body->drawing->strokes, body->drawing->n_strokes);
  sw_iges_draft_annotate (draft, annotations, self->unread);
  for (guint i = 0; i < sheets->len; i++)
    {
      const SwIgesSheet *sheet = &g_array_index (sheets, SwIgesSheet, i);

      add_paper (self, sheet, sw_iges_sheet_get_paper_in_model (sheet, &self->world), FALSE, draft);
    }
}

void
sw_iges_gather_curves (const SwIgesGatherer *gatherer, GArray *bodies)
{
  g_autoptr (GArray) sheets = read_sheets (gatherer);
  g_auto (SwIgesDraft) draft = { 0 };
  SwBody body = { .kind = SW_BODY_WIREFRAME,
                  .placements = sw_arena_dup (gatherer->reader->arena, &SW_FRAME_WORLD, 1),
                  .n_placements = 1 };

  sw_iges_draft_init (&draft, gatherer->reader);
  if (is_draughted (gatherer, sheets))
    add_sheets (gatherer, sheets, &draft);
  else
    add_model (gatherer, sheets, &body, &draft);

  if (draft.strokes->len > 0)
    {
      body.kind = SW_BODY_DRAWING;
      body.drawing = sw_iges_draft_finish (&draft);
    }
  if (gatherer->reader->error == NULL && (body.kind == SW_BODY_DRAWING || body.wireframe != NULL))
    g_array_append_val (bodies, body);
}
