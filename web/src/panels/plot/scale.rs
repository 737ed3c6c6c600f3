//! An axis: round limits, ticks, and where a value falls.

use basecheck_engine::with_commas;

#[derive(Debug)]
pub struct Scale {
    log: bool,
    /// The ends, as logarithms on a log scale.
    low: f64,
    high: f64,
    pub ticks: Vec<f64>,
}

impl Scale {
    /// A scale that holds these values, with about `count` ticks. A linear one includes 0.
    pub fn new(values: impl Iterator<Item = f64>, log: bool, count: usize) -> Self {
        let values = values.filter(|value| value.is_finite() && (!log || *value > 0.0));
        let ends = values.map(|it| (it, it)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (least, most) = ends.unwrap_or((1.0, 10.0));
        let count = count.max(2) as f64;
        if log { Self::logarithmic(least, most, count) } else { Self::linear(least, most, count) }
    }

    fn linear(least: f64, most: f64, count: f64) -> Self {
        let (low, most) = (least.min(0.0), most.max(0.0));
        let high = if most > low { most + (most - low) * 0.07 } else { low + 1.0 };
        let rough = (high - low) / count;
        let power = 10_f64.powf(rough.log10().floor());
        let step =
            [1.0, 2.0, 5.0].into_iter().find(|it| it * power >= rough).unwrap_or(10.0) * power;
        let steps = (low / step).ceil() as i64..=(high / step).floor() as i64;
        Self { log: false, low, high, ticks: steps.map(|it| it as f64 * step).collect() }
    }

    fn logarithmic(least: f64, most: f64, count: f64) -> Self {
        let margin = ((most / least).log10() * 0.07).max(0.12);
        let (low, high) = (least.log10() - margin, most.log10() + margin);
        let multiples: &[f64] = match count / (high - low) {
            12.0.. => &[1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 7.0],
            3.0.. => &[1.0, 2.0, 5.0],
            2.0.. => &[1.0, 3.0],
            _ => &[1.0],
        };
        let stride = ((high - low) / count).ceil() as usize;
        let decades = (low.floor() as i32..=high.ceil() as i32).step_by(stride);
        let ticks = decades.flat_map(|it| multiples.iter().map(move |by| by * 10_f64.powi(it)));
        let ticks = ticks.filter(|tick| (low..=high).contains(&tick.log10())).collect();
        Self { log: true, low, high, ticks }
    }

    /// How far along the axis a value is, from 0 to 1.
    pub fn fraction(&self, value: f64) -> f64 {
        let value = if self.log { value.log10() } else { value };
        ((value - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }
}

/// A tick's label, such as `0.5`, `2,000`, `50k` or `1.5M`.
pub fn short(value: f64) -> String {
    let trimmed = |value: f64| ((value * 1e6).round() / 1e6).to_string();
    match value.abs() {
        1e15.. => format!("{value:.0e}"),
        1e12.. => trimmed(value / 1e12) + "T",
        1e9.. => trimmed(value / 1e9) + "G",
        1e6.. => trimmed(value / 1e6) + "M",
        1e4.. => trimmed(value / 1e3) + "k",
        _ if value >= 1e3 => with_commas(value.round() as usize),
        _ => trimmed(value),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use wasm_bindgen_test::wasm_bindgen_test;

    fn ticks(values: &[f64], log: bool) -> String {
        let scale = Scale::new(values.iter().copied(), log, 6);
        scale.ticks.into_iter().map(short).collect::<Vec<_>>().join(" ")
    }

    #[wasm_bindgen_test]
    fn ticks_are_round() {
        assert_eq!(ticks(&[130.0, 910.0], false), "0 200 400 600 800");
        assert_eq!(ticks(&[0.0, 0.3], false), "0 0.1 0.2 0.3");
        assert_eq!(ticks(&[900.0, 2e6], true), "1,000 10k 100k 1M");
        assert_eq!(ticks(&[300.0, 300.0], true), "300");
        assert_eq!(ticks(&[0.0, f64::NAN], true), "1 2 5 10");
    }
}
