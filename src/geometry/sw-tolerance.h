/* Every tolerance, in millimetres and radians. */
#pragma once

/* Shorter than this is nothing: the guard before a division. */
#define SW_TOLERANCE_ZERO 1e-12
/* Points closer than this are one point in exact geometry. */
#define SW_TOLERANCE_POINT 1e-6
/* Sizes and places that differ by less are the same to a machinist; exporters round to about this. */
#define SW_TOLERANCE_LENGTH 2e-3
/* Directions closer than this are parallel. */
#define SW_TOLERANCE_ANGLE 2e-4

/* Geometry and meshing */

/* A search for the nearest point stops when its steps are shorter than this. */
#define SW_TOLERANCE_SOLVE 1e-9
/* A point this close to a curve or surface lies on it, and no nearer place is looked for. */
#define SW_TOLERANCE_ON 1e-4
/* The same on a large patch, from which real edges stray this far. */
#define SW_TOLERANCE_STRAY 2e-2
/* How far the rim of a face's region may stray from its edges. */
#define SW_TOLERANCE_REGION 5e-3
/* However loose the file, a vertex further than this from a pole is not at it. */
#define SW_TOLERANCE_POLE 2e-2
/* How far a mesh may stray from a body, as a share of the body's diagonal. */
#define SW_TOLERANCE_MESH_SHARE 2e-4
/* Faces whose normals differ by less show no crease. */
#define SW_TOLERANCE_CREASE 2e-2
/* A face this near to lying along the line of sight is seen edge on. */
#define SW_TOLERANCE_EDGE_ON 1e-3
/* What a mesh's single precision blurs, as a share of the body's diagonal. */
#define SW_TOLERANCE_FLOAT_SHARE 1e-6
/* In a part rebuilt from its features, a skin or a gap thinner than this is not there. */
#define SW_TOLERANCE_SKIN 4.3e-3

/* Reading and healing */
/* A STEP file's own uncertainty is believed up to this. */
#define SW_TOLERANCE_STEP_LOOSEST 0.05

/* A spline this close to a plain shape is that shape, written with rounded numbers. */
#define SW_TOLERANCE_EXACT 3e-5
/* A spline that only approximates one may stray by the file's tolerance, but never more than this, */
#define SW_TOLERANCE_RECOVER 1e-2
/* nor by more than this share of its own size. */
#define SW_TOLERANCE_RECOVER_SHARE 5e-4
/* A spline that turns by more than this at a knot has a corner there. */
#define SW_TOLERANCE_CORNER 0.035
/* How closely a spline follows a curve that has no exact form as one. */
#define SW_TOLERANCE_APPROXIMATE 1e-5
/* Nothing is followed more closely than this share of its size, so that a huge one costs no more. */
#define SW_TOLERANCE_FINEST_SHARE 1e-8
/* Sewing closes gaps of this share of a body's diagonal first, then ever wider ones, */
#define SW_TOLERANCE_SEW_FIRST_SHARE 1e-6
/* up to this share and this width, or else what the file allows, */
#define SW_TOLERANCE_SEW_LAST_SHARE 5e-4
#define SW_TOLERANCE_SEW 0.1
/* which is never taken to be more than this share. */
#define SW_TOLERANCE_SEW_FILE_SHARE 5e-3
/* Meshes are mostly kept in single precision, which rounds by this share of the largest coordinate. */
#define SW_TOLERANCE_FACET_SHARE 1e-6
/* Facets that meet at less than this may stand for a round face: twelve or more to a full turn. */
#define SW_TOLERANCE_FACET_TURN 0.53

/* Finding cuts in faces */

/* Curved faces whose normals differ by less run smoothly into each other. */
#define SW_TOLERANCE_TANGENT 0.03
/* A free-form face that leans by less is upright. */
#define SW_TOLERANCE_UPRIGHT 5e-3
/* The ends of two walls meet if they come this near. */
#define SW_TOLERANCE_JOIN 5e-3
/* How far off a face a line of sight starts. */
#define SW_TOLERANCE_CLEARANCE 0.01
/* How near lines and arcs keep to the spline that they stand in for. */
#define SW_TOLERANCE_PROFILE 0.01

/* Lines that come this near each other meet, where they divide the plane into cells. */
#define SW_TOLERANCE_CELL 6e-3
/* Faces of a turned part that end this near each other along its axis end together. */
#define SW_TOLERANCE_LEVEL 0.015

/* Sheet metal */

/* Two faces are the sides of a sheet if they lie this nearly its thickness apart. */
#define SW_TOLERANCE_THICKNESS 0.02
/* A flange that is unfolded two ways lands this near one place; flanges that overlap by less only touch. */
#define SW_TOLERANCE_UNFOLD 0.05

/* Proving */

