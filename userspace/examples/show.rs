// SPDX-License-Identifier: MIT
//! Shows its arguments, one on each row: rustc show.rs && ./show Hello 21°C

use std::env;
use std::fs::OpenOptions;
use std::io::{self, Write};

fn main() -> io::Result<()> {
    let device = env::var("LCD1602_DEVICE").unwrap_or_else(|_| "/dev/lcd1602".into());
    let text: String = env::args()
        .skip(1)
        .map(|row| row.replace(char::is_control, " ") + "\n")
        .collect();

    let mut panel = OpenOptions::new().write(true).truncate(true).open(device)?;
    panel.write_all(text.as_bytes())
}
