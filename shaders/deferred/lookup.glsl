// How a fragment finds its texel in a map. demos/deferred/src/lookup.rs is the other half.
// The host defines INDIRECT_LOOKUPS if any map does not simply use the first set of texture coordinates.

in vec2 smooth_uv;
#ifdef DETAILED
in vec2 smooth_second_uv;
#endif

// Where one map lies on the surface.
struct Lookup {
    mat4 transform; // scales, rotates and offsets the point (u, v, 0, 1)
    int uv_set;     // 0 for the vertices' first texture coordinates, and 1 for their second
};

// This fragment's place in a map.
vec2 uv_of(Lookup lookup) {
    vec2 uv = smooth_uv;
#ifdef INDIRECT_LOOKUPS
#ifdef DETAILED
    if (lookup.uv_set == 1) uv = smooth_second_uv;
#endif
    uv = (lookup.transform * vec4(uv, 0, 1)).xy;
#endif
    return uv;
}
