#include "read/iges/sw-iges-structure.h"

#include "model/sw-layers.h"
#include "read/iges/sw-iges-arrays.h"
#include "read/iges/sw-iges-drawings.h"
#include "read/iges/sw-iges-faces.h"
#include "read/iges/sw-iges-roles.h"
#include "read/iges/sw-iges-views.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MOST_TYPES_NAMED 12

typedef struct
{
  const SwSolid *solid;
  const char *name;
  GArray *placements; /* SwFrame */
} Shape;

typedef struct
{
  SwIgesReader *reader;
  double unit;
  SwIgesTransform world;
  gboolean show_blanked;
  guint8 *roles; /* of each entry; SW_IGES_ROLE_NONE once it is known to be no root */

  SwIgesFaces *loose; /* NULL while curves are being collected */
  SwIgesWires *wires;
  GArray *annotations;           /* SwIgesAnnotation, while curves are being collected */
  const SwIgesAnnotation *aside; /* not NULL: all that is met is annotation, with its roles */
  const SwOptions *options;
  GHashTable *levels; /* of SwFileLayer, by number */
  GPtrArray *shapes;
  GHashTable *shape_of_entry;
  guint32 n_serials, n_curves, n_blanked, n_switched_off;
  guint8 *unread; /* of each entry: it was skipped */
} Model;

static gboolean
is_face (SwIgesRole role)
{
  return role >= SW_IGES_ROLE_FACE && role <= SW_IGES_ROLE_SURFACE;
}

static gboolean
is_shown (Model *self, guint32 entry)
{
  gboolean shown = self->show_blanked || !self->reader->file->entries[entry].blanked;

  self->n_blanked += !shown;
  return shown;
}

/* The levels of a file of curves are its layers. */
static gboolean
is_switched_on (Model *self, guint32 entry)
{
  gint32 number = MAX (self->reader->file->entries[entry].level, 0);
  SwFileLayer *level = g_hash_table_lookup (self->levels, GINT_TO_POINTER (number));

  if (level == NULL)
    {
      level = sw_arena_new0 (self->reader->scratch, SwFileLayer, 1);
      *level =
          (SwFileLayer){ .name = sw_arena_printf (self->reader->arena, "%d", number), .on_in_file = TRUE };
      sw_file_layer_apply_switches (level, self->options);
      g_hash_table_insert (self->levels, GINT_TO_POINTER (number), level);
    }
  level->n_entities++;
  self->n_switched_off += !level->on;
  return level->on;
}

/* Faces */

/* A bounded plane with holes is a parent and its children. */
static void
add_plane_with_holes (SwIgesFaces *faces, guint32 entry, const SwIgesTransform *outer)
{
  g_auto (SwIgesEntity) family = { 0 };
  g_autofree guint32 *holes = NULL;
  guint32 n_holes, parent;

  if (!sw_iges_open (faces->reader, entry, NULL, &family))
    return;

  sw_iges_skip (&family, 1);
  n_holes = sw_iges_take_count (&family, 1);
  parent = sw_iges_take_entry (&family, FALSE);
  holes = g_new (guint32, n_holes);
  for (guint32 i = 0; i < n_holes; i++)
    holes[i] = sw_iges_take_entry (&family, FALSE);
  if (parent != SW_NONE && faces->reader->file->entries[parent].type == SW_IGES_PLANE)
    sw_iges_add_loose_face (faces, parent, holes, n_holes, outer);
}

static void
add_face (SwIgesFaces *faces, guint32 entry, const SwIgesTransform *outer)
{
  gint32 type = faces->reader->file->entries[entry].type;

  if (type == SW_IGES_FACE)
    sw_iges_add_topology (faces, entry, outer);
  else if (type == SW_IGES_ASSOCIATION)
    add_plane_with_holes (faces, entry, outer);
  else
    sw_iges_add_loose_face (faces, entry, NULL, 0, outer);
}

/* Shapes */

static void
free_shape (gpointer data)
{
  Shape *shape = data;

  g_array_unref (shape->placements);
  g_free (shape);
}

