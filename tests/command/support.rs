//! Runs the command line.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

use serde_json::Value;

/// A path of five vertices, as an edge list.
pub const PATH: &str = "a b\nb c\nc d\nd e\n";
/// A path of three vertices, and a separate edge.
pub const DISCONNECTED: &str = "a b\nb c\nx y\n";

/// A folder in which commands run.
pub struct Folder(pub PathBuf);

impl Folder {
    /// An empty one, for a test that writes files.
    pub fn new(name: &str) -> Self {
        let path = Self::shared().0.join(name);
        drop(fs::remove_dir_all(&path));
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    pub fn write(&self, name: &str, content: &str) {
        fs::write(self.0.join(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.join(name)).unwrap()
    }

    /// The folder for commands that write nothing.
    fn shared() -> Self {
        Self(env!("CARGO_TARGET_TMPDIR").into())
    }

    /// Runs `reachlab` with the words of `line`, and `input` on standard input.
    pub fn output(&self, line: &str, input: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_reachlab"));
        command.args(line.split(' ')).current_dir(&self.0);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        // A command that fails on its flags reads nothing.
        drop(child.stdin.take().unwrap().write_all(input.as_bytes()));
        child.wait_with_output().unwrap()
    }

    /// Standard output, or standard error if the command exits with 2.
    pub fn run(&self, line: &str, input: &str) -> Result<String, String> {
        let output = self.output(line, input);
        match output.status.code() {
            Some(0) => Ok(String::from_utf8(output.stdout).unwrap()),
            Some(2) => Err(String::from_utf8(output.stderr).unwrap()),
            _ => panic!("{line}: {output:?}"),
        }
    }

    /// The result of the command with `--json`.
    pub fn parsed(&self, line: &str, input: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{line} --json"), input).unwrap()).unwrap()
    }
}

pub fn reachlab(line: &str, input: &str) -> Output {
    Folder::shared().output(line, input)
}

/// What the command prints on standard output. It must succeed.
pub fn text(line: &str, input: &str) -> String {
    Folder::shared().run(line, input).unwrap()
}

pub fn parsed(line: &str, input: &str) -> Value {
    Folder::shared().parsed(line, input)
}

/// What the command prints on standard error.
pub fn stderr(line: &str, input: &str) -> String {
    String::from_utf8(reachlab(line, input).stderr).unwrap()
}

/// The length of a JSON array.
pub fn count(list: &Value) -> usize {
    list.as_array().unwrap().len()
}

#[track_caller]
pub fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}

/// Asserts that the JSON `estimate` is exact, and that all its figures are those of `truth`.
#[track_caller]
pub fn assert_exact(estimate: &Value, truth: f64) {
    assert_eq!(estimate["exact"], true);
    for (key, truth) in [
        ("value", truth),
        ("low", truth),
        ("high", truth),
        ("log10", truth.log10()),
    ] {
        assert!(
            (estimate[key].as_f64().unwrap() - truth).abs() < 1e-12,
            "{key} of {estimate}"
        );
    }
}
