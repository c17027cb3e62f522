//! Packed files, workbooks, and a vertex table beside the edges.

use std::io::Read;

use reachlab::internal::formats::{Format, ImportOptions, SourceFile, read};
use reachlab::internal::graph::Coordinates;

use crate::support::{test, *};

const EDGES: &str = "Source,Target\n1,2\n2,3\n";
const NODES: &str = "Label,Id,Lat,Lon\nAnn,1,50.5,8\nBo,2,,\nBo,3,,\nCy,4,,\n";

#[test]
fn packed_files_read_as_their_content() {
    // A tar file by hand: a header with the name, the size in octal and the magic word, and then
    // the content.
    let mut tar = vec![0; 2048];
    tar[..9].copy_from_slice(b"net/out.x");
    tar[124..127].copy_from_slice(format!("{:03o}", EDGES.len()).as_bytes());
    tar[257..262].copy_from_slice(b"ustar");
    tar[512..][..EDGES.len()].copy_from_slice(EDGES.as_bytes());
    let cluttered = zip(&[
        ("readme.html", "<html>"),
        ("__MACOSX/._a.csv", "\0\0"),
        ("README", "a b\nc d\ne f\n"),
        ("a/a.txt", "1 2\n2 3\n"),
    ]);
    let two_streams = [gzip(&EDGES[..9]), gzip(&EDGES[9..])].concat();
    for bytes in [
        gzip(EDGES),
        two_streams,
        zip(&[("a.csv.gz", gzip(EDGES))]),
        cluttered,
        gzip(tar),
    ] {
        assert_eq!(outcome(&open("download", bytes)), "1~2 2~3");
    }
    assert_eq!(outcome(&open("x.adjlist.GZ", gzip("1 2 7\n"))), "1~2 1~7");
    assert!(
        outcome(&open("x.gz", &gzip(EDGES)[..20]))
            .starts_with("!x.gz: the gzip file cannot be unpacked")
    );
}

#[test]
fn of_several_graphs_one_is_read_and_another_can_be_chosen() {
    let archive = zip(&[("a.gml", "graph [ node [ id 1 ] ]"), ("data/b.csv", EDGES)]);
    let first = open("x.zip", &archive).unwrap();
    assert!(first.report.is_doubtful() && notes(&first).contains("skipped \"data/b.csv\""));
    let read_part = |name: &str| {
        let options = ImportOptions {
            part: Some(name.into()),
            ..Default::default()
        };
        outcome(&open_with("x.zip", &archive, &options))
    };
    assert_eq!(read_part("b.csv"), "1~2 2~3");
    assert!(read_part("c.csv").contains("there are \"a.gml\", \"data/b.csv\""));
}

#[test]
fn a_vertex_table_is_found_however_it_comes() {
    let [edges, nodes] =
        [("a.csv", EDGES), ("b.csv", NODES)].map(|(name, text)| SourceFile::new(name, text));
    let ways = [
        vec![edges.clone(), nodes.clone()],
        vec![nodes, edges],
        vec![SourceFile::new(
            "x.zip",
            zip(&[("b.csv", NODES), ("a.csv", EDGES)]),
        )],
        vec![SourceFile::new(
            "x.xlsx",
            workbook(&[("About", "Made by us"), ("People", NODES), ("Ties", EDGES)]),
        )],
    ];
    for files in ways {
        let network = read(&files, &ImportOptions::default()).unwrap().network;
        assert_eq!(graph_text(&network), "1~2 2~3 4");
        assert_eq!(
            network
                .vertices
                .iter()
                .map(|vertex| vertex.name())
                .collect::<Vec<_>>(),
            ["Ann", "Bo", "Bo", "Cy"]
        );
        assert_eq!(
            network.vertices[0].coordinates,
            Some(Coordinates::Globe {
                latitude: 50.5,
                longitude: 8.0
            })
        );
    }
}

#[test]
fn a_vertex_table_that_does_not_fit_is_reported() {
    let named = ImportOptions {
        vertex_table: Some("v".into()),
        ..ImportOptions::default()
    };
    let with_table = |table: &str| {
        outcome(&read(
            &[SourceFile::new("e", EDGES), SourceFile::new("v", table)],
            &named,
        ))
    };
    assert_eq!(with_table("1,Ann\n2,Bo\n3,Cy\n9,Di\n"), "1~2 2~3 9");
    assert_eq!(with_table("id,label\n1,Ann\n2,Bo\n"), "? 1~2 2~3");
    assert!(with_table("id,label\n8,Ann\n9,Bo\n").starts_with("!v: no vertex of this table"));
}

