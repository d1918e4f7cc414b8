// SECTION is defined in a program of its own, since a shader that may discard is slower even if it does not.

in vec3 eye_normal;
in float height;
flat in vec3 colour;

uniform bool lit;
uniform float opacity;
uniform vec4 cap; // the colour of cut material, and the pitch of its hatching in pixels; 0 for no cap

out vec4 pixel;

vec3 shade (vec3 base)
{
  vec3 n = normalize (eye_normal);

  n = gl_FrontFacing ? n : -n;

  float key = max (dot (n, normalize (vec3 (-0.35, 0.65, 0.68))), 0.0);
  float fill = max (dot (n, normalize (vec3 (0.75, -0.2, 0.6))), 0.0);
  float gleam = pow (max (dot (n, normalize (vec3 (-0.3, 0.4, 0.87))), 0.0), 40.0);

  return base * (0.46 + 0.44 * key + 0.14 * fill + 0.12 * abs (n.z)) + 0.04 + 0.06 * gleam;
}

void main ()
{
  vec3 result = lit ? shade (colour) : colour;

#ifdef SECTION
  float pixels_from_cut = -height / max (fwidth (height), 1e-20);

  if (height > 0.0)
    discard;

  // Through the cut, the first thing behind the material is always the back of a face.
  if (cap.a > 0.0 && !gl_FrontFacing)
    {
      float from_line = abs (mod (gl_FragCoord.x - gl_FragCoord.y, cap.a) / cap.a - 0.5);

      result = cap.rgb * mix (0.62, 1.0, smoothstep (0.03, 0.14, from_line));
    }
  if (cap.a > 0.0)
    result *= mix (0.2, 1.0, smoothstep (0.09, 0.17, pixels_from_cut / cap.a));
#endif

  pixel = vec4 (min (result, 1.0), 1.0) * opacity;
}
