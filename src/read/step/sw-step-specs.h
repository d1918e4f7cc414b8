/* What the files that read AP242's tolerances share. */
#pragma once

#include "model/sw-spec.h"
#include "read/step/sw-step-reader.h"

/* Which faces each shape aspect, datum and dimension stands for. */
typedef struct SwStepAspects SwStepAspects;

typedef struct
{
  SwStepReader *reader;
  SwStepFile *file;
  SwStepAspects *aspects;
  GHashTable *limits;     /* from a dimension to its TOLERANCE_VALUE or LIMITS_AND_FITS */
  GHashTable *zones;      /* from a geometric tolerance to its TOLERANCE_ZONE */
  GHashTable *projected;  /* the zones that are */
  GHashTable *understood; /* the entities that a tolerance was read from */
} SwStepSpecReader;

/* sw-step-aspects.c */

SwStepAspects *sw_step_aspects_new (SwStepFile *file);
void sw_step_aspects_free (SwStepAspects *self);
/* Takes note of a usage of geometry, or of a relationship between aspects. */
void sw_step_aspects_read (SwStepAspects *self, SwStepEntity *entity);
void sw_step_aspects_link (SwStepAspects *self, SwStepEntity *whole, SwStepEntity *part);
/* The entities that @whole is directly made of; NULL if there are none. */
GPtrArray *sw_step_aspects_get_parts (const SwStepAspects *self, SwStepEntity *whole);
/* Appends the faces of @whole to @faces, and those beside its edges to @neighbours. */
void sw_step_aspects_list_faces (SwStepAspects *self, SwStepEntity *whole, GPtrArray *faces,
                                 GPtrArray *neighbours);

/* Each of these fills in @spec from @entity and returns what it applies to, or NULL if it says nothing. */

/* sw-step-dimensions.c */
SwStepEntity *sw_step_read_dimension (SwStepSpecReader *self, SwStepEntity *entity, SwSpec *spec);
/* sw-step-geometric.c */
SwStepEntity *sw_step_read_geometric (SwStepSpecReader *self, SwStepEntity *entity, SwSpec *spec);
SwStepEntity *sw_step_read_datum (SwStepSpecReader *self, SwStepEntity *entity, SwSpec *spec);
/* sw-step-properties.c: a note, a thread or a finish */
SwStepEntity *sw_step_read_property (SwStepSpecReader *self, SwStepEntity *entity, SwSpec *spec);

/* sw-step-graphics.c */

/* How many annotations show nothing that was understood. */
guint sw_step_count_graphics (SwStepSpecReader *self);

/* Carries on after a fault in an annotation, which spoils no shape. */
static inline void
sw_step_forgive (SwStepFile *file)
{
  if (file->failure.code != SW_ERROR_LIMIT)
    sw_step_forget_failure (file);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwStepAspects, sw_step_aspects_free)
