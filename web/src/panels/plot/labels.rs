//! Finds room for each point's label, clear of the points, the lines and the other labels.

use super::Spot;

/// A rectangle by its middle and size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Area {
    pub middle: Spot,
    pub size: Spot,
}

impl Area {
    fn overlap(&self, other: &Self) -> f64 {
        let shared = |a: f64, a_size: f64, b: f64, b_size: f64| {
            ((a_size + b_size) / 2.0 - (a - b).abs()).clamp(0.0, a_size.min(b_size))
        };
        shared(self.middle.0, self.size.0, other.middle.0, other.size.0)
            * shared(self.middle.1, self.size.1, other.middle.1, other.size.1)
    }

    /// Its point that is nearest to `spot`.
    pub fn nearest(&self, spot: Spot) -> Spot {
        let (half_x, half_y) = (self.size.0 / 2.0, self.size.1 / 2.0);
        let x = spot.0.clamp(self.middle.0 - half_x, self.middle.0 + half_x);
        (x, spot.1.clamp(self.middle.1 - half_y, self.middle.1 + half_y))
    }
}

/// Small squares along a line, which stand in for it as an obstacle.
pub fn along(from: Spot, to: Spot) -> impl Iterator<Item = Area> {
    let steps = ((to.0 - from.0).hypot(to.1 - from.1) / 6.0).ceil().max(1.0);
    (1..steps as usize).map(move |step| {
        let part = step as f64 / steps;
        let middle = (from.0 + (to.0 - from.0) * part, from.1 + (to.1 - from.1) * part);
        Area { middle, size: (2.0, 2.0) }
    })
}

/// Sides to try, the most readable first.
const SIDES: [Spot; 8] =
    [(1., 0.), (-1., 0.), (0., -1.), (0., 1.), (1., -1.), (1., 1.), (-1., -1.), (-1., 1.)];
const DISTANCES: [f64; 7] = [8.0, 16.0, 28.0, 42.0, 58.0, 76.0, 96.0];

/// Places labels, given as `(point, size)`, one after another. One with no room at all gets `None`.
pub fn place(
    labels: &[(Spot, Spot)],
    points: &[Spot],
    lines: &[Area],
    frame: Area,
) -> Vec<Option<Area>> {
    let mut solid: Vec<Area> =
        points.iter().map(|&middle| Area { middle, size: (12.0, 12.0) }).collect();
    let mut lines = lines.to_vec();
    let mut places = Vec::new();
    for &(point, size) in labels {
        let candidates = DISTANCES.iter().flat_map(|&distance| {
            SIDES.iter().map(move |side| {
                let gap = distance / side.0.hypot(side.1);
                let x = point.0 + side.0 * (gap + size.0 / 2.0);
                (distance, Area { middle: (x, point.1 + side.1 * (gap + size.1 / 2.0)), size })
            })
        });
        let free = candidates.filter(|(_, area)| {
            area.overlap(&frame) > size.0 * size.1 - 0.5
                && solid.iter().all(|it| area.overlap(it) == 0.0)
        });
        let priced = free.map(|(distance, area)| {
            let crossed = lines.iter().filter(|line| area.overlap(line) > 0.0).count();
            let leader = along(point, area.nearest(point)).skip(1);
            let pierced = leader.filter(|dot| solid.iter().any(|it| it.overlap(dot) > 0.0)).count();
            (distance + 14.0 * (crossed + pierced) as f64, area)
        });
        let best = priced.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, area)| area);
        solid.extend(best);
        lines.extend(best.iter().flat_map(|area| along(point, area.nearest(point))));
        places.push(best);
    }
    places
}

#[cfg(test)]
mod tests {
    use super::*;
    use wasm_bindgen_test::wasm_bindgen_test;

    #[wasm_bindgen_test]
    fn labels_of_a_crowd_all_find_room_apart() {
        let spot = |it: u32| (200.0 + f64::from(it * 37 % 90), 150.0 + f64::from(it * 53 % 70));
        let points: Vec<Spot> = (0..16).map(spot).collect();
        let labels: Vec<_> = points.iter().map(|&point| (point, (110.0, 14.0))).collect();
        let frame = Area { middle: (250.0, 180.0), size: (500.0, 360.0) };
        let areas: Vec<Area> = place(&labels, &points, &[], frame).into_iter().flatten().collect();
        assert_eq!(areas.len(), 16);
        for (index, area) in areas.iter().enumerate() {
            assert!(areas[..index].iter().all(|other| area.overlap(other) == 0.0));
            assert!(points.iter().all(|&point| area.nearest(point) != point));
        }
    }
}
