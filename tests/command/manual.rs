//! Help, completions and the man pages.

use crate::support::*;

#[test]
fn info_and_convert_take_flags_that_they_do_not_list() {
    let unlisted = [
        "--new-alpha 0.3",
        "--source a",
        "--method exact",
        "--effort quick",
        "--worlds 9",
        "--seed 4",
        "--threads 1",
    ];
    for (command, line) in [("info", "info -"), ("convert", "convert - -")] {
        let help = text(&format!("{command} --help"), "");
        for flag in unlisted {
            let name = flag.split(' ').next().unwrap();
            assert!(
                !help.contains(name) && text("reach --help", "").contains(name),
                "{command} {name}"
            );
            assert_eq!(
                text(&format!("{line} {flag}"), PATH),
                text(line, PATH),
                "{command} {flag}"
            );
        }
        assert!(help.contains("--weight") && help.contains("--largest-component"));
        assert_eq!(help.contains("--alpha"), command == "convert");
    }
    assert!(text("--threads 1 info - --alpha 0.3", PATH).contains("Vertices"));
}

#[test]
fn each_shell_completes_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = text(&format!("completions {shell}"), "");
        assert!(
            script.contains("improve") && script.contains("only-candidates"),
            "{shell}"
        );
    }
}

#[test]
fn every_page_that_the_man_page_names_is_written() {
    let folder = Folder::new("man");
    let page = text("man", "");
    folder.run("man pages", "").unwrap();
    let named: Vec<String> = page
        .lines()
        .filter_map(|line| Some(line.strip_suffix("(1)")?.replace('\\', "")))
        .collect();
    assert!(page.contains(".TH reachlab 1") && named.contains(&"reachlab-improve".to_owned()));
    for name in named.iter().map(String::as_str).chain(["reachlab"]) {
        assert!(
            std::fs::read_to_string(folder.0.join(format!("pages/{name}.1")))
                .unwrap()
                .contains(".SH OPTIONS")
        );
    }
}