#[test]
fn sheets_read_as_tables_do() {
    let edges = workbook(&[
        ("Notes", "Read me\nfirst"),
        ("Data", "\n,Title\n\n,to,from,p\n,2,1,0.5\n,3,2,0.25"),
    ]);
    let import = open("renamed.csv", edges).unwrap();
    assert_eq!(
        (import.report.format, graph_text(&import.network).as_str()),
        (Format::XLSX, "1~2=0.5 2~3=0.25")
    );
    assert_eq!(
        outcome(&open(
            "x.xlsx",
            workbook(&[("M", ",a,b\na,0,0.5\nb,0.5,0")])
        )),
        "a~b=0.5"
    );
    assert!(
        outcome(&open("x.xlsx", workbook(&[("S", "from,to,p\n\na,b,2")])))
            .starts_with("!x.xlsx, sheet S, line 3:")
    );
}

/// `text` in bzip2, in Zstandard and in xz.
pub fn compressed(text: &str) -> [Vec<u8>; 3] {
    let mut bzip2 = Vec::new();
    bzip2::read::BzEncoder::new(text.as_bytes(), bzip2::Compression::fast())
        .read_to_end(&mut bzip2)
        .unwrap();
    let zstandard = ruzstd::encoding::compress_to_vec(
        text.as_bytes(),
        ruzstd::encoding::CompressionLevel::Fastest,
    );
    [bzip2, zstandard, stored_xz(text.as_bytes())]
}

/// An xz stream of one uncompressed block, for fewer than 100 bytes. The xz crate is built without
/// its encoder.
fn stored_xz(content: &[u8]) -> Vec<u8> {
    let crc = |bytes: &[u8]| {
        let mut crc = flate2::Crc::new();
        crc.update(bytes);
        crc.sum().to_le_bytes()
    };
    let with_crc = |bytes: &[u8]| [bytes, &crc(bytes)].concat();
    // The block's header names the filter LZMA2. One uncompressed chunk and an end mark follow.
    let mut block = [
        &with_crc(&[2, 0, 0x21, 1, 0, 0, 0, 0])[..],
        &[1, 0, content.len() as u8 - 1],
        content,
        &[0],
    ]
    .concat();
    let index = with_crc(&[0, 1, block.len() as u8, content.len() as u8]);
    block.resize(block.len().next_multiple_of(4), 0);
    let footer = [1, 0, 0, 0, 0, 0];
    [
        &b"\xfd7zXZ\0"[..],
        &with_crc(&[0, 0]),
        &block,
        &index,
        &crc(&footer),
        &footer,
        b"YZ",
    ]
    .concat()
}

#[test]
fn every_compression_may_come_in_several_streams_with_zeros_after_them() {
    let all = |text| compressed(text).into_iter().chain([gzip(text)]);
    for (first, second) in all(&EDGES[..9]).zip(all(&EDGES[9..])) {
        assert_eq!(
            outcome(&open("", [&first[..], &second, &[0; 512]].concat())),
            "1~2 2~3"
        );
        assert!(outcome(&open("", &first[..first.len() - 5])).contains("cannot be unpacked"));
    }
    let [bzip2, ..] = compressed("1 2 7\n");
    assert_eq!(outcome(&open("x.adjlist.bz2", bzip2)), "1~2 1~7");
}

#[test]
fn long_names_in_tar_are_kept() {
    let name = format!("{}.adjlist", "long-".repeat(30));
    let header = |size: usize| {
        let mut header = tar::Header::new_gnu();
        header.set_size(size as u64);
        header
    };
    let mut gnu = tar::Builder::new(Vec::new());
    gnu.append_data(&mut header(6), &name, &b"1 2 7\n"[..])
        .unwrap();
    let mut pax = tar::Builder::new(Vec::new());
    pax.append_pax_extensions([("path", name.as_bytes())])
        .unwrap();
    pax.append_data(&mut header(6), "short", &b"1 2 7\n"[..])
        .unwrap();
    for archive in [gnu, pax] {
        assert_eq!(
            outcome(&open("x.tar", archive.into_inner().unwrap())),
            "1~2 1~7"
        );
    }
}
