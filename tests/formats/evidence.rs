//! A guess needs evidence: which columns are the ends, and which numbers are probabilities.

use reachlab::internal::formats::{ImportOptions, Mapping};

use crate::support::{test, *};

/// Tables whose ends have to be guessed.
pub const ENDS: &[Case<'_>] = &[
    ("", "20 7 8\n40 8 9\n40 7 9\n60 9 5\n", "? 7~8 8~9 7~9 9~5"),
    (
        "",
        "2024-01-02,ann,tea\n2024-01-03,bo,tea\n",
        "? ann~tea bo~tea",
    ),
    ("", "e1 a b\ne2 b c\ne3 c a\ne4 c d\n", "? a~b b~c c~a c~d"),
    ("", "e 1 2\ne 2 3\ne 3 1\n", "? 1~2 2~3 3~1"),
    ("", "1 2 0.5 0.25\n", "? 1~2=0.5"),
    ("", "3\n2\n0 1 0.5\n1 2 0.25\n", "? 0~1=0.5 1~2=0.25"),
    (
        "",
        "p,a,b\n0.9,1,2\n0.8,2,3\n0.7,3,4\n",
        "1~2=0.9 2~3=0.8 3~4=0.7",
    ),
    (
        "",
        "weight,a,b\n0.9,1,2\nNA,2,3\n0.7,3,4\n",
        "? 1~2=0.9 2~3 3~4=0.7",
    ),
    ("", "x1,y1,x2,y2\n0,0,0,1\n", "!coordinates of their ends"),
    ("", "Line,M,N\n1,1,2\n2,2,3\n3,3,1\n", "1~2 2~3 3~1"),
    ("", ",0,1\n0,1,2\n1,2,3\n2,3,1\n", "1~2 2~3 3~1"),
    (
        "",
        "1,1,2\n2,2,3\n3,3,1\n4,1,3\n5,2,1\n6,3,2\n",
        "!only counts up",
    ),
    (
        "",
        "0 1 5\n1 2 7\n2 3 5\n3 4 9\n4 5 2\n",
        "? 0~1 1~2 2~3 3~4 4~5",
    ),
    ("", "1 Ann\n2 Bo\n3 Cy\n4 Di\n", "!falls into single edges"),
    ("", "0 1\n2 3\n4 5\n6 7\n", "? 0~1 2~3 4~5 6~7"),
    (
        "",
        "0.5 1.25\n2.5 3.75\n4.5 1.5\n0.25 9.5\n",
        "!measurements",
    ),
    (
        "",
        "pupil,town,pet,age\nAnn,Ely,cat,9\nBo,Rye,dog,8\nCy,Ely,dog,9\nDi,Diss,cat,7\n",
        "!share no names",
    ),
    (
        "",
        "actor,film\nAnn,Up\nBo,Up\nBo,Jaws\nCy,Jaws\n",
        "Ann~Up Bo~Up Bo~Jaws Cy~Jaws",
    ),
    ("", "a,b\nc\nd\ne\nf\ng\nh\nb,c,0.5\n", "!"),
    (
        "",
        "#Id\tOrganism Interactor A\tOrganism Interactor B\tGene Interactor A\tGene Interactor B\n\
         7\t1\t1\tx\ty\n",
        "x~y",
    ),
    (
        "",
        "Ely,UK Rye,UK 2\nRye,UK Diss,UK 3\n",
        "Ely,UK~Rye,UK Rye,UK~Diss,UK",
    ),
    ("", "\"from\",\"to\"\n\"a\",\"b\"\n\"c\",NA\n", "? a~b c"),
    ("", "from,to\n1,2\n3,NA\n", "? 1~2 3"),
    ("", "\"\",\"V1\",\"V2\"\n\"1\",0,1\n\"2\",1,0\n", "1~2"),
    ("", "3 2\n0 1\n1 2\n", "? 3~2 0~1 1~2"),
    (
        "",
        "4 6\n0 1\n0 2\n0 3\n1 2\n1 3\n2 3\n",
        "? 0~1 0~2 0~3 1~2 1~3 2~3",
    ),
    (
        "",
        "3 2\n0 50 60\n1 70 10\n2 30 90\n0 1 0.5\n1 2 0.25\n",
        "? 0~1=0.5 1~2=0.25",
    ),
    (
        "",
        "{\"7\": {\"SYMBOL_A\": \"a\", \"SYMBOL_B\": \"b\"}}",
        "a~b",
    ),
    (
        "",
        r#"{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 2}]}"#,
        "? 0~1",
    ),
    (
        "",
        "{\"_class\": \"pandapowerNet\", \"_object\": {}}",
        "!pandapower",
    ),
    ("", "1 @Ely (1) -> <2> =r1 r0\n", "!Rocketfuel"),
    (
        "",
        "started_at,ended_at,start_dock,end_dock\n2024-01-01 10:00,2024-01-01 10:10,A,B\n",
        "A~B",
    ),
    (
        "",
        "person,partner,start,end\nAnn,Bo,2001,2004\nBo,Cy,2002,\nCy,Ann,2001,2003\n",
        "Ann~Bo Bo~Cy Cy~Ann",
    ),
    (
        "",
        "start,end,km,kind\n2001,2004,3,road\n2004,2005,4,rail\n",
        "2001~2004 2004~2005",
    ),
    (
        "",
        "chrom,start,end\nI,100,200\nI,300,450\nX,500,900\nX,950,990\n",
        "!single edges",
    ),
    (
        "",
        "start,end,p,km\n1,2,0.5,1\n3,2,0.5,1\n7,8,0.5,1\n9,10,0.5,1\n",
        "1~2=0.5 3~2=0.5 7~8=0.5 9~10=0.5",
    ),
    (
        "",
        "paper,author1,author2,author3\nP1,Ann,Bo,Cy\n",
        "? Ann~Bo",
    ),
    ("", "u,v,source,to\na,b,survey,2020\n", "a~b"),
    ("", "id,level\nabc,1\ndef,2\n", "? abc~1 def~2"),
    (
        "",
        "start_lat,start_lng,end_lat,end_lng\n50.1,8.1,50.2,8.2\n",
        "!coordinates of their ends",
    ),
    (
        "",
        "WKT,name\n\"LINESTRING (0 0,1 0)\",High\n",
        "!coordinates of their ends",
    ),
    ("", "x1,x2,x3,x4\n1,2,7,8\n", "1~2"),
    (
        "",
        "Pupil,Friend 1,Friend 2\nAnn,Bo,Cy\nBo,Ann,\nCy,Bo,NA\nDi,,\n",
        "? Ann~Bo Ann~Cy Cy~Bo Di",
    ),
    (
        "",
        "id,age,nom1,nom2,nom3\n1,14,2,3,0\n2,15,3,-9,\n3,14,1,,\n",
        "? 1~2 1~3 2~3",
    ),
    (
        "",
        "Friend 3,Friend 2,Friend 1,Pupil\nDi,Cy,Bo,Ann\n,,Ann,Bo\n,,Di,Cy\n,,,Di\n",
        "? Ann~Bo Ann~Cy Ann~Di Cy~Di",
    ),
    ("", "Name,Whom do you ask?\nAnn,Bo\nBo,Cy\n", "Ann~Bo Bo~Cy"),
    (
        "",
        "id,friend1,friend2\n1,2,3\n2,3,1\n3,3,4\n",
        "2~3 3~1 3~4",
    ),
    (
        "",
        "from,to,w1,w2,w3\n1,2,1,2,3\n2,3,2,1,1\n3,1,3,3,1\n",
        "1~2 2~3 3~1",
    ),
    ("", "From,To\nAnn,Bo | Cy\nBo,Cy\n", "? Ann~Bo Ann~Cy Bo~Cy"),
    (
        "",
        "person,contact\nAnn,Bo; Cy\nBo,Cy; Di\nCy,Di\n",
        "? Ann~Bo Ann~Cy Bo~Cy Bo~Di Cy~Di",
    ),
    (
        "",
        "from,to\nEly,\"Rye, UK\"\nDiss,Ely\n",
        "Ely~Rye, UK Diss~Ely",
    ),
];

