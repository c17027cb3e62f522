//! The page, the library and the command line accept and refuse the same settings. Python is held
//! against the command line in `python/tests/test_command.py`.

use reachlab::internal::bindings::options_and_budget;
use reachlab::internal::graph::settings::{
    DefaultValue, GivenSettings, Range, SETTINGS, Setting, THREADS, Value,
};
use reachlab::{Budget, Error, Network, Options, Problem};

use crate::support::*;

/// A path whose edges cannot fail, so that any target is met.
const NETWORK: &str = "source,target,probability,km\na,b,1,10\nb,c,1,10\n";
/// The one new edge is free, so that any sum buys it.
const CANDIDATES: &str = "source,target,km,cost\na,c,0,0\n";

/// A value as the user would type it, and whether it is in range.
struct Probe {
    text: String,
    is_in_range: bool,
}

/// Values on both sides of each end of a numeric range. Other ranges have none.
fn probes(range: Range) -> Vec<Probe> {
    let texts = |texts: &[&str]| Vec::from_iter(texts.iter().map(|&it| it.to_owned()));
    let (inside, mut outside) = match range {
        Range::Probability => (texts(&["0.9"]), texts(&["0", "1.0000001", "-0.5"])),
        Range::Number { least, most } => {
            let mut inside = vec![least, least + 0.5];
            let mut outside = vec![least.next_down()];
            if most.is_finite() {
                inside.push(most);
                outside.push(most.next_up());
            }
            let written = |numbers: Vec<f64>| Vec::from_iter(numbers.iter().map(f64::to_string));
            (written(inside), written(outside))
        }
        Range::Whole { least, most } => {
            let below = i128::from(least) - 1;
            let above = i128::from(most) + 1;
            let outside = vec![below.to_string(), above.to_string(), "1.5".to_owned()];
            (vec![least.to_string(), most.to_string()], outside)
        }
        _ => return Vec::new(),
    };
    outside.extend(texts(&["NaN", "inf"]));
    let probe = |is_in_range| move |text| Probe { text, is_in_range };
    let inside = inside.into_iter().map(probe(true));
    inside
        .chain(outside.into_iter().map(probe(false)))
        .collect()
}

/// The library's options and budget with `setting` at the value `text`. It is `None` where Rust's
/// types cannot hold that value.
fn library_call(setting: &Setting, text: &str) -> Option<(Options, Budget)> {
    let options = Options::new();
    let one_edge = Budget::edges(1);
    let number = || text.parse::<f64>().ok();
    Some(match setting.name {
        "k" => (options, Budget::edges(text.parse().ok()?)),
        "target" => (options, Budget::target(number()?)),
        "spend" => (options, one_edge.and_spend(number()?)),
        "alpha" => (options.alpha(number()?), one_edge),
        "spread" => (options.spread(number()?), one_edge),
        "new_alpha" => (options.new_alpha(number()?), one_edge),
        "faults_per_1000km" => (options.faults_per_1000km(number()?), one_edge),
        "repair_hours" => (options.faults(2.0, number()?), one_edge),
        "max_length" => (options.max_length(number()?), one_edge),
        "epsilon" => (options.epsilon(number()?), one_edge),
        "worlds" => (options.worlds(text.parse().ok()?), one_edge),
        "seed" => (options.seed(text.parse().ok()?), one_edge),
        // A setting that is not named above is given in the way that its method would give it.
        _ => {
            let value = match setting.range {
                Range::Whole { .. } => Value::Whole(text.parse().ok()?),
                _ => Value::Number(number()?),
            };
            let mut given = GivenSettings::default();
            given.set(setting, value);
            (options_and_budget(given, None).unwrap().0, one_edge)
        }
    })
}

fn library_accepts(setting: &Setting, text: &str) -> bool {
    let Some((options, budget)) = library_call(setting, text) else {
        return false;
    };
    let network = Network::from_bytes("", NETWORK).unwrap();
    let options = options.candidate_table("candidates.csv", CANDIDATES);
    reachlab::improve(&network, budget, &options).is_ok()
}

fn command_accepts(folder: &Folder, setting: &Setting, text: &str) -> bool {
    let flags = match setting.name {
        "k" => format!("--budget={text}"),
        "target" => format!("--target={text}"),
        "repair_hours" => format!("-k 1 --faults-per-1000km 2 --repair-hours={text}"),
        name => format!("-k 1 --{}={text}", name.replace('_', "-")),
    };
    let line = format!("improve - --candidates candidates.csv {flags}");
    folder.run(&line, NETWORK).is_ok()
}

