// The camera: the twin of `View` in common/src/camera.rs. Positions have the world's axes and the camera's origin.

layout(std140) uniform View {
    mat4 to_clip;
    vec3 forward;
    float near;
    vec3 right;
    float pixel_angle;
    vec3 up;
    float aspect;
    vec2 size;
    vec2 jitter;
} view;

// The ray through `uv`, which runs from 0 to 1 across the picture. It is one metre deep, not one metre long.
vec3 view_ray(vec2 uv) {
    return view.forward + view.right * (2.0 * uv.x - 1.0) + view.up * (2.0 * uv.y - 1.0);
}

// The point that left `z` in the depth buffer at `uv`. A `z` of 0, which is nothing, gives a very distant point.
vec3 view_position(vec2 uv, float z) {
    return view_ray(uv) * (view.near / max(z, 1e-17));
}