/// Tables whose weights may or may not be probabilities.
pub const WEIGHTS: &[Case<'_>] = &[
    ("", "from,to,length\na,b,0.5\n", "a~b"),
    ("", "from,to,cost value\na,b,0.5\n", "a~b"),
    ("", "from,to,failure rate\na,b,0.5\n", "a~b"),
    ("", "from,to,R,X\na,b,0.5,0.25\n", "? a~b"),
    ("", "from,to,resistance,score\na,b,0.5,0.25\n", "? a~b=0.25"),
    ("", "from,to,p_success\na,b,0.5\n", "a~b=0.5"),
    ("", "from,to,alpha,beta\na,b,0.15,4\n", "? a~b"),
    ("", "from,to,t,p\na,b,2.5,0.01\n", "? a~b"),
    ("", "from,to,t,p\na,b,2020,0.25\n", "a~b=0.25"),
    (
        "",
        "from,to,availability\na,b,99.5\nb,c,100\n",
        "a~b=0.995 b~c=1",
    ),
    (
        "",
        "from,to,availability\na,b,0.995\nb,c,1\n",
        "a~b=0.995 b~c=1",
    ),
    ("", "from,to,availability\na,b,99.5\nb,c,101\n", "!line 3"),
    ("", "from,to,Reliability (%)\na,b,0.9\n", "? a~b=0.009"),
    (
        "",
        "protein1 protein2 textmining combined_score\na b 40 150\nb c 0 999\n",
        "a~b=0.15 b~c=0.999",
    ),
    (
        "",
        "node1,node2,homology,combined_score\na,b,0.25,0.5\n",
        "a~b=0.5",
    ),
    ("", "from,to,weight\na,b,0.5\nb,c,NA\n", "? a~b=0.5 b~c"),
    (
        "",
        "from,to,Freq\na,x,0\na,y,3\nb,x,1\nb,y,0\nc,x,2\nc,y,2\n",
        "? a~y b~x c~x c~y",
    ),
    ("", "from,to,weight\na,b,0\nb,c,3\nc,a,2\n", "a~b b~c c~a"),
    ("x.sif", "a 0.5 b\n", "a~b=0.5"),
    ("", "from,to,prob_of_closure\na,b,0.25\n", "a~b=0.75"),
    ("", "from,to,BlockingProbability\na,b,0.25\n", "a~b=0.75"),
    ("", "from,to,flood_probability\na,b,0.25\n", "? a~b=0.75"),
    (
        "",
        "from,to,flood survival probability\na,b,0.25\n",
        "a~b=0.25",
    ),
    (
        "",
        "from,to,probability of no failure\na,b,0.25\n",
        "a~b=0.25",
    ),
    (
        "",
        "from,to,probability_not_working\na,b,0.25\n",
        "a~b=0.75",
    ),
    (
        "",
        "from,to,reliability_sd,mean_reliability\na,b,0.01,0.75\n",
        "a~b=0.75",
    ),
    (
        "",
        "from,to,prob_lower,prob_upper\na,b,0.25,0.75\n",
        "? a~b=0.25",
    ),
    ("", "from,to,likelihood ratio\na,b,0.25\n", "? a~b"),
    ("", "from,to,p,q\na,b,0.75,0.25\n", "a~b=0.75"),
    ("", "from,to,risk_score\na,b,0.25\n", "? a~b"),
    ("", "from,to,dissimilarity score\na,b,0.25\n", "a~b"),
    ("", "von;nach;Verfügbarkeit\na;b;99,5\n", "a~b=0.995"),
    ("", "from,to,FDR value\na,b,0.01\n", "a~b"),
    ("", "from,to,Prob > |t|\na,b,0.01\n", "a~b"),
    ("", "from,to,pcc,p\na,b,0.5,0.01\n", "? a~b"),
    ("", "from,to,weight,p\na,b,-0.5,0.01\n", "? a~b"),
    (
        "",
        "from,to,p\na,b,0.01\nb,c,0.0001\n",
        "? a~b=0.01 b~c=0.0001",
    ),
    (
        "",
        "from,to,pW,pNI,pInt\na,b,0.001,0.25,0.749\n",
        "a~b=0.749",
    ),
    (
        "",
        "a b 98.5 100 2 0 1e-5 200\nb c 91.5 120 4 1 1e-9 300\n",
        "? a~b b~c",
    ),
    ("", "from,to,in_service\na,b,True\nb,c,False\n", "? a~b b~c"),
    (
        "",
        "from,to,allied\na,b,1\na,c,0\nb,c,0\na,d,1\nb,d,0\nc,d,1\n",
        "? a~b a~c b~c a~d b~d c~d",
    ),
    ("", "from,to,toll_road\na,b,1\nb,c,0\n", "a~b b~c"),
];

