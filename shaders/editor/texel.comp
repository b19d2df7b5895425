// The one texel under the cursor.
#include "post/inspect.glsl"

layout(local_size_x = 1) in;

uniform vec2 at;

layout(std430) writeonly buffer Texel {
    vec4 texel[];
};

void main() {
    texel[0] = sheet(at);
}
