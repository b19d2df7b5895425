// Paints the detail texture: a tile of fine noise, which repeats over the ground between the height map's texels.
#include "terrain/detail.glsl"
#include "terrain/perlin.glsl"

in vec2 uv;
out vec4 packed_detail;

// Octaves of noise at `point`, which is in widths of the tile. They all have the same amplitude, to look grainy.
GroundDetail detail_noise(vec2 point) {
    const int COARSEST_OCTAVE = 2; // octave n has 2^n cells across the tile
    const int FINEST_OCTAVE = 7;
    const float SLOPE_PER_OCTAVE = 0.04; // finer bumps are steeper
    const float VALUE_MOTTLE = 0.6;
    const float GRADIENT_MOTTLE = 0.3; // the gradient across the slice serves as the second noise
    GroundDetail sum = NO_GROUND_DETAIL;
    for (int octave = COARSEST_OCTAVE; octave <= FINEST_OCTAVE; octave++) {
        Noise noise = perlin_at_point(vec3(point * exp2(float(octave)), 0.5), uint(octave));
        sum.slope += SLOPE_PER_OCTAVE * octave * noise.gradient.xy;
        sum.mottle += vec2(VALUE_MOTTLE * noise.value, GRADIENT_MOTTLE * noise.gradient.z);
    }
    return sum;
}

// Noise that tiles. Near the west and south edges it fades into the noise one tile further on, which is what
// lies just beyond the east and north edges.
GroundDetail seamless_detail(vec2 point) {
    const float SEAM_WIDTH = 0.1; // as a share of the tile
    vec2 inside = smoothstep(0.0, SEAM_WIDTH, point);
    // Away from those edges, this tile is the only one that counts.
    ivec2 last_tile = ivec2(lessThan(inside, vec2(1)));
    GroundDetail sum = NO_GROUND_DETAIL;
    for (int row = 0; row <= last_tile.y; row++) {
        for (int column = 0; column <= last_tile.x; column++) {
            vec2 tile = vec2(column, row);
            vec2 shares = mix(inside, 1.0 - inside, tile);
            float weight = shares.x * shares.y;
            GroundDetail detail = detail_noise(point + tile);
            sum.slope += weight * detail.slope;
            sum.mottle += weight * detail.mottle;
        }
    }
    return sum;
}

void main() {
    packed_detail = pack_ground_detail(seamless_detail(uv));
}