static Shape *
add_shape (Model *self, SwIgesFaces *faces, const char *name)
{
  Shape *shape = g_new (Shape, 1);

  *shape = (Shape){ sw_iges_faces_finish (faces), name, g_array_new (FALSE, FALSE, sizeof (SwFrame)) };
  g_ptr_array_add (self->shapes, shape);
  return shape;
}

/* The solid or shell @entry, or the loose faces @members of the subfigure @entry. It is built once for all
 * the copies that are merely turned and moved. */
static void
place_shape (Model *self, guint32 entry, const GArray *members, const char *name,
             const SwIgesTransform *outer)
{
  gboolean rigid = fabs (sw_iges_transform_get_scale (outer) / self->unit - 1) <= SW_TOLERANCE_EXACT
                   && !sw_iges_transform_is_mirror (outer);
  SwFrame placement = rigid ? sw_frame_new (outer->origin, outer->z, outer->x) : SW_FRAME_WORLD;
  Shape *shape = rigid ? g_hash_table_lookup (self->shape_of_entry, GUINT_TO_POINTER (entry)) : NULL;

  if (shape == NULL)
    {
      g_autoptr (SwIgesFaces) faces = sw_iges_faces_new (self->reader, ++self->n_serials);
      const SwIgesTransform *built_in = rigid ? &self->world : outer;
      const char *own_name = members == NULL ? sw_iges_add_topology (faces, entry, built_in) : NULL;

      for (guint32 i = 0; members != NULL && i < members->len && sw_iges_reader_carry_on (self->reader); i++)
        add_face (faces, g_array_index (members, guint32, i), built_in);
      shape = add_shape (self, faces, name != NULL ? name : own_name);
      sw_iges_reader_spend (self->reader, entry, sizeof (SwIgesFaces) + sizeof (SwSolid) + sizeof (SwBody));
      if (rigid)
        g_hash_table_insert (self->shape_of_entry, GUINT_TO_POINTER (entry), shape);
    }
  g_array_append_val (shape->placements, placement);
  sw_iges_reader_spend (self->reader, entry, sizeof placement);
}

/* Subfigures and assemblies */

typedef struct
{
  SwIgesTransform transform;
  const char *name; /* of the subfigure */
  gint32 font;      /* of its instance */
  GArray *faces;    /* gathers a subfigure's loose faces; NULL outside any */
} Context;

static void visit (Model *self, guint32 entry, const Context *context);

static void visit_members (Model *self, SwIgesEntity *list, const Context *context);

static void
visit_member (Model *self, guint32 member, const Context *context)
{
  g_auto (SwIgesEntity) group = { 0 };

  if (!sw_iges_is_group (&self->reader->file->entries[member]))
    visit (self, member, context);
  else if (sw_iges_open (self->reader, member, NULL, &group))
    visit_members (self, &group, context);
}

static void
visit_members (Model *self, SwIgesEntity *list, const Context *context)
{
  for (guint32 left = sw_iges_take_count (list, 1); left > 0 && sw_iges_reader_carry_on (self->reader);
       left--)
    {
      guint32 member = sw_iges_take_entry (list, TRUE);

      if (member != SW_NONE)
        visit_member (self, member, context);
    }
}

/* A subfigure of one face is more likely a piece of a part than a part. */
static void
visit_subfigure (Model *self, guint32 entry, gint32 font, const SwIgesTransform *outer)
{
  g_autoptr (GArray) faces = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_auto (SwIgesEntity) subfigure = { 0 };
  const char **name;
  Context inside;

  if (!sw_iges_open (self->reader, entry, outer, &subfigure)
      || !sw_iges_expect (&subfigure, SW_IGES_SUBFIGURE))
    return;

  sw_iges_skip (&subfigure, 1);
  name = self->reader->cached[entry];
  if (name == NULL)
    {
      name = self->reader->cached[entry] = sw_arena_new0 (self->reader->scratch, const char *, 1);
      *name = sw_iges_take_string (&subfigure);
    }
  else
    sw_iges_skip (&subfigure, 1);

  inside = (Context){ subfigure.transform, *name, font, faces };
  visit_members (self, &subfigure, &inside);
  if (faces->len == 1)
    add_face (self->loose, g_array_index (faces, guint32, 0), &inside.transform);
  else if (faces->len > 1)
    place_shape (self, entry, faces, *name, &inside.transform);
}