#[test]
fn ends_are_guessed_on_evidence() {
    check_cases(ENDS);
}

#[test]
fn a_named_column_is_the_probability_only_if_its_name_allows_it() {
    check_cases(WEIGHTS);
}

#[test]
fn an_unconvincing_table_offers_its_likeliest_ends_and_reads_with_them() {
    let text = "1,1,2\n2,2,3\n3,3,1\n4,1,3\n5,2,1\n6,3,2\n";
    let error = open("", text).unwrap_err();
    assert!(error.is_ambiguous && error.reading.sample.len() == 6);
    assert_eq!(error.reading.ends, Some((1, 2)));
    let options = ImportOptions {
        ends: Some(("2".into(), "3".into())),
        ..ImportOptions::default()
    };
    assert_eq!(outcome(&open_with("", text, &options)), "1~2 2~3 3~1");
}

#[test]
fn the_user_can_name_any_weight_and_divide_it() {
    let text = "from,to,R,km\na,b,0.5,30\n";
    let by_weight = |name: &str, mapping, divisor| {
        let options = ImportOptions {
            weight: Some(name.into()),
            mapping,
            divisor,
            ..Default::default()
        };
        outcome(&open_with("", text, &options))
    };
    assert_eq!(by_weight("R", None, None), "a~b=0.5");
    assert_eq!(by_weight("km", None, Some(40.0)), "a~b=0.75");
    assert_eq!(by_weight("km", Some(Mapping::Divided), None), "a~b=0.3");
    assert!(by_weight("km", None, Some(20.0)).contains("not a number above 0 and at most 20"));
}

