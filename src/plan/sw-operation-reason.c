#include "plan/sw-operation-reason.h"

#include <glib/gi18n-lib.h>

/* Each sentence takes the earlier feature's number and then the later one's. */
static const struct
{
  SwPrecedence precedence;
  const char *leading_in, *leading_out;
} rules[] = {
  [SW_RULE_SEQUENCE] = { SW_PRECEDENCE_SEQUENCE, NULL, NULL },
  [SW_RULE_ROUGH_FIRST] = { SW_PRECEDENCE_ECONOMIC,
                            N_ ("After feature %u is opened up, which would spoil the finish of feature %u."),
                            N_ ("Feature %u is opened up before feature %u is finished, so as not to spoil "
                                "it.") },
  [SW_RULE_WIDE_FIRST] = { SW_PRECEDENCE_ECONOMIC,
                           N_ ("After the wider hole %u, which leaves less for hole %u to drill."),
                           N_ ("Hole %u is wider than hole %u on the same axis, so it comes first.") },
  [SW_RULE_SOLID_FIRST] = { SW_PRECEDENCE_TECHNOLOGICAL,
                            N_ ("After hole %u, whose wall feature %u cuts open."),
                            N_ ("Hole %u is drilled in solid metal, before feature %u cuts it open.") },
  [SW_RULE_THIN_FIRST] = { SW_PRECEDENCE_TECHNOLOGICAL,
                           N_ ("After the thinner, deeper or more precise hole %u, which hole %u crosses."),
                           N_ ("Hole %u is thinner, deeper or more precise than hole %u, which it crosses, "
                               "so it comes first.") },
  [SW_RULE_DATUM_FIRST] = { SW_PRECEDENCE_GEOMETRIC, N_ ("After datum %u, from which feature %u is located."),
                            N_ ("Feature %u is a datum, so it comes before feature %u, which is located from "
                                "it.") },
  [SW_RULE_UNCOVER_FIRST] = { SW_PRECEDENCE_DIMENSIONAL, N_ ("After feature %u, which uncovers feature %u."),
                              N_ ("Feature %u comes before feature %u, which starts on it.") },
  [SW_RULE_FACE_FIRST] = { SW_PRECEDENCE_DIMENSIONAL, NULL, NULL },
};

/* What an operation says where no rule between features holds it. */
static const char *const usual_places[SW_N_OPERATION_KINDS] = {
  [SW_OPERATION_FACE] = N_ ("First, as depths are measured from this face."),
  [SW_OPERATION_ROUGH] = N_ ("Heavy cuts come before fine ones."),
  [SW_OPERATION_FINISH] = N_ ("To size, once the bulk is gone."),
  [SW_OPERATION_SPOT] = N_ ("Before drilling, so that the drill starts true."),
  [SW_OPERATION_DRILL] = N_ ("Before any other work in the hole."),
  [SW_OPERATION_BORE] = N_ ("After opening it undersize; late, to spare the finish."),
  [SW_OPERATION_REAM] = N_ ("After drilling undersize; late, to spare the finish."),
  [SW_OPERATION_COUNTERBORE] = N_ ("After the drilled hole, which guides it."),
  [SW_OPERATION_COUNTERSINK] = N_ ("After the drilled hole, which centres it."),
  [SW_OPERATION_TAP] = N_ ("Last in its hole, so that nothing harms the thread."),
  [SW_OPERATION_CHAMFER] = N_ ("Late, when the edges are final."),
};

/* Facing precedes everything, so it tells nothing about one operation. */
static int
weigh (const SwLink *link, gboolean leads_in)
{
  if (link == NULL)
    return 0;
  if (link->rule == SW_RULE_FACE_FIRST)
    return leads_in ? 0 : 1;
  return link->rule == SW_RULE_SEQUENCE ? 1 : 2 * (int) rules[link->rule].precedence + leads_in;
}

void
sw_grounds_consider (SwGrounds *self, const SwLink *link, gboolean leads_in)
{
  if (weigh (link, leads_in) > weigh (self->link, self->leads_in))
    {
      self->link = link;
      self->leads_in = leads_in;
    }
}

void
sw_grounds_explain (const SwGrounds *self, const SwPlanner *planner, SwOperation *operation)
{
  const SwLink *link = self->link;
  const char *format = link == NULL     ? NULL
                       : self->leads_in ? rules[link->rule].leading_in
                                        : rules[link->rule].leading_out;
  g_autoptr (GString) reason = g_string_new (NULL);

  if (self->returns)
    g_string_append_printf (reason, "%s ", _ ("Back to this side, as other work had to come in between."));
  if (format != NULL)
    g_string_append_printf (reason, _ (format), sw_planner_get_step (planner, link->before)->feature,
                            sw_planner_get_step (planner, link->after)->feature);
  else
    g_string_append (reason, _ (usual_places[operation->kind]));
  if (self->keeps_tool)
    g_string_append_printf (reason, " %s", _ ("It needs no tool change."));

  operation->precedence = link != NULL ? rules[link->rule].precedence : SW_PRECEDENCE_FREE;
  operation->reason = sw_arena_strdup (planner->arena, reason->str);
}
