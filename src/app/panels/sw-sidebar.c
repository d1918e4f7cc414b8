#include "app/panels/sw-sidebar.h"

#include "app/panels/sw-material-choice.h"
#include "app/panels/sw-row-list.h"
#include "app/sw-files.h"
#include "report/sw-titles.h"

struct _SwSidebar
{
  GtkBox parent_instance;
  AdwViewStack *stack;
  AdwViewStackPage *checks_page, *compare_page;
  GtkEditable *search;
  SwRowList *features, *plan, *checks, *changes;
  GtkDropDown *material;
  GtkLabel *total_time, *verdict;
  SwWorkpiece *workpiece;
  GActionMap *actions;
  gboolean awaiting_comparison;
};

G_DEFINE_FINAL_TYPE (SwSidebar, sw_sidebar, GTK_TYPE_BOX)

/* What an empty list says: @when_done if its rows are all there, else why they are not. */
static void
show_rows (SwSidebar *self, SwRowList *list, SwRow *root, SwStageKind stage, const char *when_done)
{
  const GError *error = sw_workpiece_get_error (self->workpiece, stage);
  const char *activity = sw_workpiece_get_activity (self->workpiece, NULL);
  const char *why_not = activity != NULL ? activity : "";

  sw_row_list_set_root (list, root);
  sw_row_list_set_placeholder (list, root != NULL ? when_done : error != NULL ? error->message : why_not);
}

static void
show_plan (SwSidebar *self, const SwResults *results)
{
  double minutes = 0;
  guint n_problems = 0;
  g_autofree char *time = NULL;

  for (guint32 i = 0; results->job != NULL && i < results->job->analysis->n_parts; i++)
    {
      const SwPlan *plan = &results->job->plans[i];

      minutes += plan->minutes * results->job->analysis->parts[i].quantity;
      for (guint32 k = 0; k < plan->n_findings; k++)
        n_problems += plan->findings[k].severity != SW_SEVERITY_NOTE;
    }
  time = results->job != NULL ? sw_minutes_to_text (minutes) : NULL;
  sw_label_show (self->total_time, time);
  adw_view_stack_page_set_badge_number (self->checks_page, n_problems);
  show_rows (self, self->plan, results->plan_rows, SW_STAGE_PLAN, _ ("There is nothing to machine"));
  show_rows (self, self->checks, results->finding_rows, SW_STAGE_PLAN, _ ("The checks found nothing"));
}

static void
show_comparison (SwSidebar *self, SwRow *root)
{
  gboolean comparing = sw_workpiece_get_other_file (self->workpiece) != NULL;

  if (!comparing && g_strcmp0 (adw_view_stack_get_visible_child_name (self->stack), "compare") == 0)
    sw_sidebar_show_list (self, "features");
  adw_view_stack_page_set_visible (self->compare_page, comparing);
  gtk_label_set_text (self->verdict, root != NULL ? root->title : "");
  show_rows (self, self->changes, root, SW_STAGE_COMPARE, _ ("Both files have the same features"));
  if (root == NULL || !self->awaiting_comparison)
    return;
  self->awaiting_comparison = FALSE;
  if (root->open)
    sw_selection_set (sw_workpiece_get_selection (self->workpiece), sw_row_get_child (root, 0)->items,
                      sw_row_get_child (root, 0));
}

static void
follow_workpiece (SwSidebar *self)
{
  const SwResults *results = sw_workpiece_get_results (self->workpiece);

  show_rows (self, self->features, results->feature_rows, SW_STAGE_RECOGNISE, _ ("No features were found"));
  show_plan (self, results);
  show_comparison (self, results->change_rows);
  sw_enable_action (self->actions, "compare", results->catalog != NULL);
}

static void
on_search_changed (SwSidebar *self)
{
  sw_row_list_search (self->features, gtk_editable_get_text (self->search));
}

static void
on_search_activate (SwSidebar *self)
{
  on_search_changed (self);
  sw_row_list_select_all (self->features);
  sw_row_list_focus (self->features);
}