#[test]
fn the_report_says_when_one_half_is_assumed() {
    let says_so = |text| notes(&open("", text).unwrap()).contains("work with probability 0.5");
    assert_eq!(
        ["a b\n", "a b 0.5\nb c\n", "a b 0.5\n"].map(says_so),
        [true, true, false]
    );
}

#[test]
fn a_column_of_layers_is_not_taken_for_an_end() {
    let ring =
        |layer: u32| (1..=20).map(move |u| format!("{layer} {u} {} 1\n", (u + layer) % 20 + 1));
    let error = open("", (1..=3).flat_map(ring).collect::<String>()).unwrap_err();
    assert_eq!(
        (error.is_ambiguous, error.reading.ends),
        (true, Some((1, 2))),
        "{error}"
    );
}

#[test]
fn weights_in_the_range_of_the_ids_are_no_end() {
    let pairs = (1..=150)
        .flat_map(|u| (u + 1..=150).map(move |v| format!("{u} {v} {}\n", u * v % 149 + 1)));
    let report = open("", pairs.collect::<String>()).unwrap().report;
    assert_eq!(
        (report.reading.ends, report.edges),
        (Some((0, 1)), 150 * 149 / 2)
    );
    let ratings: String = (0..60)
        .map(|row| format!("{} {} {}\n", 100 + row / 4, row % 19 + 1, row % 5 + 1))
        .collect();
    assert_eq!(open("", ratings).unwrap().report.reading.ends, Some((0, 1)));
}
