//! Which weights are probabilities, the mappings, and repeated edges.

use reachlab::internal::formats::{
    FormatError, Import, ImportOptions, Mapping, SourceFile, read_candidates,
};

use crate::support::{test, *};

#[test]
fn a_weight_is_a_probability_by_its_name_or_its_values() {
    check_cases(&[
        (
            "",
            "source,target,weight\na,b,0.5\nb,c,1\n",
            "a~b=0.5 b~c=1",
        ),
        (
            "",
            "source,target,weight\na,b,2\nb,c,0.5\nc,d,9\n",
            "a~b b~c c~d",
        ),
        (
            "",
            "source,target,weight\na,b,0.2\nb,c,0.5\nc,d,0.5\nd,e,1.5\n",
            "? a~b b~c c~d d~e",
        ),
        ("", "source,target,weight\na,b,1\nb,c,1\n", "a~b b~c"),
        (
            "",
            "source,target,probability\na,b,1\nb,c,1\n",
            "a~b=1 b~c=1",
        ),
        ("", "source,target,weight,prob\na,b,0.1,0.5\n", "a~b=0.5"),
        ("", "source,target,count,score\na,b,7,0.5\n", "? a~b=0.5"),
        ("", "source,target,similarity\na,b,0.5\n", "? a~b=0.5"),
        (
            "",
            "source,target,trust,weight\na,b,0.25,0.5\n",
            "? a~b=0.5",
        ),
        ("", "source,target,count,weight\na,b,7,0.5\n", "a~b=0.5"),
        (
            "",
            "source,target,coexpression_score,combined_score\na,b,0.25,0.5\n",
            "a~b=0.5",
        ),
        (
            "",
            "source,target,Reliability (%)\na,b,33.3\nb,c,80%\n",
            "a~b=0.333 b~c=0.8",
        ),
        (
            "",
            "source,target,failure_probability\na,b,0.1\nb,c,0\n",
            "a~b=0.9 b~c=1",
        ),
        ("", "source,target,probability_source\na,b,survey\n", "a~b"),
        ("", "source,target,weight\na,b,high\n", "? a~b"),
        ("", "source,target,p-value\na,b,0.01\n", "a~b"),
        ("", "source,target,distance\na,b,0.3\n", "a~b"),
        (
            "",
            "source;target;p\na;b;0,500\nb;c;1,000\n",
            "a~b=0.5 b~c=1",
        ),
        ("", "source,target,p\na,b,０．５\n", "a~b=0.5"),
        ("", "source,target,p\na,b,0.5\nb,c,\n", "? a~b=0.5 b~c"),
    ]);
}

#[test]
fn a_chance_of_failure_gives_a_round_probability() {
    let network = open("", "source,target,pfail\na,b,0.9\nb,c,0.9999999999999999\n")
        .unwrap()
        .network;
    assert_eq!(network.links[0].effective_probability(None).get(), 0.1);
    assert!(network.links[1].effective_probability(None).get() < 1e-15);
}

/// Reads the path a – b – c, whose edges have these values in the column `name`, which the user
/// chooses as the weight.
fn with_chosen_weight(
    name: &str,
    [first, second]: [&str; 2],
    mapping: Option<Mapping>,
) -> Result<Import, FormatError> {
    let options = ImportOptions {
        weight: Some(name.into()),
        mapping,
        ..Default::default()
    };
    open_with(
        "",
        format!("source,target,{name}\na,b,{first}\nb,c,{second}\n"),
        &options,
    )
}