static void
visit_assembly (Model *self, SwIgesEntity *assembly, const Context *context)
{
  guint32 count = sw_iges_take_count (assembly, 2);
  SwIgesEntity matrices = *assembly;

  sw_iges_skip (&matrices, count);
  for (; count > 0 && sw_iges_reader_carry_on (self->reader); count--)
    {
      guint32 item = sw_iges_take_entry (assembly, FALSE), matrix = sw_iges_take_entry (&matrices, TRUE);
      SwIgesEntity placed = *assembly;

      if (item != SW_NONE && (matrix == SW_NONE || sw_iges_apply_matrix (&placed, matrix)))
        visit (self, item, &(Context){ placed.transform, context->name, context->font, NULL });
    }
}

/* The subfigure is scaled, then turned by the instance's matrix about its own origin, and then moved. */
static void
place_subfigure (Model *self, SwIgesEntity *instance, const Context *context)
{
  guint32 definition = sw_iges_take_entry (instance, FALSE);
  SwVec3 shift = sw_frame_direction_to_world (&context->transform, sw_iges_take_vec3 (instance));
  gint32 font = self->reader->file->entries[instance->entry].font;
  double scale = sw_iges_take_or (instance, 1);
  SwIgesTransform *own = &instance->transform;

  scale = scale != 0 ? scale : 1;
  *own = (SwIgesTransform){ sw_vec3_add (own->origin, shift), sw_vec3_scale (own->x, scale),
                            sw_vec3_scale (own->y, scale), sw_vec3_scale (own->z, scale) };
  if (sw_iges_check_transform (instance))
    visit_subfigure (self, definition, font != 0 ? font : context->font, own);
}

static void
visit_array (Model *self, SwIgesEntity *entity, const Context *context)
{
  const SwIgesEntry *entries = self->reader->file->entries;
  Context copy = { .name = context->name,
                   .font = entries[entity->entry].font != 0 ? entries[entity->entry].font : context->font };
  g_auto (SwIgesArray) array = { 0 };

  sw_iges_array_init (&array, entity);
  for (guint32 place = 0; place < array.n_places && sw_iges_reader_carry_on (self->reader); place++)
    {
      if (array.base == SW_NONE || !sw_iges_array_get_copy (&array, place, &copy.transform))
        continue;
      if (entries[array.base].type == SW_IGES_SUBFIGURE)
        visit_subfigure (self, array.base, copy.font, &copy.transform);
      else
        visit_member (self, array.base, &copy);
    }
}

static void
visit_instance (Model *self, guint32 entry, const Context *context)
{
  g_auto (SwIgesEntity) instance = { 0 };
  guint32 solid;

  if (!sw_iges_open (self->reader, entry, &context->transform, &instance))
    return;

  if (instance.type == SW_IGES_INSTANCE)
    place_subfigure (self, &instance, context);
  else if (instance.type == SW_IGES_ASSEMBLY)
    visit_assembly (self, &instance, context);
  else if (instance.type != SW_IGES_SOLID_INSTANCE)
    visit_array (self, &instance, context);
  else if ((solid = sw_iges_take_entry (&instance, FALSE)) != SW_NONE)
    visit (self, solid, &(Context){ instance.transform, context->name, context->font, NULL });
}

static void
set_aside (Model *self, guint32 entry, const Context *context)
{
  const SwIgesAnnotation *outer = self->aside;
  SwIgesAnnotation annotation = { entry, context->font, context->transform,
                                  outer != NULL ? outer->line_role : SW_STROKE_ANNOTATION,
                                  outer != NULL ? outer->text_role : SW_STROKE_GEOMETRY };

  if (self->reader->file->entries[entry].type == SW_IGES_INSTANCE)
    {
      self->aside = &annotation;
      visit_instance (self, entry, context);
      self->aside = outer;
    }
  else if (sw_iges_reader_spend (self->reader, entry, sizeof annotation))
    {
      self->unread[entry] = TRUE;
      g_array_append_val (self->annotations, annotation);
    }
}

