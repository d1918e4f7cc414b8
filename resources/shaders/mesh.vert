// Faces and lines alike. The renderer puts the version of GLSL or GLSL ES in front.

in vec3 position;
in vec3 normal;
in uint owner;

uniform mat4 to_clip;
uniform mat3 to_eye;
uniform vec4 section;    // what lies above this plane is cut away
uniform sampler2D tints; // a colour for each owner, in rows of 1024
uniform vec4 edge_colour;
uniform bool plain;      // all in the colour of edges

out vec3 eye_normal;
out float height;
flat out vec3 colour;

void main ()
{
  bool owned = owner != 0xffffffffu && !plain;
  ivec2 place = owned ? ivec2 (int (owner & 1023u), int (owner >> 10u)) : ivec2 (0);

  colour = owned ? texelFetch (tints, place, 0).rgb : edge_colour.rgb;
  eye_normal = to_eye * normal;
  height = dot (section, vec4 (position, 1.0));
  gl_Position = to_clip * vec4 (position, 1.0);
}
