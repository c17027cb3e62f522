#!/usr/bin/env bash
# CPU time and peak memory of reading each format, for email-enron and for ten copies of it.
# Usage: REACHLAB_CORPUS=FOLDER benches/formats.sh [PATH-OF-REACHLAB]
# It needs GNU time, bzip2, xz, zstd and zip, and LibreOffice for .xls.
set -euo pipefail

reachlab=${1:-target/release/reachlab}
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

# write_as EDGE_LIST FORMAT: prints the edges in a format that Reachlab reads but does not write.
write_as() {
  awk -v format="$2" '
    function each_edge(template,    e) { for (e = 1; e <= NR; e++) printf template, u[e], v[e], p[e] }
    function each_vertex(template,    i) { for (i = 1; i <= n; i++) printf template, i }
    # The n vertices are numbered from 1. Edge e joins u[e] and v[e], with the probability p[e].
    {
      for (end = 1; end <= 2; end++) if (!($end in id)) id[$end] = ++n
      u[NR] = id[$1]; v[NR] = id[$2]; p[NR] = $3
    }
    END {
      if (format == "tntp") {
        print "<NUMBER OF LINKS> " NR
        each_edge("%d %d 100 %s ;\n")
      }
      if (format == "m") {
        print "function mpc = x\nmpc.branch = ["
        each_edge("%d %d %s;\n")
        print "];"
      }
      if (format == "inp") {
        print "[PIPES]"
        each_edge("P %d %d %s\n")
      }
      if (format == "sndlib") {
        print "NODES ("
        each_vertex("%d\n")
        print ")\nLINKS ("
        each_edge("L ( %d %d ) %s\n")
        print ")"
      }
      if (format == "xml") {
        print "<network><networkStructure><links>"
        each_edge("<link><source>%d</source><target>%d</target><setupCost>%s</setupCost></link>\n")
        print "</links></networkStructure></network>"
      }
      if (format == "col") {
        print "p edge", n, NR
        each_edge("e %d %d %s\n")
      }
      if (format == "dl") {
        print "dl n=" n " format=edgelist1\ndata:"
        each_edge("%d %d %s\n")
      }
      if (format == "gdf") {
        print "edgedef>node1,node2,weight"
        each_edge("%d,%d,%s\n")
      }
      if (format == "lgl") each_edge("# %d\n%d %s\n")
      if (format == "xgmml") {
        print "<graph>"
        each_edge("<edge source=\"%d\" target=\"%d\" weight=\"%s\"/>\n")
        print "</graph>"
      }
      if (format == "cx") {
        print "[{\"metaData\":[]}"
        each_edge(",{\"edges\":[{\"s\":%d,\"t\":%d,\"v\":{\"p\":%s}}]}\n")
        print "]"
      }
      if (format == "cx2") {
        print "[{\"CXVersion\":\"2.0\"},{\"edges\":["
        each_edge("{\"s\":%d,\"t\":%d,\"v\":{\"p\":%s}},\n")
        print "{\"s\":1,\"t\":1}]}]"
      }
      if (format == "xlsx") {
        print "<worksheet><sheetData>"
        each_edge("<row><c><v>%d</v></c><c><v>%d</v></c><c><v>%s</v></c></row>\n")
        print "</sheetData></worksheet>"
      }
      if (format == "ods") {
        print "<document-content><spreadsheet><table>"
        each_edge("<table-row><table-cell value=\"%d\"/><table-cell value=\"%d\"/><table-cell value=\"%s\"/></table-row>\n")
        print "</table></spreadsheet></document-content>"
      }
      if (format == "kumu") {
        print "{\"elements\":[],\"connections\":["
        each_edge("{\"from\":%d,\"to\":%d,\"p\":%s},\n")
        print "{\"from\":1,\"to\":1}]}"
      }
      if (format == "geojson") {
        each_edge("{\"type\":\"Feature\",\"geometry\":{\"type\":\"LineString\",\"coordinates\":[[%d,0],[%d,0]]},\"properties\":{\"p\":%s}}\n")
      }
      if (format == "graph") {
        for (e = 1; e <= NR; e++) { list[u[e]] = list[u[e]] " " v[e]; list[v[e]] = list[v[e]] " " u[e] }
        print n, NR
        for (i = 1; i <= n; i++) print list[i]
      }
    }' "$1"
}

