// Fills the image of the ground's heights in the pixels that ground.frag leaves out.

// Metres. Where no ground is drawn, the sea counts as deep.
const float DEEP_SEA_FLOOR = -1000.0;

out float height;

void main() { height = DEEP_SEA_FLOOR; }