#[test]
fn every_front_end_accepts_and_refuses_the_same_numbers() {
    let folder = Folder::new("ranges");
    folder.write("candidates.csv", CANDIDATES);
    let mut probe_count = 0;
    // Only the command line and Python start threads.
    for setting in SETTINGS.iter().filter(|it| it.name != THREADS.name) {
        for Probe { text, is_in_range } in probes(setting.range) {
            let page_accepts = setting.parse(&text).is_ok();
            let verdicts = [
                page_accepts,
                library_accepts(setting, &text),
                command_accepts(&folder, setting, &text),
            ];
            assert_eq!(verdicts, [is_in_range; 3], "{} = {text}", setting.name);
            probe_count += 1;
        }
    }
    assert!(probe_count > 60);
}

#[test]
fn the_default_that_help_states_is_the_one_that_is_used() {
    let folder = Folder::new("defaults");
    let saved_project = |flags: &str| {
        let line =
            format!("improve - -k 1 --faults-per-1000km 2 --new-alpha 0.5 {flags}-o p.reachlab");
        folder.run(&line, NETWORK).unwrap();
        folder.read("p.reachlab")
    };
    let without_flags = saved_project("");
    assert_ne!(saved_project("--epsilon 0.2 "), without_flags);
    for setting in SETTINGS {
        if matches!(
            setting.default,
            DefaultValue::Number(_) | DefaultValue::Word(_)
        ) {
            let flag = setting.name.replace('_', "-");
            let default = setting.written_default().unwrap();
            let with_flag = saved_project(&format!("--{flag} {default} "));
            assert_eq!(with_flag, without_flags, "{flag}");
        }
    }
}

#[test]
fn a_setting_that_is_overruled_or_idle_gives_one_answer_and_one_warning() -> Result<(), Error> {
    let table = "source,target,km\na,b,400\nb,c,600\n";
    let network = Network::from_bytes("", table)?;
    let faults = || Options::new().faults_per_1000km(50.0);
    let cases = [
        (
            "--alpha 0.3 --faults-per-1000km 50",
            faults().alpha(0.3),
            faults(),
            "`alpha` is not used, since `faults_per_1000km` is given.",
        ),
        (
            "--alpha 0.3 --spread 0.9",
            Options::new().alpha(0.3).spread(0.9),
            Options::new().spread(0.9),
            "`alpha` is not used, since `spread` is given.",
        ),
        (
            "--faults-per-1000km 50 --spread 0.9",
            faults().spread(0.9),
            Options::new().spread(0.9),
            "`faults_per_1000km` is not used, since `spread` is given.",
        ),
        (
            "--alpha 0.3 --any-source",
            Options::new().alpha(0.3).any_source(true),
            Options::new().alpha(0.3),
            "`any_source` needs the sources",
        ),
        (
            "--alpha 0.3 --only-candidates",
            Options::new().alpha(0.3).only_candidates(true),
            Options::new().alpha(0.3),
            "`only_candidates` needs `candidates`",
        ),
    ];
    for (flags, options, effective_options, warning) in cases {
        let expected = reachlab::reach(&network, &effective_options)?.estimate();
        assert_eq!(reachlab::reach(&network, &options)?.estimate(), expected);
        let problem = Problem::new(&network, &options)?;
        let warnings = Vec::from_iter(problem.warnings());
        assert_eq!(warnings.len(), 1, "{warnings:?}");
        assert_contains(warnings[0], warning);

        let line = format!("improve - -k 1 --new-alpha 0.5 {flags}");
        assert_exact(&parsed(&line, table)["before"], expected.value());
        assert_eq!(stderr(&line, table).matches("check: --").count(), 1);
    }
    Ok(())
}

#[test]
fn a_number_of_edges_and_a_target_exclude_each_other() {
    let error = stderr("improve - -k 1 --target 0.3", PATH);
    assert_contains(&error, "error: give -k or --target, not both");
}

#[test]
fn an_epsilon_out_of_range_stops_only_the_search() -> Result<(), Error> {
    let network = Network::from_bytes("", PATH)?;
    let options = Options::new().epsilon(500.0);
    assert!(reachlab::reach(&network, &options).is_ok());

    // A project that holds such a value opens, and a flag can mend it.
    let project = Problem::new(&network, &options)?.export("project")?;
    assert_exact(&parsed("reach -", &project)["reach"], 0.0625);
    assert_contains(&stderr("improve - -k 1", &project), "epsilon must");
    let mended = parsed("improve - -k 1 --epsilon 0.1", &project);
    assert_exact(&mended["after"], 0.34375);
    Ok(())
}