static void
visit (Model *self, guint32 entry, const Context *context)
{
  SwIgesRole role = sw_iges_get_role (&self->reader->file->entries[entry]);

  if (role == SW_IGES_ROLE_NONE || !is_shown (self, entry)
      || (self->loose == NULL && !is_switched_on (self, entry)))
    return;

  if (self->loose == NULL && (role == SW_IGES_ROLE_UNREAD || self->aside != NULL))
    set_aside (self, entry, context);
  else if (role == SW_IGES_ROLE_INSTANCE)
    visit_instance (self, entry, context);
  else if (role == SW_IGES_ROLE_UNREAD || (role == SW_IGES_ROLE_POINT && self->loose != NULL))
    self->unread[entry] = TRUE;
  else if (role == SW_IGES_ROLE_POINT)
    sw_iges_add_points (self->wires, entry, &context->transform);
  else if (role >= SW_IGES_ROLE_COMPOUND_CURVE && self->loose == NULL)
    sw_iges_add_wires (self->wires, entry, context->font, &context->transform);
  else if (role >= SW_IGES_ROLE_COMPOUND_CURVE)
    self->n_curves++;
  else if (self->loose == NULL)
    return;
  else if (!is_face (role))
    place_shape (self, entry, NULL, context->name, &context->transform);
  else if (context->faces != NULL)
    g_array_append_val (context->faces, entry);
  else
    add_face (self->loose, entry, &context->transform);
}

/* Roots */

/* The members of a subfigure are no roots, whatever they say. Those of a group are, though they may call
 * themselves dependent on it. */
static void
settle_members (Model *self, guint32 entry, gboolean roots)
{
  g_auto (SwIgesEntity) list = { 0 };
  const SwIgesEntry *entries = self->reader->file->entries;

  if (!sw_iges_open (self->reader, entry, NULL, &list))
    return;

  sw_iges_skip (&list, list.type == SW_IGES_SUBFIGURE ? 2 : 0);
  for (guint32 left = sw_iges_take_count (&list, 1); left > 0 && self->reader->error == NULL; left--)
    {
      guint32 member = sw_iges_take_entry (&list, TRUE);

      if (member == SW_NONE)
        continue;
      self->roles[member] = roots ? sw_iges_get_role (&entries[member]) : SW_IGES_ROLE_NONE;
      if (sw_iges_is_group (&entries[member]) && (!roots || entries[member].dependent))
        settle_members (self, member, roots);
    }
}

/* What an array copies is no root either, even if it comes before the array. */
static void
settle_base (Model *self, guint32 entry)
{
  g_auto (SwIgesEntity) array = { 0 };
  guint32 base =
      sw_iges_open (self->reader, entry, NULL, &array) ? sw_iges_take_entry (&array, FALSE) : SW_NONE;

  /* An array of itself stays, to be refused as a cycle. */
  if (base == SW_NONE || base == entry)
    return;

  self->roles[base] = SW_IGES_ROLE_NONE;
  if (sw_iges_is_group (&self->reader->file->entries[base]))
    settle_members (self, base, FALSE);
}

static void
find_roots (Model *self)
{
  const SwIgesFile *file = self->reader->file;

  for (guint32 i = 0; i < file->n_entries; i++)
    {
      const SwIgesEntry *entry = &file->entries[i];

      self->roles[i] = entry->dependent || entry->use == SW_IGES_USE_DEFINITION ? SW_IGES_ROLE_NONE
                                                                                : sw_iges_get_role (entry);
    }
  for (guint32 i = 0; i < file->n_entries; i++)
    if (sw_iges_is_group (&file->entries[i]) && !file->entries[i].dependent)
      settle_members (self, i, TRUE);
  for (guint32 i = 0; i < file->n_entries; i++)
    if (file->entries[i].type == SW_IGES_SUBFIGURE)
      settle_members (self, i, FALSE);
    else if (file->entries[i].type == SW_IGES_RECTANGULAR_ARRAY
             || file->entries[i].type == SW_IGES_CIRCULAR_ARRAY)
      settle_base (self, i);
}

