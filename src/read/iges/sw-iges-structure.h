/* Which entities make up the model, and how subfigures and assemblies place them. */
#pragma once

#include "model/sw-options.h"
#include "read/iges/sw-iges-reader.h"

/* Gives the reader's document its bodies, and warns of what was left out. @unit is the length in millimetres
 * that a coordinate of 1 stands for. */
void sw_iges_read_bodies (SwIgesReader *reader, double unit, const SwOptions *options);
