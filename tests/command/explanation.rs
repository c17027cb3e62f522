//! `--explain`, `--spread` and the report.

use crate::support::{Folder, assert_contains, assert_exact, parsed, text};

const LINE: &str = "a b\nb c\nc d\n";
const STAR: &str = "h a\nh b\nh c\nh d\nh e\n";

#[test]
fn explain_gives_each_edge_who_gains_and_what_holds_the_reach_down() {
    let shown = text("improve - -k 1 --alpha 0.6 --explain", LINE);
    for part in [
        "a and d would be the worst pair, connected with chance 0.216 in place of 0.686.",
        "0.288 → 0.59",
    ] {
        assert!(shown.contains(part), "{shown}");
    }
    let explanation = &parsed("improve - -k 1 --alpha 0.6 --explain", LINE)["explanation"];
    assert_exact(&explanation["edges"][0]["without"], 0.216);
    assert_exact(
        &explanation["gains"][0]["after"]["least"],
        1.0 - 0.64 * 0.64,
    );
    assert_exact(&explanation["bottlenecks"][0]["without"], 0.36);
    assert!(explanation["no_gain"].is_null());
}

#[test]
fn a_plan_that_does_not_help_gets_a_note_even_without_explain() {
    assert!(
        parsed("improve - -k 1", STAR)["notes"]
            .to_string()
            .contains("does not raise the reach")
    );
    assert_eq!(
        parsed("improve - -k 1 --explain", STAR)["explanation"]["no_gain"]["budget"],
        2
    );
}

#[test]
fn spread_sets_the_probability() {
    // From a, a message gets to (1 + α + α² + α³)/4 of the line, and the reach is α³.
    let alpha = parsed("reach - --source a --spread 50%", LINE)["reach"]["value"]
        .as_f64()
        .unwrap()
        .cbrt();
    assert!(((1.0 + alpha + alpha * alpha + alpha.powi(3)) / 4.0 - 0.5).abs() < 0.01);
}

#[test]
fn a_report_keeps_names_as_text_and_its_command_repeats_it() {
    let folder = Folder::new("report");
    let graph = "from,to\n<b>&,b\nb,c\nc,d\n";
    let command = "improve - -k 1 --alpha 0.9999 --output it's.html --output plan.reachlab";
    folder.run(command, graph).unwrap();
    let report = folder.read("it's.html");
    assert_contains(&report, "&lt;b&gt;&amp; and d would be the worst pair");
    assert_contains(&report, "cut off with chance 3×10⁻⁴ in place of 3×10⁻⁸.");
    assert!(!report.contains("<b>"));
    assert_contains(&report, "<svg");
    assert_contains(&report, "7.3 nines");
    let shell_quoted = command.replace("it's.html", r"'it'\''s.html'");
    let escaped = shell_quoted.replace('\'', "&apos;");
    assert_contains(&report, &format!("reachlab {escaped}"));

    folder.run(command, graph).unwrap();
    assert_eq!(folder.read("it's.html"), report);
    folder.run("convert plan.reachlab again.html", "").unwrap();
    assert_contains(&folder.read("again.html"), "3×10⁻⁴ in place of 3×10⁻⁸");
}
