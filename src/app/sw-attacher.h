/* The actions that attach a drawing to the open model, and take it off again. */
#pragma once

#include "app/state/sw-workpiece.h"

/* @widget owns the file chooser, and must not outlive @workpiece and @actions. */
void sw_attacher_add_actions (GtkWidget *widget, SwWorkpiece *workpiece, GActionMap *actions);
