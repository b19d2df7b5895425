// What every method writes for the ray through a pixel.

layout(location = 0) out vec4 scattered;     // light from the air
layout(location = 1) out vec4 transmittance; // of the whole ray
layout(location = 2) out vec4 ground_light;  // the irradiance where the ray ends on the ground