static void
on_search_stop (SwSidebar *self)
{
  gtk_editable_set_text (self->search, "");
  on_search_changed (self);
  sw_row_list_focus (self->features);
}

static void
compare_with (gpointer widget, GFile *file)
{
  SwSidebar *self = widget;

  sw_workpiece_compare_with (self->workpiece, file);
  self->awaiting_comparison = TRUE;
  gtk_widget_activate_action (widget, "part.show-list", "s", "compare");
}

static void
compare (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  GtkFileChooser *chooser =
      sw_file_chooser_new (user_data, _ ("Compare With"), GTK_FILE_CHOOSER_ACTION_OPEN, compare_with);

  sw_file_chooser_filter_parts (chooser);
  sw_file_chooser_start_beside (chooser, sw_workpiece_get_file (SW_SIDEBAR (user_data)->workpiece));
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

static void
end_comparison (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  sw_workpiece_compare_with (SW_SIDEBAR (user_data)->workpiece, NULL);
}

static void
sw_sidebar_class_init (SwSidebarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (SW_TYPE_ROW_LIST);
  gtk_widget_class_set_template_from_resource (widget_class, SW_RESOURCE ("ui/sidebar.ui"));
  gtk_widget_class_bind_template_child (widget_class, SwSidebar, stack);
  gtk_widget_class_bind_template_child (widget_class, SwSidebar, checks_page);
  gtk_widget_class_bind_template_child (widget_class, SwSidebar, compare_page);
  gtk_widget_class_bind_template_child (widget_class, SwSidebar, search);
  gtk_widget_class_bind_template_child (widget_class, SwSidebar, features);
  gtk_widget_class_bind_template_child (widget_class, SwSidebar, plan);
  gtk_widget_class_bind_template_child (widget_class, SwSidebar, checks);
  gtk_widget_class_bind_template_child (widget_class, SwSidebar, changes);
  gtk_widget_class_bind_template_child (widget_class, SwSidebar, material);
  gtk_widget_class_bind_template_child (widget_class, SwSidebar, total_time);
  gtk_widget_class_bind_template_child (widget_class, SwSidebar, verdict);
  gtk_widget_class_bind_template_callback (widget_class, on_search_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_search_activate);
  gtk_widget_class_bind_template_callback (widget_class, on_search_stop);
}

static void
sw_sidebar_init (SwSidebar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
sw_sidebar_attach (SwSidebar *self, SwWorkpiece *workpiece, GActionMap *actions)
{
  static const GActionEntry entries[] = {
    { .name = "compare", .activate = compare },
    { .name = "end-comparison", .activate = end_comparison },
  };
  SwSelection *selection = sw_workpiece_get_selection (workpiece);

  self->workpiece = workpiece;
  self->actions = actions;
  g_action_map_add_action_entries (actions, entries, G_N_ELEMENTS (entries), self);
  sw_row_list_attach (self->features, selection, _ ("Features"));
  sw_row_list_attach (self->plan, selection, _ ("Process plan"));
  sw_row_list_attach (self->checks, selection, _ ("Checks"));
  sw_row_list_attach (self->changes, selection, _ ("Differences"));
  sw_material_choice_bind (self->material, sw_workpiece_get_settings (workpiece));
  sw_connect (workpiece, "changed", follow_workpiece, self);
  follow_workpiece (self);
}

void
sw_sidebar_show_list (SwSidebar *self, const char *name)
{
  GtkWidget *child = adw_view_stack_get_child_by_name (self->stack, name);

  if (child == NULL || !adw_view_stack_page_get_visible (adw_view_stack_get_page (self->stack, child)))
    return;
  adw_view_stack_set_visible_child (self->stack, child);
  sw_row_list_focus (SW_ROW_LIST (gtk_widget_get_last_child (child)));
}

void
sw_sidebar_start_search (SwSidebar *self)
{
  sw_sidebar_show_list (self, "features");
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
}
