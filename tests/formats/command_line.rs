//! The flags that read and write files.
#![cfg(not(target_arch = "wasm32"))]

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

/// An empty folder in which commands run.
struct Folder(PathBuf);

impl Folder {
    fn new(name: &str) -> Self {
        let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
        drop(fs::remove_dir_all(&path));
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    /// Standard output, or standard error if the command exits with 2.
    fn run(&self, arguments: &str, input: &str) -> Result<String, String> {
        let mut command = Command::new(env!("CARGO_BIN_EXE_reachlab"));
        command.args(arguments.split(' ')).current_dir(&self.0);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // A command that is refused reads none of its input.
        drop(child.stdin.take().unwrap().write_all(input.as_bytes()));
        let output = child.wait_with_output().unwrap();
        match output.status.code() {
            Some(0) => Ok(String::from_utf8(output.stdout).unwrap()),
            Some(2) => Err(String::from_utf8(output.stderr).unwrap()),
            _ => panic!("{arguments}: {output:?}"),
        }
    }
}

#[test]
fn flags_say_how_standard_input_is_read() {
    let folder = Folder::new("reading");
    fs::write(folder.0.join("v.csv"), "id,label\na,Ann\nb,Bo\nc,Cy\n").unwrap();
    let table = "load;x;y\n50;a;b\n50;b;a\n";
    let written =
        folder.run("convert - - --columns x y --mapping percent --repeats independent --vertices v.csv", table);
    assert_eq!(
        written.unwrap(),
        "source,target,probability,added,source_label,target_label\na,b,0.75,false,Ann,Bo\nc,,,,Cy,\n"
    );
    let error = folder.run("info - --columns x y --mapping probability", table).unwrap_err();
    assert!(error.contains("standard input, line 2") && error.contains("--mapping"), "{error}");
}

#[test]
fn a_plan_is_written_and_read_back() {
    let (folder, path) = (Folder::new("writing"), "a b\nb c\n");
    folder.run("improve - -k 1 --alpha 0.5 -o out.reachlab -o out.gml.gz -o out.plan.csv -o out.svg", path).unwrap();
    // A triangle at 0.5: the edge itself, or else the way round.
    assert!(folder.run("reach out.gml.gz", "").unwrap().contains("0.625"));
    let plan = fs::read_to_string(folder.0.join("out.plan.csv")).unwrap();
    assert!(plan.ends_with("\na,c,0.5,1\n") || plan.ends_with("\nc,a,0.5,1\n"), "{plan}");
    assert_eq!(folder.run("convert out.reachlab - --to plan", "").unwrap(), plan);
    assert!(fs::read_to_string(folder.0.join("out.svg")).unwrap().contains("25% (exact) → 62.5% (exact)"));

    folder.run("convert out.reachlab out.reachlab --alpha 0.9", "").unwrap();
    assert!(folder.run("convert out.reachlab -", "").unwrap().ends_with(",0.9,true\n"));
    for (target, reason) in [("out.xyz", "no extension that can be written"), ("gone/out.csv", "folder does not exist")]
    {
        assert!(folder.run(&format!("improve - -k 1 -o {target}"), path).unwrap_err().contains(reason));
    }
}
