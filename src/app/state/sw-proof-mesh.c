#include "app/state/sw-proof-mesh.h"

#include "mesh/sw-mesh-builder.h"

static void
add_block (SwMeshBuilder *builder, const SwBox *block, const SwFrame *frame, guint32 owner)
{
  /* Anticlockwise from outside: the near and the far side in x, then in y and z. */
  static const int sides[6][4] = {
    { 0, 4, 6, 2 }, { 1, 3, 7, 5 }, { 0, 1, 5, 4 }, { 2, 6, 7, 3 }, { 0, 2, 3, 1 }, { 4, 5, 7, 6 },
  };

  for (int side = 0; side < 6; side++)
    {
      SwVec3 normal =
          sw_frame_direction_to_world (frame, sw_vec3_scale (sw_vec3_axis (side / 2), side % 2 ? 1 : -1));
      guint32 first = builder->vertices->len;

      for (int i = 0; i < 4; i++)
        sw_mesh_builder_add_vertex (
            builder, sw_frame_to_world (frame, sw_box_get_corner (block, sides[side][i])), normal, owner);
      sw_mesh_builder_add_triangle (builder, first, first + 1, first + 2);
      sw_mesh_builder_add_triangle (builder, first, first + 2, first + 3);
    }
}

/* Copies the faces of @object that have an owner in @owners. */
static void
add_faces (SwMeshBuilder *builder, const SwAssemblyObject *object, const guint32 *owners)
{
  const SwMesh *mesh = object->mesh->mesh;
  const SwFrame *frame = &object->placements[0];

  for (gsize i = 0; i < 3 * (gsize) mesh->n_triangles; i += 3)
    {
      guint32 owner = owners[mesh->vertices[mesh->triangles[i]].owner], first = builder->vertices->len;

      if (owner == 0)
        continue;
      for (int k = 0; k < 3; k++)
        {
          const SwMeshVertex *vertex = &mesh->vertices[mesh->triangles[i + k]];

          sw_mesh_builder_add_vertex (
              builder,
              sw_frame_to_world (frame, sw_vec3_add (mesh->origin, sw_mesh_vertex_get_position (vertex))),
              sw_frame_direction_to_world (frame, sw_mesh_vertex_get_normal (vertex)), owner);
        }
      sw_mesh_builder_add_triangle (builder, first, first + 1, first + 2);
    }
}

static void
add_part (SwMeshBuilder *builder, const SwAssembly *assembly, const SwPart *part)
{
  const SwAssemblyObject *object = sw_assembly_find_body (assembly, part->body);
  g_autofree guint32 *owners = g_new0 (guint32, sw_body_count_elements (part->body));

  for (guint32 i = 0; i < part->proof.n_places; i++)
    {
      const SwProofPlace *place = &part->proof.places[i];
      guint32 owner = sw_catalog_get_place_item (assembly->catalog, part, i) + 1;

      if (place->kind == SW_PLACE_UNKNOWN)
        continue;
      for (guint32 k = 0; k < place->n_blocks; k++)
        add_block (builder, &place->blocks[k], sw_assembly_get_part_frame (assembly, part), owner);
      for (guint32 k = 0; k < place->elements.count; k++)
        owners[place->elements.items[k]] = owner;
    }
  if (object != NULL)
    add_faces (builder, object, owners);
}

SwDisplayMesh *
sw_proof_mesh_new (const SwAssembly *assembly)
{
  const SwAnalysis *analysis = sw_catalog_get_analysis (assembly->catalog);
  g_auto (SwMeshBuilder) builder = { 0 };
  SwMesh *mesh;

  sw_mesh_builder_init (&builder, &assembly->box);
  for (guint32 i = 0; i < analysis->n_parts; i++)
    if (assembly->part_frames[i] != NULL && analysis->parts[i].proof.verdict == SW_VERDICT_FAILS)
      add_part (&builder, assembly, &analysis->parts[i]);
  if (sw_mesh_builder_count_triangles (&builder) == 0)
    return NULL;
  mesh = sw_mesh_builders_finish (&builder, 1);
  mesh->rebuilt = TRUE;
  return sw_display_mesh_new_overlay (mesh, sw_catalog_count_items (assembly->catalog) + 1);
}
