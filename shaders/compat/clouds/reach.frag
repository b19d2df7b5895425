// The farthest depth in each tile of 4x4 pixels, for a pass that does not define the size.
#define TILE_SIDE 4
#include "planet/lod/farthest_depth.frag"
