// The depth buffer that the smooth planet would leave.
#include "atmosphere/observer.glsl"

in vec2 uv;

void main() {
    vec3 through = view_ray(uv);
    Ray ray = observer_ray(normalize(through));
    gl_FragDepth = ray.grounded ? view.near * length(through) / (1000.0 * (ray.entry + ray.span)) : 0.0;
}
