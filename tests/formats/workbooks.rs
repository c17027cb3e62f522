//! Workbooks, in which what a sheet shows can differ from what it stores.

use crate::support::{test, *};

/// A workbook of `sheets`, with each of `changes` made to its XML. Its styles 1 to 3 are a
/// percentage, three digits and a date.
fn edited_workbook(sheets: &[(&str, &str)], changes: &[(&str, &str)]) -> Vec<u8> {
    const STYLES: &str = r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts>
    <cellXfs>
        <xf numFmtId="0"/><xf numFmtId="10"/><xf numFmtId="164"/>
    <xf numFmtId="14"/></cellXfs></styleSheet>"#;
    let change = |text: String| {
        changes
            .iter()
            .fold(text, |text, (old, new)| text.replace(old, new))
    };
    let members = workbook_members(sheets);
    let members = members
        .iter()
        .map(|(name, text)| (name.as_str(), change(text.clone())));
    zip(&Vec::from_iter(
        members.chain([("xl/styles.xml", STYLES.to_owned())]),
    ))
}

fn read_sheet(sheet: &str, changes: &[(&str, &str)]) -> String {
    outcome(&open("", edited_workbook(&[("S", sheet)], changes)))
}

#[test]
fn a_cell_is_read_as_its_format_shows_it() {
    assert_eq!(
        read_sheet(
            "from,to,Reliability (%)\na,b,0.971\nb,c,80",
            &[(r#"r="C2""#, r#"r="C2" s="1""#)]
        ),
        "a~b=0.971 b~c=0.8"
    );
    assert_eq!(
        read_sheet("from,to\n7,007x", &[(r#"r="A2""#, r#"r="A2" s="2""#)]),
        "007~007x"
    );
    assert_eq!(
        read_sheet("from,to\n45537,b", &[(r#"r="A2""#, r#"r="A2" s="3""#)]),
        "? 2024-09-02~b"
    );
}

#[test]
fn a_merged_cell_holds_for_all_its_rows() {
    let merged = r#"</sheetData><mergeCells><mergeCell ref="A1:A2"/><mergeCell ref="B1:B2"/>
    <mergeCell ref="A3:A4"/></mergeCells>"#;
    assert_eq!(
        read_sheet("from,to,p\n\na,b,0.5\n,c,0.25", &[("</sheetData>", merged)]),
        "a~b=0.5 a~c=0.25"
    );
}

#[test]
fn a_formula_with_no_stored_value_is_no_empty_cell() {
    for sheet in ["from,to,p\na,b,0.5", "from,to\na,0.5"] {
        assert!(
            read_sheet(sheet, &[("<v>0.5</v>", "<f>1/2</f><v/>")])
                .contains("a formula with no stored value")
        );
    }
    assert_eq!(
        read_sheet("from,to,p\na,b,0.5", &[("<v>", "<f>1/2</f><v>")]),
        "a~b=0.5"
    );
    // A library stores 0 for every formula, and asks for a calculation on opening.
    let changes = [
        ("<v>", "<f>D2</f><v>"),
        ("</sheets>", r#"</sheets><calcPr fullCalcOnLoad="1"/>"#),
    ];
    assert!(read_sheet("from,to\na,0", &changes).contains("a formula with no stored value"));
    assert_eq!(
        [
            read_sheet("from,to\n1,0", &changes),
            read_sheet("from,to\na,0", &changes[..1])
        ],
        ["1~0", "a~0"]
    );
}

#[test]
fn a_hidden_sheet_is_read_only_if_no_visible_one_will_do() {
    let beside_hidden = |visible| {
        let sheets = [("H", "from,to\nx,y"), ("S", visible)];
        let hide = (r#"name="H""#, r#"name="H" state="hidden""#);
        outcome(&open("", edited_workbook(&sheets, &[hide])))
    };
    assert_eq!(
        ["from,to\na,b", "1,2\n2,3", "Made by us"].map(beside_hidden),
        ["a~b", "1~2 2~3", "x~y"]
    );
}

#[test]
fn a_nodexl_workbook_comes_with_its_vertices() {
    let edges = ",,Visual Properties,Do Not Edit\nVertex 1,Vertex 2,Width,ID\n3,4,1,3\n4,9,2,4";
    let vertices = ",Labels,Layout,,Do Not Edit\nVertex,Label,X,Y,ID\n9,Nine,1,2,3\n3,,3,4,4\n\
        4,,5,6,5\n8,,7,8,6";
    let import = open("", workbook(&[("Edges", edges), ("Vertices", vertices)])).unwrap();
    assert_eq!(
        (
            graph_text(&import.network).as_str(),
            import.network.vertices[2].name()
        ),
        ("3~4 4~9 8", "Nine")
    );
}

pub const OPEN_DOCUMENT: &str = r#"<document-content><automatic-styles><style name="off">
    <table-properties display="false"/></style>
    </automatic-styles><body><spreadsheet><table name="Old" style-name="off"><table-row>
    <table-cell><p>source</p></table-cell>
    <table-cell><p>target</p></table-cell></table-row></table><table name="New">
    <table-row><table-cell><p>from</p></table-cell><table-cell><p>to</p></table-cell>
    <table-cell><p>Chance (%)</p></table-cell>
    <table-cell number-columns-repeated="16000"/></table-row>
    <table-row><table-cell number-rows-spanned="2"><p>New<s/><span>York</span></p>
    <annotation><p>why</p></annotation></table-cell>
    <table-cell value-type="float" value="7"><p>007</p></table-cell>
    <table-cell value-type="percentage" value="0.971"><p>97%</p></table-cell></table-row>
    <table-row><covered-table-cell/>
    <table-cell value-type="float" value="50" number-columns-repeated="2"><p>50.0</p></table-cell>
    </table-row><table-row number-rows-repeated="1000000">
    <table-cell/></table-row></table></spreadsheet></body></document-content>"#;

pub fn open_document(content: &[u8]) -> Vec<u8> {
    zip(&[
        (
            "mimetype",
            &b"application/vnd.oasis.opendocument.spreadsheet"[..],
        ),
        ("content.xml", content),
    ])
}

#[test]
fn open_document_follows_the_same_rules() {
    assert_eq!(
        outcome(&open("", open_document(OPEN_DOCUMENT.as_bytes()))),
        "New York~007=0.971 New York~50=0.5"
    );
    let signed = OPEN_DOCUMENT
        .replace(
            r#""percentage" value="0.971"><p>97%"#,
            r#""float" value="0.25"><p>0.3 %"#,
        )
        .replace(" (%)", "")
        .replace(r#""50""#, r#""1""#);
    assert_eq!(
        outcome(&open("", open_document(signed.as_bytes()))),
        "New York~007=0.0025 New York~1=1"
    );
    let long = format!(
        r#"<table-cell number-columns-repeated="16000"><p>{}</p></table-cell>"#,
        "x".repeat(4000)
    );
    let repeated = OPEN_DOCUMENT.replace("<table-cell/>", &long);
    assert!(outcome(&open("", open_document(repeated.as_bytes()))).contains("the limit is"));
}
