//! A straight path through the air, and where to put samples along it. The twin of `shaders/atmosphere/ray.glsl`.

use crate::Air;

#[derive(Clone, Copy)]
pub(crate) struct Ray {
    /// From the observer to where the path starts.
    pub entry: f32,
    /// From there to the ground or to space.
    pub span: f32,
    altitude: f32,
    mu: f32,
    radius: f32,
}

impl Ray {
    pub fn new(air: &Air, mut altitude: f32, mut mu: f32, grounded: bool) -> Self {
        let (top, mut entry) = (air.radius + air.thickness, 0.0);
        if altitude > air.thickness {
            let radius = air.radius + altitude;
            let half_chord =
                if mu < 0.0 { (top * top - radius * radius * (1.0 - mu * mu)).max(0.0).sqrt() } else { 0.0 };
            (entry, mu, altitude) = (-radius * mu - half_chord, -half_chord / top, air.thickness);
        }
        let (along, above) = ((air.radius + altitude) * mu, altitude * (2.0 * air.radius + altitude));
        let span = match grounded {
            true => above / ((along * along - above).max(0.0).sqrt() - along).max(1e-9),
            false => (along * along + (air.thickness - altitude) * (top + air.radius + altitude)).sqrt() - along,
        };
        Self { entry, span, altitude, mu, radius: air.radius }
    }

    pub fn altitude_at(&self, t: f32) -> f32 {
        let excess = self.altitude * (2.0 * self.radius + self.altitude)
            + t * (t + 2.0 * (self.radius + self.altitude) * self.mu);
        (excess / ((self.radius * self.radius + excess).sqrt() + self.radius)).max(0.0)
    }

    /// The middle and the length of each of `count` steps, which are shortest around the path's lowest point.
    pub fn steps(&self, count: u32) -> impl Iterator<Item = (f32, f32)> + use<> {
        let lowest = (-(self.radius + self.altitude) * self.mu).min(self.span).max(0.0);
        let (back, on) = (lowest.sqrt(), (self.span - lowest).max(0.0).sqrt());
        let distance = move |steps: f32| {
            let x = (back + on) * steps / count as f32 - back;
            lowest + x * x.abs()
        };
        (0..count)
            .map(|step| step as f32)
            .map(move |step| (distance(step + 0.5), distance(step + 1.0) - distance(step)))
    }
}
