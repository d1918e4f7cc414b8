/* Notes and surface finishes, which a file gives as properties of a shape aspect or of the whole part. */
#include "read/step/sw-step-specs.h"

#include "base/sw-number.h"
#include "notes/sw-note.h"

#define MICROMETRES 1000.0 /* in a millimetre */

typedef struct
{
  GString *words;
  double size; /* the first measure, in millimetres */
} Content;

/* Some programs write a symbol by its name. */
static void
tidy_words (GString *words)
{
  static const char *const symbols[][2] = {
    { "#{diameter}", "Ø" },      { "#{depth}", "↧" }, { "#{counterbore}", "⌴" }, { "#{countersink}", "⌵" },
    { "#{conical-taper}", "⌲" }, { "#{slope}", "⌳" }, { "#{square}", "□" },      { "#{degree}", "°" },
  };
  gsize kept = 0;

  for (gsize i = 0; i < words->len; i++)
    if (!g_ascii_isspace (words->str[i]))
      words->str[kept++] = words->str[i];
    else if (kept > 0 && words->str[kept - 1] != ' ')
      words->str[kept++] = ' ';
  g_string_truncate (words, kept > 0 && words->str[kept - 1] == ' ' ? kept - 1 : kept);
  for (gsize i = 0; i < G_N_ELEMENTS (symbols); i++)
    g_string_replace (words, symbols[i][0], symbols[i][1], 0);
}

static void
read_content (SwStepSpecReader *self, SwStepEntity *representation, Content *content)
{
  SwStepCursor items = sw_step_open_item (self->file, representation);

  sw_step_enter (&items);
  while (sw_step_has_more (&items))
    {
      SwStepEntity *item = sw_step_take_entity (&items);

      if (item->type == SW_STEP_DESCRIPTIVE_REPRESENTATION_ITEM)
        {
          SwStepCursor args = sw_step_open_item (self->file, item);
          g_autofree char *words = sw_step_take_string (&args);

          g_string_append_printf (content->words, " %s", words);
        }
      else if (isnan (content->size))
        content->size = sw_step_read_true_length (self->reader, item);
    }
  tidy_words (content->words);
}

/* Only Ra is a finish that the plan can judge; any other parameter stays a note. */
static void
make_finish (const Content *content, SwSpec *spec)
{
  g_auto (GStrv) words = g_strsplit (content->words->str, " ", 0);

  if (g_strv_contains ((const char *const *) words, "Ra"))
    {
      spec->kind = SW_SPEC_FINISH;
      spec->value = content->size * MICROMETRES;
    }
  else
    g_string_append_printf (content->words, " %s µm", sw_number_format (content->size * MICROMETRES, 3).text);
}

static void
make_thread_if_one (SwStepReader *reader, const char *words, SwSpec *spec)
{
  SwNote note = sw_note_read (words, reader->document->unit, reader->arena);

  if (note.thread.diameter > 0 && sw_note_is_callout (&note))
    {
      spec->kind = SW_SPEC_THREAD;
      spec->thread = note.thread;
      spec->count = note.count;
    }
}

SwStepEntity *
sw_step_read_property (SwStepSpecReader *self, SwStepEntity *entity, SwSpec *spec)
{
  SwStepEntity *property = sw_step_follow (self->file, entity, 0), *subject;
  SwStepEntity *representation = sw_step_follow (self->file, entity, 1);
  SwStepCursor args = sw_step_open (self->file, property);
  g_autofree char *name = sw_step_take_string (&args);
  g_autoptr (GString) words = g_string_new (NULL);
  Content content = { words, NAN };
  gboolean is_texture = representation->type == SW_STEP_SURFACE_TEXTURE_REPRESENTATION
                        || g_str_has_prefix (name, "surface texture");

  if (!is_texture && !g_str_equal (name, "semantic text") && !g_str_equal (name, "manufacturing requirement"))
    {
      sw_step_forgive (self->file);
      return NULL;
    }

  sw_step_skip (&args, 1);
  subject = sw_step_take_entity (&args);
  read_content (self, representation, &content);
  g_hash_table_add (self->understood, property);
  if (words->len == 0 || (is_texture && isnan (content.size)))
    return NULL;

  *spec = sw_spec_new (SW_SPEC_NOTE);
  if (is_texture)
    make_finish (&content, spec);
  else
    make_thread_if_one (self->reader, words->str, spec);
  if (spec->kind != SW_SPEC_FINISH)
    spec->text = sw_arena_strdup (self->reader->arena, words->str);
  return subject;
}