/* A face is rebuilt if there is metal this far behind it and air this far before it, */
#define SW_TOLERANCE_PROBE 0.05
/* at all but this share of its probes. */
#define SW_TOLERANCE_PROOF_PROBE_SHARE 0.25
/* This share of the faces may have such a spot. */
#define SW_TOLERANCE_PROOF_FACE_SHARE 0.04
/* Narrower faces, and chamfers and fillets up to this size, count only by their volume. */
#define SW_TOLERANCE_PROOF_SLIVER 0.25
#define SW_TOLERANCE_PROOF_BLEND 3.0
/* The share of a part's volume that may be wrong, as blends that have no shape are. */
#define SW_TOLERANCE_PROOF_VOLUME_SHARE 0.03
/* A wall that the lattice misses may have this share. */
#define SW_TOLERANCE_PROOF_WALL_SHARE 0.01
/* A lump of less than this share of it is a speck. */
#define SW_TOLERANCE_PROOF_SPECK_SHARE 2e-3

/* Finding cuts in wires */
/* Wires meet, and lie on a surface, within a few times the file's own tolerance, kept between these bounds.
 */
#define SW_TOLERANCE_WIRE_SLACK 4
#define SW_TOLERANCE_WIRE 5e-3
#define SW_TOLERANCE_WIRE_LOOSEST 0.05

/* Finding cuts in views */

/* Ends of lines in a drawing that lie this close meet, and lines this close are one line. */
#define SW_TOLERANCE_SHEET_GAP 0.015
/* In a drawing whose lines all meet, places this close differ only by how its figures were rounded. */
#define SW_TOLERANCE_SHEET_EXACT 3e-3
/* Two loose ends this close were meant to meet, and are joined with a warning. */
#define SW_TOLERANCE_SHEET_BRIDGE 0.3
/* How far the lines and arcs that stand in for a spline or an ellipse may stray from it. */
#define SW_TOLERANCE_SHEET_FIT 0.01
/* However many decimals a PDF has, its coordinates are taken to be rounded to this. */
#define SW_TOLERANCE_PAPER 2e-3
/* A plotted line lies this near its true place on the sheet. */
#define SW_TOLERANCE_PLOTTED 0.15
/* A leader's tip comes this near what it points at, and views in a row this near one line. */
#define SW_TOLERANCE_POINTED 1.0
/* The points of a dimension, which may be those of its arrows, lie this near its figure. */
#define SW_TOLERANCE_EXTENSION_GAP 40.0
/* A size that is written to a tenth may be rounded by this much. */
#define SW_TOLERANCE_FIGURE 0.05
/* Likewise one that is written to a hundredth, or to a thousandth of an inch. */
#define SW_TOLERANCE_FINE_FIGURE 0.013

/* An edge of the rebuilt part falls on a line if it comes this near, or on one that stands in for a curve. */
#define SW_TOLERANCE_VIEW_LINE 0.02
#define SW_TOLERANCE_VIEW_CURVE 0.05
/* A shorter line is not held against the part. */
#define SW_TOLERANCE_VIEW_SPECK 0.08
/* Surfaces of two volumes that lie this close are one surface. */
#define SW_TOLERANCE_CSG 1e-3

/* Naming features */

/* An outline keeps its name while its sizes and corners are out by no more than this, as drawn ones are. */
#define SW_TOLERANCE_SHAPE_LENGTH 0.01
#define SW_TOLERANCE_SHAPE_ANGLE 2e-3
/* A chamfer or a radius up to this size only breaks an edge: a round pocket's shape may go without it. */
#define SW_TOLERANCE_EDGE_BREAK 1.0
/* Two sides that differ by less than this share need the same amount of machining. */
#define SW_TOLERANCE_WORK_SHARE 1e-3

/* Patterns and comparing */
/* A hole this near its place is in the pattern: drawings round the coordinates of a bolt circle. */
#define SW_TOLERANCE_PATTERN 0.02
/* Holes whose sizes, in millimetres or radians, differ by less are alike. */
#define SW_TOLERANCE_ALIKE 5e-3
/* A bore or a drawn diameter this near a value in the thread table is that value. */
#define SW_TOLERANCE_THREAD 0.015
/* Tables give a thread's minor diameter to a micron, or to a ten-thousandth of an inch. */
#define SW_TOLERANCE_MINOR 1.5e-3
/* Two files agree on a size or a place, an angle, or an outline that was fitted to a spline. */
#define SW_TOLERANCE_COMPARE 0.01
#define SW_TOLERANCE_COMPARE_ANGLE 2e-3
#define SW_TOLERANCE_COMPARE_FITTED 0.1

/* Planning */

/* A cutter may be this much wider than its room: files round inch sizes. */
#define SW_TOLERANCE_TOOL_SIZE 5e-3
/* A form tool, a tap or a counterbore of a size this near is the one meant. */
#define SW_TOLERANCE_TOOL_MATCH 0.05
#define SW_TOLERANCE_TOOL_ANGLE 0.02
/* Features whose axes differ by less share a setup. */
#define SW_TOLERANCE_SETUP_ANGLE 1e-3
/* Walls that turn by less where they meet make no corner that a cutter would notice. */
#define SW_TOLERANCE_CORNER_ANGLE 0.1
/* A cone that differs by less from a drill's point is that point. */
#define SW_TOLERANCE_TIP_ANGLE 0.06
/* A groove or an undercut shallower than this is left to the finishing pass. */
#define SW_TOLERANCE_RECESS 0.02
/* A feature this near the path of a lathe tool is made by it. */
#define SW_TOLERANCE_ON_TRACE 0.04
