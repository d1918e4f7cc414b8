/* Tolerances in words. */
#pragma once

#include "base/sw-units.h"
#include "model/sw-parameters.h"
#include "model/sw-spec.h"

const SwWord *sw_spec_kind_get_word (SwSpecKind kind);
const SwWord *sw_measure_get_word (SwMeasure measure);
/* @bit runs up to SW_N_MODIFIERS. */
const SwWord *sw_modifier_get_word (guint bit);

/* "Diameter" or "Position", translated. */
const char *sw_spec_get_label (const SwSpec *self);
/* What it asks for: "Ø8 H7 (+0.015/0)" or "Ø0.1 MMC | A | B". Free with g_free(). */
char *sw_spec_get_requirement (const SwSpec *self, SwUnits units);
/* The limits that an inspector holds a reading against, without a unit; empty where there is none. */
SwNumberText sw_spec_format_least (const SwSpec *self, SwUnits units);
SwNumberText sw_spec_format_most (const SwSpec *self, SwUnits units);
/* Label and requirement, for a sentence: "Position Ø0.1 MMC | A | B". Free with g_free(). */
char *sw_spec_get_title (const SwSpec *self, SwUnits units);
