#include "app/state/sw-proof-mesh.h"

#include "draw/sw-draw-places.h"

static void
add_part (SwMeshBuilder *builder, const SwAssembly *assembly, const SwPart *part)
{
  const SwAssemblyObject *object = sw_assembly_find_body (assembly, part->body);

  sw_places_add_to_mesh (builder, part, sw_assembly_get_part_frame (assembly, part),
                         object != NULL ? object->mesh->mesh : NULL,
                         sw_catalog_get_place_item (assembly->catalog, part, 0) + 1);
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