#[test]
fn a_named_column_of_failures_is_never_silently_the_chance_of_working() {
    for (name, values, mapping, wanted) in [
        ("failure", ["0.25", "0"], None, "a~b=0.75 b~c=1"),
        ("Outage (%)", ["25", "0.5"], None, "a~b=0.75 b~c=0.995"),
        ("failure rate", ["0.25", "0.5"], None, "? a~b=0.75 b~c=0.5"),
        ("risk", ["0.25", "0.5"], None, "? a~b=0.75 b~c=0.5"),
        ("failure", ["0.25", "1"], None, "? a~b b~c"),
        ("no_failure", ["0.25", "1"], None, "a~b=0.25 b~c=1"),
        (
            "failure",
            ["0.25", "1"],
            Some(Mapping::Probability),
            "a~b=0.25 b~c=1",
        ),
        (
            "failure",
            ["25", "50"],
            Some(Mapping::Percent),
            "? a~b=0.25 b~c=0.5",
        ),
    ] {
        assert_eq!(
            outcome(&with_chosen_weight(name, values, mapping)),
            wanted,
            "{name}"
        );
    }
    assert!(
        notes(&open("", "from,to,failure\na,b,0.25\nb,c,0\n").unwrap())
            .contains("the mapping \"failure\"")
    );
    let every_pair = "from,to,p_fail\na,x,0\na,y,0.5\nb,x,0.5\nb,y,0\nc,x,0.5\nc,y,0.5\n";
    let options = ImportOptions {
        weight: Some("p_fail".into()),
        ..Default::default()
    };
    assert_eq!(open_with("", every_pair, &options).unwrap().report.edges, 6);
}

#[test]
fn a_named_column_that_is_not_used_is_a_doubt_that_names_the_edge() {
    for value in ["0", "4", "-1"] {
        let import = with_chosen_weight("trust", ["0.9", value], None).unwrap();
        let notes = notes(&import);
        assert!(
            import.report.is_doubtful()
                && notes.contains(&format!("b – c (line 3) has \"{value}\"")),
            "{notes}"
        );
        assert!(
            notes.contains("can be mapped") && !notes.contains("gives no probabilities"),
            "{notes}"
        );
        assert_eq!(notes.contains("never works"), value == "0");
    }
    assert!(
        notes(&with_chosen_weight("trust", ["low", "high"], None).unwrap())
            .contains("a – b (line 2) has \"low\"")
    );
}

#[test]
fn weights_that_are_all_alike_are_not_called_a_range() {
    assert!(
        notes(&open("", "a b 5\nb c 5\n").unwrap())
            .contains("has only the value 5, which is not a probability")
    );
}

#[test]
fn a_bad_probability_is_an_error_that_names_its_line() {
    for bad in [
        "1.5", "0", "-0.2", "high", "NaN", "inf", "n/a", "120%", "1e999",
    ] {
        let error = open(
            "x.csv",
            format!("source,target,probability\n\na,b,0.5\nb,c,{bad}\nc,d,0.5\n"),
        )
        .unwrap_err();
        assert_eq!(error.line, Some(4), "{error}");
        assert!(
            error
                .to_string()
                .starts_with("x.csv, line 4: the edge b – c has \""),
            "{error}"
        );
        assert!(error.message.contains(bad), "{error}");
    }
    check_cases(&[
        ("", "a b 0.5\nb c oops\nc d 0.25\n", "!line 2"),
        ("", "source,target,p\na,b,0,5\nb,c,0,25\n", "!line 2"),
        ("", "graph {\na -- b [p=0.5]\nb -- c [p=2]\n}", "!line 3"),
        (
            "",
            "graph [\nedge [ source 1 target 2 probability 5 ] ]",
            "!line 2",
        ),
        (
            "",
            "{\"edges\": [\n{\"source\": 1, \"target\": 2, \"p\": 0.5},\n\
             {\"source\": 2, \"target\": 3, \"p\": 7}]}",
            "!line 3",
        ),
    ]);
}

#[test]
fn an_abbreviation_over_words_is_no_probability() {
    check_cases(&[
        ("", "from,to,Pr\na,b,ON\nb,c,QC\n", "? a~b b~c"),
        ("", "from,to,P,km\na,b,yes,3\nb,c,no,4\n", "? a~b b~c"),
        (
            "",
            "from,to,Pr,weight\na,b,ON,0.5\nb,c,QC,0.25\n",
            "a~b=0.5 b~c=0.25",
        ),
        ("", "from,to,Pr\na,b,0.5\nb,c,QC\n", "!line 3"),
        ("", "from,to,Pr\na,b,0.5x\n", "!line 2"),
    ]);
    assert_eq!(
        attribute_values(
            &open("", "from,to,Pr\na,b,ON\n")
                .unwrap()
                .network
                .link_attributes,
            "Pr"
        ),
        "ON"
    );
}

