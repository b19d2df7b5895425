// What all blades share. The twin of demos/grass/src/field.rs. Positions are relative to the camera.
// STEP is defined as a step of the lesson, from 1 to 12, or as 13 for the finished field.

layout(std140) uniform Field {
    vec4 planes[4];     // of the frustum that culls, facing inwards
    vec3 viewer;        // where that frustum starts: the camera, unless it is frozen
    float radius;       // where the grass ends
    vec3 up;
    float full_range;   // nearer than this, every blade is drawn
    vec3 east;
    float fine_range;   // nearer than this, blades have 15 vertices
    float cell;         // there is one blade in each square of this side
    float height;
    float width;
    uint seed;
} field;

vec3 field_north() { return cross(field.up, field.east); }
