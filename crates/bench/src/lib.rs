//! What the benchmarks share. Each binary prints its section of `docs/performance.md`.

use std::path::Path;
use std::time::Instant;

/// Runs every contender once to warm up, then in interleaved rounds, so that a busy moment costs
/// them all alike. Returns each one's median in seconds.
pub fn median_seconds(rounds: usize, contenders: &mut [&mut dyn FnMut()]) -> Vec<f64> {
    contenders.iter_mut().for_each(|run| run());
    let mut times = vec![Vec::new(); contenders.len()];
    for _ in 0..rounds {
        for (run, times) in contenders.iter_mut().zip(&mut times) {
            let start = Instant::now();
            run();
            times.push(start.elapsed().as_secs_f64());
        }
    }
    times.into_iter().map(median).collect()
}

/// The middle value.
pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The machine's C headers in path order, joined until they reach `bytes`.
pub fn c_headers(bytes: usize) -> std::io::Result<Vec<u8>> {
    let mut text = Vec::new();
    let mut pending = vec![Path::new("/usr/include").to_path_buf()];
    while let Some(path) = pending.pop().filter(|_| text.len() < bytes) {
        if path.is_dir() && !path.is_symlink() {
            let mut entries = Vec::new();
            for entry in path.read_dir()? {
                entries.push(entry?.path());
            }
            entries.sort_by(|a, b| b.cmp(a));
            pending.extend(entries);
        } else if path.is_file() && path.extension().is_some_and(|extension| extension == "h") {
            text.extend(std::fs::read(path)?);
        }
    }
    Ok(text)
}