/* With @view SW_NONE, those of any view. */
static void
visit_roots (Model *self, guint32 view, const SwIgesTransform *transform)
{
  SwIgesReader *reader = self->reader;
  const guint8 *end = self->roles + reader->file->n_entries;
  Context top = { .transform = *transform };

  memset (reader->referred, 0, reader->file->n_entries);
  for (SwIgesRole role = SW_IGES_ROLE_INSTANCE; role < SW_IGES_ROLE_NONE; role++)
    for (const guint8 *at = self->roles; (at = memchr (at, (int) role, end - at)) != NULL; at++)
      {
        if (!reader->referred[at - self->roles]
            && (view == SW_NONE || sw_iges_is_in_view (reader, at - self->roles, view)))
          visit (self, at - self->roles, &top);
        if (!sw_iges_reader_carry_on (reader))
          return;
      }
}

static void
start_counting (Model *self)
{
  self->n_curves = self->n_blanked = self->n_switched_off = 0;
  memset (self->unread, 0, self->reader->file->n_entries);
}

static void
collect_faces (Model *self, GArray *bodies)
{
  g_autoptr (SwIgesFaces) loose = self->loose = sw_iges_faces_new (self->reader, ++self->n_serials);
  g_autoptr (GPtrArray) shapes = self->shapes = g_ptr_array_new_with_free_func (free_shape);
  g_autoptr (GHashTable) shape_of_entry = self->shape_of_entry = g_hash_table_new (NULL, NULL);

  start_counting (self);
  visit_roots (self, SW_NONE, &self->world);
  g_array_append_vals (add_shape (self, loose, NULL)->placements, &SW_FRAME_WORLD, 1);
  for (guint32 i = 0; i < shapes->len; i++)
    {
      const Shape *shape = shapes->pdata[i];
      SwBody body = { .kind = SW_BODY_SOLID,
                      .name = shape->name,
                      .solid = shape->solid,
                      .placements = sw_arena_copy_array (self->reader->arena, shape->placements),
                      .n_placements = shape->placements->len };

      if (shape->solid != NULL)
        g_array_append_val (bodies, body);
    }
  self->loose = NULL;
  self->shapes = NULL;
  self->shape_of_entry = NULL;
}

static void
gather_model (gpointer walk, guint32 view, const SwIgesTransform *transform, SwIgesWires *wires,
              GArray *annotations)
{
  Model *self = walk;

  self->wires = wires;
  self->annotations = annotations;
  visit_roots (self, view, transform);
  self->wires = NULL;
  self->annotations = NULL;
}

static void
gather_paper (gpointer walk, const SwIgesAnnotation *like, GArray *annotations)
{
  Model *self = walk;

  self->aside = like;
  self->annotations = annotations;
  visit_member (self, like->entry, &(Context){ .transform = like->transform });
  self->aside = NULL;
  self->annotations = NULL;
}

static void
collect_curves (Model *self, GArray *bodies)
{
  g_autoptr (GHashTable) levels = self->levels = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) layers = g_array_new (FALSE, FALSE, sizeof (SwFileLayer));
  GHashTableIter iter;
  gpointer level;

  start_counting (self);
  sw_iges_gather_curves (&(SwIgesGatherer){ self->reader, self->world, self->roles, self->unread,
                                            gather_model, gather_paper, self },
                         bodies);
  for (g_hash_table_iter_init (&iter, levels); g_hash_table_iter_next (&iter, NULL, &level);)
    g_array_append_vals (layers, level, 1);
  sw_document_set_layers (self->reader->document, layers, self->options);
  self->levels = NULL;
}

/* Warnings */

#define warn(self, ...)                                                                                      \
  sw_warnings_add (&(self)->reader->document->warnings, (self)->reader->arena, SW_WARNING_GENERAL,           \
                   __VA_ARGS__)

