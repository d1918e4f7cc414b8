#include "report/sw-report-explanation.h"

#include "base/sw-number.h"
#include "find/graph/sw-face-account.h"
#include "model/sw-parameters.h"
#include "report/sw-titles.h"

#include <glib/gi18n-lib.h>

/* A larger matrix does not fit on a terminal, and is given as a list. */
#define MOST_FACES_IN_MATRIX 24

static const char meeting_marks[] = { [SW_MEETING_CONVEX] = '+',
                                      [SW_MEETING_TANGENT] = '~',
                                      [SW_MEETING_RIGHT] = 'R',
                                      [SW_MEETING_ACUTE] = 'A',
                                      [SW_MEETING_OBTUSE] = 'O' };

static const char *
get_surface_label (SwSurfaceKind kind)
{
  static const char *const labels[] = { N_ ("plane"), N_ ("cylinder"), N_ ("cone"), N_ ("sphere"),
                                        N_ ("torus") };

  return kind < G_N_ELEMENTS (labels) ? _ (labels[kind]) : _ ("free-form");
}

static void
append_source_ids (GString *text, const SwBody *body, SwIndices elements)
{
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint64));

  sw_body_list_source_ids (body, elements, ids);
  for (guint i = 0; i < ids->len; i++)
    g_string_append_printf (text, "%s#%" G_GUINT64_FORMAT, i > 0 ? " " : "", g_array_index (ids, guint64, i));
}

static void
append_faces (GString *text, const SwBody *body, const SwFaceAccount *account)
{
  g_string_append_printf (text, "\n%s\n", _ ("Faces"));
  for (guint32 i = 0; i < account->n_faces; i++)
    {
      const SwAccountFace *face = &account->faces[i];

      g_string_append_printf (text, "%4u  %s  ", i + 1, get_surface_label (face->kind));
      append_source_ids (text, body, face->faces);
      if (face->common)
        g_string_append_printf (text, "  (%s)", _ ("common face: it joins traces on parallel faces"));
      if (face->linking)
        g_string_append_printf (text, "  (%s)",
                                _ ("linking face: it joins traces on faces that are not parallel"));
      g_string_append_c (text, '\n');
    }
}

static void
append_matrix (GString *text, const SwFaceAccount *account)
{
  char marks[MOST_FACES_IN_MATRIX][MOST_FACES_IN_MATRIX] = { { 0 } };

  for (const SwAccountJoint *joint = account->joints; joint < account->joints + account->n_joints; joint++)
    marks[joint->first][joint->second] = marks[joint->second][joint->first] = meeting_marks[joint->meeting];

  g_string_append (text, "    ");
  for (guint32 i = 0; i < account->n_faces; i++)
    g_string_append_printf (text, "%3u", i + 1);
  for (guint32 row = 0; row < account->n_faces; row++)
    {
      g_string_append_printf (text, "\n%4u", row + 1);
      for (guint32 column = 0; column < account->n_faces; column++)
        g_string_append_printf (text, "%3c", marks[row][column] != '\0' ? marks[row][column] : '.');
    }
  g_string_append_c (text, '\n');
}

static void
append_joints (GString *text, const SwFaceAccount *account)
{
  g_string_append_printf (text, "\n%s\n", _ ("Adjacency matrix"));
  if (account->n_faces <= MOST_FACES_IN_MATRIX)
    append_matrix (text, account);
  else
    for (const SwAccountJoint *joint = account->joints; joint < account->joints + account->n_joints; joint++)
      g_string_append_printf (text, "%4u %4u  %c  %s°\n", joint->first + 1, joint->second + 1,
                              meeting_marks[joint->meeting],
                              sw_number_format (sw_degrees (joint->angle), 1).text);
  g_string_append_printf (text, "  %s\n",
                          _ ("Inside corners: R right, A acute, O obtuse. Outside corners: +. Tangent: ~."));
}

static void
append_traces (GString *text, const SwBody *body, const SwFaceAccount *account)
{
  static const char *const kinds[] = { N_ ("orthogonal"), N_ ("non-orthogonal"), N_ ("curved") };

  g_string_append_printf (text, "\n%s\n", _ ("Edge traces on the faces around it"));
  for (const SwAccountTrace *trace = account->traces; trace < account->traces + account->n_traces; trace++)
    {
      g_string_append (text, "  ");
      append_source_ids (text, body, trace->host);
      g_string_append (text, ": ");
      g_string_append_printf (text,
                              trace->closed ? g_dngettext (GETTEXT_PACKAGE, "a closed loop of %u edge, %s",
                                                           "a closed loop of %u edges, %s", trace->n_edges)
                                            : g_dngettext (GETTEXT_PACKAGE, "an open run of %u edge, %s",
                                                           "an open run of %u edges, %s", trace->n_edges),
                              trace->n_edges, _ (kinds[trace->kind]));
      g_string_append_c (text, '\n');
    }
}

static void
append_values (GString *text, const SwFeature *feature, SwUnits units)
{
  g_autofree char *crosses = sw_ids_to_text (feature->cut.crosses);
  SwValues values;

  sw_feature_get_values (feature, &values);
  for (guint i = 0; i < values.count; i++)
    {
      g_autofree char *value = sw_value_to_text (&values.items[i], units);
      g_autofree char *line = sw_text_to_one_line (value);

      g_string_append_printf (text, "  %s: %s\n", _ (values.items[i].parameter->label), line);
    }
  if (feature->cut.parent != SW_NONE)
    g_string_append_printf (text, "  %s: %u\n", _ ("Starts on feature"), feature->cut.parent);
  if (feature->cut.crosses.count > 0)
    g_string_append_printf (text, "  %s: %s\n", _ ("Crosses features"), crosses);
}

static void
append_group (GString *text, const SwPart *part, guint32 group)
{
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autofree char *members = NULL;

  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    if (feature->group == group)
      g_array_append_val (ids, feature->id);
  members = sw_ids_to_text ((SwIndices){ (const guint32 *) (gpointer) ids->data, ids->len });
  g_string_append_printf (text, "  %s: %s\n", _ ("Group of interacting features"), members);
}

void
sw_explanation_append (GString *text, const SwPart *part, const SwFeature *feature, SwUnits units)
{
  g_autofree char *title = sw_feature_get_title (feature, 1, units);
  g_autofree char *heading = sw_text_to_one_line (title);
  g_autofree char *reason = sw_text_to_one_line (feature->reason);
  g_autoptr (SwArena) arena = sw_arena_new ();
  SwFaceAccount account;

  g_string_append_printf (text, "%u  %s\n\n%s\n\n", feature->id, heading, reason);
  append_values (text, feature, units);
  if (feature->group != 0)
    append_group (text, part, feature->group);
  if (part->body->kind != SW_BODY_SOLID)
    {
      g_string_append_printf (text, "\n%s\n  ", _ ("Drawn by"));
      append_source_ids (text, part->body, feature->cut.elements);
      g_string_append_c (text, '\n');
      return;
    }

  account = sw_account_for_faces (part->body->solid, feature->cut.elements, arena);
  append_faces (text, part->body, &account);
  append_joints (text, &account);
  append_traces (text, part->body, &account);
}