#[test]
fn the_advice_on_a_probability_column_of_words_gets_the_file_read() {
    let text = "from,to,probability\na,b,high\nb,c,low\n";
    assert!(
        open("", text)
            .unwrap_err()
            .message
            .ends_with("choose the mapping \"uniform\"")
    );
    let options = ImportOptions {
        mapping: Some(Mapping::Uniform),
        ..ImportOptions::default()
    };
    assert_eq!(outcome(&open_with("", text, &options)), "a~b b~c");
}

#[test]
fn mappings_turn_weights_into_probabilities() {
    let mapped = |text: &str, mapping| {
        let options = ImportOptions {
            mapping: Some(mapping),
            ..Default::default()
        };
        outcome(&open_with("", text, &options))
    };
    let text = "source,target,weight\na,b,20\nb,c,80\n";
    assert_eq!(mapped(text, Mapping::Percent), "a~b=0.2 b~c=0.8");
    assert_eq!(mapped(text, Mapping::Tries), "a~b*20 b~c*80");
    assert_eq!(mapped(text, Mapping::Scaled), "a~b=0.25 b~c=1");
    assert!(mapped(text, Mapping::Probability).starts_with("!line 2"));
    assert_eq!(mapped("source,target,p\na,b,7\n", Mapping::Uniform), "a~b");
    assert_eq!(
        mapped("source,target,n\na,b,\"1,200\"\nb,c,3\n", Mapping::Tries),
        "? a~b*1200 b~c*3"
    );
    assert!(mapped("a b 2\na c 2.5\n", Mapping::Tries).starts_with("!line 2"));
    assert!(mapped("a b\n", Mapping::Scaled).contains("no weights"));

    let by_weight = |name: &str| {
        let options = ImportOptions {
            weight: Some(name.into()),
            ..Default::default()
        };
        outcome(&open_with(
            "",
            "source,target,p,q\na,b,0.5,0.25\n",
            &options,
        ))
    };
    assert_eq!(
        (by_weight("Q"), by_weight("4")),
        ("a~b=0.25".to_owned(), "a~b=0.25".to_owned())
    );
    assert!(by_weight("r").contains("no weight named \"r\"; those with numbers: \"p\", \"q\""));
}

#[test]
fn repeats_are_kept_once_or_counted() {
    let independent = ImportOptions {
        independent_repeats: true,
        ..ImportOptions::default()
    };
    let text = "a b\nb a\na a\na b\nb c\n";
    let once = open("", text).unwrap();
    assert_eq!(graph_text(&once.network), "a~b b~c");
    assert!(
        notes(&once).contains("1 loop (line 3)")
            && notes(&once).contains("2 repeated edges (the first on line 2)")
    );
    assert_eq!(outcome(&open_with("", text, &independent)), "a~b*3 b~c");
    assert_eq!(
        outcome(&open_with("", ",a,b\na,0,1\nb,1,0\n", &independent)),
        "a~b"
    );

    let unequal = "a b 0.5\nb a 0.2\n";
    assert_eq!(outcome(&open("", unequal)), "? a~b=0.5");
    let link = open_with("", unequal, &independent).unwrap().network.links[0];
    assert!((link.effective_probability(None).get() - 0.6).abs() < 1e-12);
    assert!(
        (link
            .effective_probability(Some("0.1".parse().unwrap()))
            .get()
            - 0.19)
            .abs()
            < 1e-12
    );
}

#[test]
fn candidates_are_matched_by_id_or_unique_label() {
    let gml = r#"graph [ node [ id 1 label "Ann" ] node [ id 2 label "Bo" ] node [ id 3 label "Bo" ]
    edge [ source 1 target 2 ] ]"#;
    let mut network = open("", gml).unwrap().network;
    let table = |text: &str| read_candidates(&SourceFile::new("pairs.csv", text), &network);
    assert!(
        table("source,target\n1,3\n1,Cy\n")
            .unwrap_err()
            .to_string()
            .contains("line 3: there is no vertex named \"Cy\"")
    );
    assert!(
        table("source,target\n1,Bo\n")
            .unwrap_err()
            .message
            .contains("several vertices")
    );
    assert_eq!(table("Ann 3 0.25\n2 3 1.5\n").unwrap_err().line, Some(2));
    network.links = table("source,target,p\nAnn,3,0.25\n2,1,0.5\n2,3,\n")
        .unwrap()
        .links;
    assert_eq!(graph_text(&network), "1~3=0.25 2~3");
}