# write_workbook EDGE_LIST FILE: writes the edges as a workbook of the kind that FILE's ending names.
write_workbook() (
  cd "$(mktemp -d -p "$scratch")"
  relation() { echo "<Relationships><Relationship Id=\"r\" Type=\"$relations/$1\" Target=\"$2\"/></Relationships>"; }
  relations=http://schemas.openxmlformats.org/officeDocument/2006/relationships
  case $2 in
    *.xls)
      tr ' ' , < "$1" > sheet.csv
      soffice --headless --convert-to xls sheet.csv > /dev/null 2>&1
      mv sheet.xls "$2"
      return
      ;;
    *.ods)
      printf application/vnd.oasis.opendocument.spreadsheet > mimetype
      write_as "$1" ods > content.xml
      ;;
    *.xlsx)
      mkdir -p _rels xl/_rels xl/worksheets
      relation officeDocument xl/workbook.xml > _rels/.rels
      relation worksheet worksheets/sheet.xml > xl/_rels/workbook.xml.rels
      echo "<workbook xmlns:r=\"$relations\"><sheets><sheet name=\"S\" sheetId=\"1\" r:id=\"r\"/></sheets></workbook>" > xl/workbook.xml
      write_as "$1" xlsx > xl/worksheets/sheet.xml
      ;;
  esac
  zip -1qr "$2" .
)

printf '| Format | Edges | File, MB | CPU, s | Memory, MB |\n| --- | --- | --- | --- | --- |\n'
# Each copy has vertices of its own, and each edge gets a probability from 0.01 to 0.99.
for copies in 1 10; do
  awk -v copies="$copies" '{
    for (c = 0; c < copies; c++) print $1 + c * 100000, $2 + c * 100000, (NR % 99 + 1) / 100
  }' "$REACHLAB_CORPUS/networks/email-enron.edges" > "$scratch/$copies.edges"
done
for format in edges csv graphml gexf gml dot json \
  tntp m inp sndlib xml col dl gdf lgl xgmml cx cx2 kumu geojson graph edges.bz2 edges.xz edges.zst xlsx ods xls; do
  if [[ $format == xls ]] && ! command -v soffice > /dev/null; then
    echo "xls is left out: LibreOffice is not installed" >&2
    continue
  fi
  for copies in 1 10; do
    file=$scratch/$copies.$format
    edges=$scratch/$copies.edges
    case $format in
      edges) ;;
      csv | graphml | gexf | gml | dot | json) "$reachlab" convert "$edges" "$file" 2> /dev/null ;;
      *.bz2) bzip2 -c "$edges" > "$file" ;;
      *.xz) xz -1 -c "$edges" > "$file" ;;
      *.zst) zstd -qc "$edges" > "$file" ;;
      xlsx | ods | xls)
        # A sheet has at most 1,048,576 rows, and an old one 65,536.
        rows=$([[ $format == xls ]] && echo 6500 || echo 100000)
        head -n $((rows * copies)) "$edges" > "$scratch/rows"
        edges=$scratch/rows
        write_workbook "$edges" "$file"
        ;;
      *) write_as "$edges" "$format" > "$file" ;;
    esac
    env time -f '%U %S %M' -o "$scratch/time" "$reachlab" info "$file" > /dev/null
    awk -v name="$format | $(wc -l < "$edges")" -v bytes="$(wc -c < "$file")" \
      '{ printf "| %s | %.0f | %.2f | %.0f |\n", name, bytes / 1e6, $1 + $2, $3 / 1024 }' "$scratch/time"
  done
done