static void
warn_of_unread (Model *self)
{
  const SwIgesFile *file = self->reader->file;
  g_autoptr (GString) names = g_string_new (NULL);
  gint32 types[MOST_TYPES_NAMED];
  guint32 n_types = 0, count = 0;

  for (guint32 entry = 0; entry < file->n_entries; entry++)
    {
      gint32 type = file->entries[entry].type;
      guint32 known = 0;

      if (!self->unread[entry])
        continue;

      count++;
      while (known < n_types && types[known] != type)
        known++;
      if (known == n_types && n_types < MOST_TYPES_NAMED)
        {
          types[n_types++] = type;
          g_string_append_printf (names, "%s%d%s", known > 0 ? ", " : "", type,
                                  n_types == MOST_TYPES_NAMED ? "…" : "");
        }
    }
  if (count > 0)
    warn (self,
          g_dngettext (GETTEXT_PACKAGE,
                       "%u entity was skipped as a point, an annotation or a kind that Swarf does not read "
                       "(IGES type %s).",
                       "%u entities were skipped as points, annotations or kinds that Swarf does not read "
                       "(IGES type %s).",
                       count),
          count, names->str);
}

static void
warn_of_losses (Model *self)
{
  const SwIgesReader *reader = self->reader;

  if (reader->n_losses > 0)
    warn (self,
          g_dngettext (GETTEXT_PACKAGE, "%u face or curve could not be read and is missing (%s).",
                       "%u faces or curves could not be read and are missing (the first: %s).",
                       reader->n_losses),
          reader->n_losses, reader->first_loss->message);
  if (reader->n_bridged > 0)
    warn (self,
          g_dngettext (
              GETTEXT_PACKAGE, "%u boundary of a face has a gap, which was closed with a straight line.",
              "%u boundaries of faces have gaps, which were closed with straight lines.", reader->n_bridged),
          reader->n_bridged);
  if (reader->n_astray > 0)
    warn (self,
          g_dngettext (GETTEXT_PACKAGE,
                       "%u edge does not reach its vertices, so the faces beside it may be wrong.",
                       "%u edges do not reach their vertices, so the faces beside them may be wrong.",
                       reader->n_astray),
          reader->n_astray);
  if (self->show_blanked)
    warn (self, "%s", _ ("The file hides all of its geometry; it was read all the same."));
  if (self->n_blanked > 0)
    warn (self,
          g_dngettext (GETTEXT_PACKAGE, "%u entity that the file hides was skipped.",
                       "%u entities that the file hides were skipped.", self->n_blanked),
          self->n_blanked);
  if (self->n_switched_off > 0)
    sw_document_warn_of_layers_off (reader->document, self->n_switched_off);
  if (self->n_curves > 0)
    warn (self,
          g_dngettext (GETTEXT_PACKAGE, "%u loose curve beside the faces was skipped.",
                       "%u loose curves beside the faces were skipped.", self->n_curves),
          self->n_curves);
  warn_of_unread (self);
}

void
sw_iges_read_bodies (SwIgesReader *reader, double unit, const SwOptions *options)
{
  g_autoptr (GArray) bodies = g_array_new (FALSE, FALSE, sizeof (SwBody));
  Model model = {
    .reader = reader,
    .options = options,
    .unit = unit,
    .world = { .x = { unit, 0, 0 }, .y = { 0, unit, 0 }, .z = { 0, 0, unit } },
    .roles = sw_arena_new0 (reader->scratch, guint8, reader->file->n_entries),
    .unread = sw_arena_new0 (reader->scratch, guint8, reader->file->n_entries),
  };

  find_roots (&model);
  for (int attempt = 0; attempt < 2 && bodies->len == 0 && (attempt == 0 || model.n_blanked > 0); attempt++)
    {
      model.show_blanked = attempt > 0;
      if (reader->error == NULL)
        collect_faces (&model, bodies);
      if (reader->error == NULL && bodies->len == 0)
        collect_curves (&model, bodies);
    }

  reader->document->bodies = sw_arena_copy_array (reader->arena, bodies);
  reader->document->n_bodies = bodies->len;
  warn_of_losses (&model);
}
