//! What one frame of the explorer costs with large inputs, against a frame of the `baaba` sample.
//!
//! The real program runs in a pseudo-terminal, and Linux tells the processor time of its drawing thread.

use std::io::{Read, Write};
use std::num::NonZeroU16;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use color_eyre::eyre::{OptionExt, Result, eyre};
use portable_pty::{Child, CommandBuilder, PtySize, native_pty_system};
use tempfile::NamedTempFile;

const ROUNDS: usize = 20;
const FRAMES: usize = 200;
/// Keys that change nothing, and keys that move the selection.
const KEYS: [[&str; 2]; 2] = [["~", "~"], ["j", "k"]];
/// Each frame ends by hiding the cursor.
const FRAME_END: &[u8] = b"\x1b[?25l";

struct Case {
    name: &'static str,
    grammar: String,
    word: String,
    /// The keys that lead to the middle of what is large.
    keys: &'static str,
}

struct Explorer {
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    display: vt100::Parser,
    child: Box<dyn Child + Send + Sync>,
    /// The explorer watches its file, so this lives as long as it does.
    _file: NamedTempFile,
}

fn main() -> Result<()> {
    println!(
        "| frame | window | redrawn, µs | ratio | after a move, µs | ratio |\n| --- | --- | --- | --- | --- | --- |"
    );
    for (columns, rows) in [(80, 24), (160, 48)] {
        let cases = cases();
        let all_times = measure(&cases, columns, rows)?;
        let [still, moved] = all_times[0];
        for (case, times) in cases.iter().zip(all_times) {
            let (name, ratios) = (case.name, [times[0] / still, times[1] / moved]);
            println!(
                "| {name} | {columns}×{rows} | {:.0} | {:.2} | {:.0} | {:.2} |",
                times[0], ratios[0], times[1], ratios[1]
            );
        }
    }
    Ok(())
}

fn cases() -> [Case; 4] {
    let baaba = include_str!("../samples/baaba.cfg");
    let mut random = fastrand::Rng::with_seed(1);
    let word: String = (0..5_000).map(|_| if random.bool() { 'a' } else { 'b' }).collect();
    let chain = |variables: usize| -> String {
        let line = |number: usize| {
            format!("V{number} -> 'a' V{0} 'b' | 'c' V{0} | 'w{number}'\n", (number + 1) % variables)
        };
        (0..variables).map(line).collect()
    };
    [
        Case { name: "the `baaba` sample", grammar: baaba.to_owned(), word: "baaba".to_owned(), keys: "" },
        Case { name: "a table of 5,000 tokens", grammar: baaba.to_owned(), word, keys: "/2000..3000\r" },
        Case {
            name: "30,000 rules",
            grammar: chain(10_000),
            word: "a c w2 b".to_owned(),
            keys: "\x1b[Z\x1b[Z/w5000\r",
        },
        Case { name: "a log of 100,000 steps", grammar: chain(20_000), word: "w0".to_owned(), keys: "2}}}}" },
    ]
}

/// For each case and each pair of [`KEYS`], the microseconds of a frame in the best round.
///
/// The cases take turns, so that a slow spell of the machine falls on all of them.
fn measure(cases: &[Case], columns: u16, rows: u16) -> Result<Vec<[f64; 2]>> {
    let mut explorers = cases.iter().map(|case| open(case, columns, rows)).collect::<Result<Vec<_>>>()?;
    let mut times = vec![[f64::INFINITY; 2]; cases.len()];
    for _ in 0..ROUNDS {
        for (explorer, times) in explorers.iter_mut().zip(&mut times) {
            for (keys, best) in KEYS.into_iter().zip(times) {
                *best = best.min(explorer.time(keys)?);
            }
        }
    }
    for explorer in &mut explorers {
        explorer.child.kill()?;
    }
    Ok(times)
}

fn open(case: &Case, columns: u16, rows: u16) -> Result<Explorer> {
    let file = NamedTempFile::new()?;
    std::fs::write(&file, &case.grammar)?;
    let pair = native_pty_system()
        .openpty(PtySize { rows, cols: columns, ..PtySize::default() })
        .map_err(|error| eyre!(error))?;
    let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_cykle"));
    command.args([file.path().as_os_str(), case.word.as_ref()]);
    let child = pair.slave.spawn_command(command).map_err(|error| eyre!(error))?;
    let (mut reader, (sender, output)) =
        (pair.master.try_clone_reader().map_err(|error| eyre!(error))?, mpsc::channel());
    std::thread::spawn(move || {
        let mut bytes = vec![0; 1 << 16];
        while reader
            .read(&mut bytes)
            .is_ok_and(|count| count > 0 && sender.send(bytes[..count].to_vec()).is_ok())
        {}
    });
    let size = |length: u16| NonZeroU16::new(length).ok_or_eyre("an empty window");
    let mut explorer = Explorer {
        keyboard: pair.master.take_writer().map_err(|error| eyre!(error))?,
        output,
        display: vt100::Parser::new(size(rows)?, size(columns)?, 0),
        child,
        _file: file,
    };
    explorer.settle()?;
    explorer.keyboard.write_all(case.keys.as_bytes())?;
    explorer.settle()?;
    Ok(explorer)
}

impl Explorer {
    /// Waits until there is a verdict, and nothing more is drawn.
    fn settle(&mut self) -> Result<()> {
        while !self.display.screen().contents().contains("ted") {
            self.display.process(&self.output.recv_timeout(Duration::from_secs(600))?);
        }
        while let Ok(bytes) = self.output.recv_timeout(Duration::from_secs(1)) {
            self.display.process(&bytes);
        }
        Ok(())
    }

    /// Microseconds for a frame, over one round.
    fn time(&mut self, keys: [&str; 2]) -> Result<f64> {
        let before = self.nanoseconds()?;
        for key in keys.iter().cycle().take(FRAMES) {
            self.keyboard.write_all(key.as_bytes())?;
            let mut frame = Vec::new();
            while !frame.ends_with(FRAME_END) {
                frame.extend(self.output.recv_timeout(Duration::from_secs(60))?);
            }
        }
        Ok((self.nanoseconds()? - before) / FRAMES as f64 / 1000.0)
    }

    fn nanoseconds(&self) -> Result<f64> {
        let process = self.child.process_id().ok_or_eyre("no process")?;
        let statistics = std::fs::read_to_string(format!("/proc/{process}/task/{process}/schedstat"))?;
        Ok(statistics.split(' ').next().unwrap_or_default().parse()?)
    }
}
